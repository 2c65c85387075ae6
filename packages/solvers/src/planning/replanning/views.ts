// Narrower or plainer problems over the steps of a remainder. A plan of one is a plan of the remainder.
import { featuresOf } from "../../model/features.ts";
import { horizonOf } from "../../model/horizon.ts";
import type { Instance, JobColumns, SetupTables } from "../../model/instance.ts";
import { spreadMustRun } from "../../model/precedence.ts";
import type { Rules } from "../../model/rules.ts";
import type { Views } from "./remainder.ts";

function changed({ board, plain }: Views, change: (own: Instance) => Partial<Instance>, rules = board.rules): Views {
  const renewed = <Own extends Instance>(own: Own): Own => ({
    ...own,
    horizon: horizonOf(own),
    features: featuresOf(own),
  });
  return {
    board: renewed({ ...board, ...change(board), rules }),
    plain: plain && renewed({ ...plain, ...change(plain) }),
  };
}

/** Each job is complete by its limit too. */
export function withDeadlines(views: Views, limitOf: (job: number) => number): Views {
  const deadline = views.board.jobs.deadline.map((own, job) => Math.min(own, limitOf(job)));
  return changed(views, ({ jobs }) => ({ jobs: { ...jobs, deadline } }));
}

export type Fate = "runs" | "open" | "rejected";

/** A job that another needs runs all the same. Only the board is sure to leave a rejected one out. */
export function withFates(views: Views, fateOf: (job: number) => Fate): Views {
  const { jobs, rules } = views.board;
  const rejectCost = jobs.rejectCost.map((own, job) => (fateOf(job) === "runs" ? Infinity : own));
  spreadMustRun(rejectCost, jobs);
  const isOut = (job: number): boolean => fateOf(job) === "rejected" && rejectCost[job] < Infinity;
  const steps = rules.steps.map((step) => (isOut(step.job) ? { ...step, modes: [] } : step));
  return changed(views, (own) => ({ jobs: { ...own.jobs, rejectCost } }), { ...rules, steps });
}

/** Each step for which `machineOf` names one of its machines keeps to that. */
export function onMachines(views: Views, machineOf: (step: number) => number | undefined): Views {
  const { rules, operations } = views.board;
  const steps = rules.steps.map((step, index) => ({
    ...step,
    modes: step.modes.filter(({ machine }) => machine === (machineOf(index) ?? machine)),
  }));
  // Those of a step that has no mode left are never asked for, but there must be one.
  const options = steps.map(({ modes }) => (modes.length > 0 ? modes : [{ machine: 0, duration: 0 }]));
  const optionStart = new Int32Array(steps.length + 1);
  options.forEach(({ length }, step) => {
    optionStart[step + 1] = optionStart[step] + length;
  });
  const optionMachine = Int32Array.from(options.flat(), ({ machine }) => machine);
  const optionDuration = Float64Array.from(options.flat(), ({ duration }) => duration);
  return changed(views, () => ({ operations: { ...operations, optionStart, optionMachine, optionDuration } }), {
    ...rules,
    steps,
  });
}

/** Nothing has a price but the completion of the jobs in `weights`, each tick from time 0. */
export function withOnlyCompletions(views: Views, weights: Float64Array): Views {
  const { rules, jobCount } = views.board;
  const [none, zeros] = [new Float64Array(0), new Float64Array(jobCount)];
  const free = <Table extends SetupTables>(table: Table): Table => ({ ...table, costs: none, initialCosts: none });
  const columnsOf = (jobs: JobColumns): JobColumns => ({
    ...jobs,
    ...{ dueFrom: zeros, dueTo: zeros, earlyWeight: zeros, tardyWeight: weights, completionWeight: zeros },
    rejectCost: jobs.rejectCost.map((cost) => (cost < Infinity ? 0 : cost)),
    curveStart: new Int32Array(jobCount + 1),
  });
  const unpriced: Rules = {
    ...rules,
    makespanWeight: 0,
    changeovers: rules.changeovers.map(free),
    stations: rules.stations.map((station) => ({ ...station, costRate: 0 })),
    steps: rules.steps.map((step) =>
      step.arcs.some(({ waitWeight }) => waitWeight > 0)
        ? { ...step, arcs: step.arcs.map((arc) => ({ ...arc, waitWeight: 0 })) }
        : step,
    ),
  };
  return changed(
    views,
    ({ jobs, operations, setups }) => ({
      ...{ penalty: "linear", aggregate: "sum", costScale: 1, wholeCosts: true },
      jobs: columnsOf(jobs),
      curves: { time: none, cost: none, slope: none },
      operations: { ...operations, dues: null },
      setups: free(setups),
    }),
    unpriced,
  );
}
