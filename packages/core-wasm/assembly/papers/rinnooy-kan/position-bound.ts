// The assignment of free jobs to places, each at the cost of the earliest end that the job can have there.
import { Assignment } from "../../assignment/assignment";
import { NONE, Outcome } from "../../assignment/outcome";
import { copyEntries } from "../../common/column";
import { STEP_WORK, Work } from "../../common/work";
import { jobCost } from "../../model/cost";
import { jobAt, Machine } from "../../model/machine";
import { areRelated, earliestEndOf, Node, standingOf, startTime } from "./node";

/** Row r is the free job `Node.order[r]`. */
const matrix = new Assignment();
let filledRows = 0;
/** By the number of free jobs, the last solution: the price of each place, and the place of each job. */
let savedPrices = new StaticArray<f64>(0);
let savedPlaces = new StaticArray<i32>(0);

/** Starts from the solution of the ancestor that had `warmSize` free jobs, or cold if that is 0. */
export function beginAssignment(warmSize: i32): void {
  const size = Node.freeCount;
  const count = Machine.jobCount;
  if (savedPlaces.length === 0) {
    savedPrices = new StaticArray<f64>(count * (count + 1));
    savedPlaces = new StaticArray<i32>(count * (count + 1));
  }
  matrix.resize(size, size);
  matrix.clear();
  for (let row = 0; row < size && warmSize > 0; row++) {
    const place = savedPlaces[warmSize * count + Node.order[row]];
    matrix.columnOf[row] = place < size ? place : NONE;
    matrix.columnPrice[row] = savedPrices[warmSize * count + row];
  }
  matrix.begin(false);
  filledRows = 0;
}

/** The places before the job hold its predecessors and the shortest of the jobs that are not related to it. */
function fillRow(row: i32): void {
  const size = Node.freeCount;
  const job = Node.order[row];
  const costs = matrix.costs;
  costs.fill(Infinity, row * size, (row + 1) * size);
  let entry = row * size + standingOf(job).countBefore;
  let end = earliestEndOf(job);
  costs[entry] = jobCost(jobAt(job), end);
  for (let place = 0; place < size; place++) {
    if (areRelated(job, Node.order[place])) continue;
    end += jobAt(Node.order[place]).duration;
    costs[++entry] = jobCost(jobAt(job), end);
  }
  Work.charge(6.0 * size);
}

/** `limit` is on the cost of the whole schedule. */
export function advanceAssignment(limit: f64): Outcome {
  const size = Node.freeCount;
  for (; filledRows < size; filledRows++) {
    if (Work.spent > STEP_WORK) return Outcome.Running;
    fillRow(filledRows);
  }
  const outcome = matrix.advance(limit - Node.fixedCosts[size]);
  if (outcome !== Outcome.Optimal) return outcome;
  for (let row = 0; row < size; row++) {
    savedPlaces[size * Machine.jobCount + Node.order[row]] = matrix.columnOf[row];
    savedPrices[size * Machine.jobCount + row] = matrix.columnPrice[row];
  }
  return outcome;
}

export function assignmentBound(): f64 {
  return Node.fixedCosts[Node.freeCount] + matrix.value;
}

/** The bound plus the reduced cost of putting this row's job last. */
export function estimateWithLast(row: i32): f64 {
  const last = Node.freeCount - 1;
  return assignmentBound() + (matrix.costAt(row, last) - matrix.columnPrice[last] - matrix.rowPrice[row]);
}

/** Writes the assignment and the fixed jobs as one order, and returns its true cost. */
export function readAssignment(order: StaticArray<i32>): f64 {
  copyEntries(order, Node.order, Machine.jobCount);
  let cost = Node.fixedCosts[Node.freeCount];
  let end = startTime();
  for (let place = 0; place < Node.freeCount; place++) {
    order[place] = Node.order[matrix.rowOf[place]];
    end += jobAt(order[place]).duration;
    cost += jobCost(jobAt(order[place]), end);
  }
  return cost;
}
