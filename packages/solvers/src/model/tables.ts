// Lays a valid problem out in columns. Times become ticks; costs stay in the user's units, per tick.

import { breaksSince } from "./calendar.ts";
import {
  ANY_MACHINE,
  type CurvePoints,
  type DueColumns,
  type JobColumns,
  type MachineData,
  type OperationColumns,
  type Tables,
} from "./instance.ts";
import { spreadMustRun } from "./precedence.ts";
import { type DueTerms, isPinned, type Machine, operationsOf, type Penalty } from "./problem.ts";
import { rulesOf } from "./rule-tables.ts";
import { setupTablesOf } from "./setups.ts";
import { fromTicks, toTicks } from "./time-grid.ts";
import type { ValidProblem } from "./validate.ts";

/** The power of time in a penalty. */
export const DEGREE: Record<Penalty, number> = { count: 0, linear: 1, squared: 2 };

/** The calendars of its rules begin at the tick `since`. */
export function tablesOf(valid: ValidProblem, since = 0): Tables {
  const { problem, grid } = valid;
  const hasRules = valid.rules.length > 0 && problem.jobs.length > 0;
  const setups = setupTablesOf(hasRules ? {} : (problem.setups ?? {}), grid, problem.jobs.length);
  const [jobs, operations] = [jobColumns(valid, setups.classCount), operationColumns(valid)];
  return {
    jobCount: problem.jobs.length,
    jobs,
    curves: curvePoints(valid),
    operations,
    machines: valid.machines.map((machine) => machineData(valid, machine, setups.classCount)),
    factoryCount: problem.factories ?? 1,
    setups,
    permutation: problem.permutation ?? false,
    idle: problem.idle ?? true,
    penalty: problem.penalty ?? "linear",
    aggregate: problem.aggregate ?? "sum",
    quoteWeight: problem.quoteDue ? problem.quoteDue.weight * fromTicks(grid, 1) : null,
    ...(hasRules && { rules: rulesOf(valid, jobs, operations, since) }),
  };
}

function dueColumns({ problem, grid }: ValidProblem, items: DueTerms[], quoted: boolean): DueColumns {
  const [dueFrom, dueTo, earlyWeight, tardyWeight] = Array.from({ length: 4 }, () => new Float64Array(items.length));
  const perTick = fromTicks(grid, 1) ** DEGREE[problem.penalty ?? "linear"];
  items.forEach((item, index) => {
    if (item.due === undefined && !quoted) return;
    const due = item.due ?? 0;
    const unset = item.earlyWeight === undefined && item.tardyWeight === undefined ? 1 : 0;
    dueFrom[index] = toTicks(grid, typeof due === "number" ? due : due[0]);
    dueTo[index] = toTicks(grid, typeof due === "number" ? due : due[1]);
    earlyWeight[index] = (item.earlyWeight ?? unset) * perTick;
    tardyWeight[index] = (item.tardyWeight ?? unset) * perTick;
  });
  return { dueFrom, dueTo, earlyWeight, tardyWeight };
}

function jobColumns(valid: ValidProblem, classCount: number): JobColumns {
  const { problem, grid, precedence, familyIndex, machineIndex } = valid;
  const count = problem.jobs.length;
  const columns: JobColumns = {
    ...dueColumns(valid, problem.jobs, problem.quoteDue !== undefined),
    ...precedence,
    release: new Float64Array(count),
    deadline: new Float64Array(count),
    completionWeight: new Float64Array(count),
    rejectCost: new Float64Array(count),
    setupClass: new Int32Array(count),
    pinMachine: new Int32Array(count),
    pinStart: new Float64Array(count),
    pausable: new Uint8Array(count),
    operationStart: new Int32Array(count + 1),
    curveStart: new Int32Array(count + 1),
  };
  problem.jobs.forEach((job, index) => {
    columns.release[index] = toTicks(grid, job.release ?? 0);
    columns.deadline[index] = toTicks(grid, job.deadline ?? Infinity);
    columns.completionWeight[index] = (job.completionWeight ?? 0) * fromTicks(grid, 1);
    columns.rejectCost[index] = isPinned(job) ? Infinity : (job.rejectCost ?? Infinity);
    if (classCount > 1) columns.setupClass[index] = familyIndex.get(String(job.family)) ?? index;
    columns.pinMachine[index] = job.pin?.machine === undefined ? -1 : (machineIndex.get(String(job.pin.machine)) ?? -1);
    columns.pinStart[index] = toTicks(grid, job.pin?.start ?? NaN);
    columns.pausable[index] = job.pausable === false ? 0 : 1;
    columns.operationStart[index + 1] = columns.operationStart[index] + (job.operations?.length ?? 1);
    columns.curveStart[index + 1] = columns.curveStart[index] + (job.costCurve?.length ?? 0);
  });
  spreadMustRun(columns.rejectCost, precedence);
  return columns;
}

function curvePoints({ problem, grid }: ValidProblem): CurvePoints {
  const [time, cost, slope]: number[][] = [[], [], []];
  for (const { costCurve } of problem.jobs) {
    costCurve?.forEach((point, k) => {
      const piece = Math.min(k, costCurve.length - 2);
      const [left, right] = [costCurve[piece], costCurve[piece + 1]];
      time.push(toTicks(grid, point[0]));
      cost.push(point[1]);
      slope.push((right[1] - left[1]) / (toTicks(grid, right[0]) - toTicks(grid, left[0])));
    });
  }
  return { time: Float64Array.from(time), cost: Float64Array.from(cost), slope: Float64Array.from(slope) };
}

function operationColumns(valid: ValidProblem): OperationColumns {
  const { problem, grid, machineIndex } = valid;
  if (problem.jobs.every(({ duration }) => typeof duration === "number")) {
    const count = problem.jobs.length;
    return {
      optionStart: new Int32Array(count + 1).map((_, operation) => operation),
      optionMachine: new Int32Array(count).fill(ANY_MACHINE),
      optionDuration: new Float64Array(count).map((_, job) => toTicks(grid, problem.jobs[job].duration as number)),
      dues: null,
    };
  }
  const optionStart = [0];
  const [machines, durations]: number[][] = [[], []];
  let hasDues = false;
  for (const job of problem.jobs) {
    for (const { machine, duration, due } of operationsOf(job)) {
      if (typeof duration === "number") {
        machines.push(machine === undefined ? ANY_MACHINE : (machineIndex.get(String(machine)) as number));
        durations.push(toTicks(grid, duration));
      } else {
        for (const id of machine === undefined ? Object.keys(duration) : [String(machine)]) {
          machines.push(machineIndex.get(id) as number);
          durations.push(toTicks(grid, duration[id]));
        }
      }
      optionStart.push(machines.length);
      hasDues ||= due !== undefined;
    }
  }
  return {
    optionStart: new Int32Array(optionStart),
    optionMachine: new Int32Array(machines),
    optionDuration: new Float64Array(durations),
    dues: hasDues ? dueColumns(valid, problem.jobs.flatMap(operationsOf), false) : null,
  };
}

function machineData({ grid, familyIndex }: ValidProblem, machine: Machine, classCount: number): MachineData {
  const family = machine.initialFamily === undefined ? undefined : familyIndex.get(String(machine.initialFamily));
  return {
    availableFrom: toTicks(grid, machine.availableFrom ?? 0),
    breaks: breaksSince(0, grid, machine.breaks),
    initialClass: family === undefined ? -1 : Math.min(family, classCount - 1),
  };
}
