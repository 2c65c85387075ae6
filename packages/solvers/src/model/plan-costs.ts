// What a feasible schedule costs, by the primitives of `rules.ts`. Both are O(steps + arcs).
import { deviationCost, jobCost } from "./costs.ts";
import type { Schedule, Tables } from "./instance.ts";
import { changeoverBetween, type Mode, type Rules, type Run, waitCost } from "./rules.ts";

/** Without the price of moves. */
export function costOf(tables: Tables, rules: Rules, { operations, lanes, starts, ends }: Schedule): number {
  const { jobs, penalty, aggregate } = tables;
  const { dues } = tables.operations;
  const costs = jobs.rejectCost.slice();
  const endOf = new Float64Array(rules.steps.length);
  operations.forEach((step, entry) => {
    endOf[step] = ends[entry];
    costs[rules.steps[step].job] = 0;
  });
  const lastRuns: (Run & { start: number })[] = [];
  let onTop = 0;
  let makespan = 0;
  operations.forEach((position, entry) => {
    const step = rules.steps[position];
    const machine = lanes[entry];
    const start = starts[entry];
    const end = ends[entry];
    const { kind, costRate } = rules.stations[machine];
    const run = { step, start, mode: step.modes.find((mode) => mode.machine === machine) as Mode };
    const last = lastRuns[machine];
    const isMate = kind === "batches" && last?.start === start;
    onTop += costRate * Math.max(0, run.mode.duration - (isMate ? last.mode.duration : 0));
    if (!isMate && kind !== "unlimited") onTop += changeoverBetween(rules, last, run).cost;
    if (!isMate || run.mode.duration > last.mode.duration) lastRuns[machine] = run;
    for (const arc of step.arcs) costs[step.job] += waitCost(arc, endOf[arc.from], start);
    if (dues) costs[step.job] += deviationCost(penalty, dues, position, end);
    if (position + 1 < jobs.operationStart[step.job + 1]) return;
    costs[step.job] += jobCost(tables, step.job, end + rules.tails[step.job]);
    makespan = Math.max(makespan, end + rules.tails[step.job]);
  });
  const ofJobs = costs.reduce((all, cost) => (aggregate === "max" ? Math.max(all, cost) : all + cost), 0);
  return ofJobs + onTop + rules.makespanWeight * makespan;
}

/** The steps that have a home, and are elsewhere or rejected. */
export function stepsAway({ steps }: Rules, { operations, lanes, starts }: Schedule): number[] {
  const isHome = new Uint8Array(steps.length);
  operations.forEach((step, entry) => {
    const { home } = steps[step];
    isHome[step] = Number(home?.machine === lanes[entry] && home.start === starts[entry]);
  });
  return [...steps.keys()].filter((step) => steps[step].home && !isHome[step]);
}

export function movePriceOf(rules: Rules, schedule: Schedule): number {
  const moved = new Set(stepsAway(rules, schedule).map((step) => rules.steps[step].job));
  return [...moved].reduce((sum, job) => sum + (rules.movePrices?.[job] ?? 0), 0);
}
