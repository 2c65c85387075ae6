// Checks the worst-case costs against the number range, and scales them to whole numbers where their decimals allow.
import { curveCost, deviationCost, largest, quotesOffGrid } from "./costs.ts";
import { decimalPlaces, greatestCommonDivisor } from "./decimals.ts";
import { InputError, show } from "./input-error.ts";
import type { CostUnits, DueColumns, Tables } from "./instance.ts";
import { LIMITS } from "./limits.ts";
import { type DueTerms, operationsOf } from "./problem.ts";
import { DEGREE } from "./tables.ts";
import { fromTicks } from "./time-grid.ts";
import type { ValidProblem } from "./validate.ts";

const MOST_WEIGHT_PLACES = 9;

/** Up to here, rounding a product of a few floats recovers the exact whole number. */
const LARGEST_SCALED_COST = 2 ** 49;

/** Rescales the cost columns of `tables` in place. */
export function scaleCosts(valid: ValidProblem, tables: Tables, horizon: number): CostUnits {
  const worst = worstCost(valid, tables, horizon);
  const decimalScale = 10 ** costPlaces(valid, tables);
  const costScale = decimalScale * slopeDenominator(tables, decimalScale);
  if (costScale > 1 && !(Math.max(worst, 1) * costScale <= LARGEST_SCALED_COST)) {
    return { costScale: 1, wholeCosts: false };
  }
  const { jobs, curves, setups, operations } = tables;
  const columns = [jobs.earlyWeight, jobs.tardyWeight, jobs.completionWeight, jobs.rejectCost, curves.cost];
  columns.push(curves.slope, setups.costs, setups.initialCosts);
  if (operations.dues) columns.push(operations.dues.earlyWeight, operations.dues.tardyWeight);
  for (const column of columns) {
    for (let index = 0; index < column.length; index++) column[index] = Math.round(column[index] * costScale);
  }
  if (tables.quoteWeight !== null) tables.quoteWeight = Math.round(tables.quoteWeight * costScale);
  return { costScale, wholeCosts: !quotesOffGrid(tables) };
}

/** The decimal places that hold every cost at every tick, the slopes of curves aside. Infinity if there are too many. */
function costPlaces({ problem, grid }: ValidProblem, tables: Tables): number {
  let places = 0;
  const include = (value: number | undefined, degree: number): void => {
    if (value) places = Math.max(places, decimalPlaces(value, MOST_WEIGHT_PLACES) + degree * grid.places);
  };
  const includeWeights = ({ earlyWeight, tardyWeight }: DueTerms): void => {
    include(earlyWeight ?? 1, DEGREE[tables.penalty]);
    include(tardyWeight, DEGREE[tables.penalty]);
  };
  for (const job of problem.jobs) {
    includeWeights(job);
    include(job.completionWeight, 1);
    include(job.rejectCost, 0);
    if (tables.operations.dues) operationsOf(job).forEach(includeWeights);
  }
  for (const costs of [tables.curves.cost, tables.setups.costs, tables.setups.initialCosts]) {
    for (const cost of costs) include(cost, 0);
  }
  include(problem.quoteDue?.weight, 1);
  return places;
}

/** The least factor that makes the slope of every curve piece whole. Infinity if it is out of range. */
function slopeDenominator({ jobCount, jobs, curves }: Tables, scale: number): number {
  if (scale === Infinity) return Infinity;
  let multiple = 1;
  for (let job = 0; job < jobCount; job++) {
    for (let point = jobs.curveStart[job] + 1; point < jobs.curveStart[job + 1]; point++) {
      const run = curves.time[point] - curves.time[point - 1];
      const rise = Math.round(curves.cost[point] * scale) - Math.round(curves.cost[point - 1] * scale);
      const denominator = run / greatestCommonDivisor(rise, run);
      multiple *= denominator / greatestCommonDivisor(multiple, denominator);
      if (multiple > LARGEST_SCALED_COST) return Infinity;
    }
  }
  return multiple;
}

/** The most that any one job or setup can cost up to the horizon. Refuses what would overflow. */
function worstCost({ problem, jobIds, grid }: ValidProblem, tables: Tables, horizon: number): number {
  const { jobs, curves, operations, setups, penalty } = tables;
  const remedy = `beyond the limit of ${LIMITS.jobCost.toExponential(1)}, and would overflow; use larger units of cost or time`;
  let worst = Math.max(largest(setups.costs), largest(setups.initialCosts));
  if (worst > LIMITS.jobCost) throw new InputError(`setups: a cost of ${worst} is ${remedy}`);

  const worstEarly = (dues: DueColumns, index: number): number =>
    deviationCost(penalty, dues, index, dues === jobs && tables.quoteWeight !== null ? -horizon : 0);
  const worstTardy = (dues: DueColumns, index: number): number => deviationCost(penalty, dues, index, horizon);
  const include = (job: number, field: keyof (typeof problem.jobs)[number], cost: number): void => {
    worst = Math.max(worst, cost);
    if (cost <= LIMITS.jobCost) return;
    const value = show(problem.jobs[job][field] ?? 1);
    const reach = `with times up to ${fromTicks(grid, horizon)} its cost could reach ${cost.toExponential(1)}`;
    throw new InputError(`job ${show(jobIds[job])}: ${field} is ${value}; ${reach}, ${remedy}`);
  };
  for (let job = 0; job < tables.jobCount; job++) {
    include(job, "earlyWeight", Math.max(worstEarly(jobs, job), jobs.earlyWeight[job]));
    include(job, "tardyWeight", Math.max(worstTardy(jobs, job), jobs.tardyWeight[job]));
    include(job, "completionWeight", jobs.completionWeight[job] * Math.max(1, horizon));
    include(job, "rejectCost", problem.jobs[job].rejectCost ?? 0);
    for (let point = jobs.curveStart[job]; point < jobs.curveStart[job + 1]; point++) {
      include(job, "costCurve", Math.abs(curves.cost[point]));
    }
    include(job, "costCurve", Math.max(Math.abs(curveCost(tables, job, 0)), Math.abs(curveCost(tables, job, horizon))));
    if (!operations.dues) continue;
    for (let operation = jobs.operationStart[job]; operation < jobs.operationStart[job + 1]; operation++) {
      include(job, "operations", worstEarly(operations.dues, operation) + worstTardy(operations.dues, operation));
    }
  }
  const quoteCost = (tables.quoteWeight ?? 0) * horizon;
  if (quoteCost > LIMITS.jobCost) {
    throw new InputError(`quoteDue: weight is ${problem.quoteDue?.weight}; its cost could be ${remedy}`);
  }
  return Math.max(worst, quoteCost);
}
