// How pressing each operation is, for the rules that build a first plan.
import { Column } from "../../common/column";
import { larger, smaller } from "../../common/numbers";
import { Work } from "../../common/work";
import { newColumn, none } from "../model/records";
import { Operation, Shop } from "../model/shop";
import { costAt } from "../model/terms";

/** A deadline counts as this many times the mean weight. */
const DEADLINE_WEIGHT = 30.0;

export class Urgency {
  /** By operation: the real time by which it should end, and what a tick beyond that costs it or what waits for it. */
  static due: Column<f64> = none<Column<f64>>();
  static weight: Column<f64> = none<Column<f64>>();
  /** About what a tick's delay costs a late job. It is above 0, and the scale of all prices and temperatures. */
  static meanWeight: f64 = 1;
}

/** From this end on, the operation's own cost rises. */
function ownDue(operation: Operation): f64 {
  let due = Infinity;
  for (let index = 0; index < operation.termCount; index++) {
    const term = operation.terms[index];
    if (term.completionWeight > 0 || term.curveFrom < term.curveTo) due = smaller(due, operation.fallsUntil);
    else if (term.tardyWeight > 0) due = smaller(due, term.dueTo);
  }
  return due;
}

/** The mean slope of the operation's cost over a few strides, after its due date or else before its wish. */
function ownWeight(operation: Operation, due: f64): f64 {
  const reach = 4 * Shop.stride;
  const from = due < Infinity ? larger(0, due) : operation.fallsUntil - reach;
  return abs(costAt(operation, from + reach) - costAt(operation, from)) / reach;
}

export function allocateUrgency(): void {
  Urgency.due = newColumn<f64>(Shop.operationCount);
  Urgency.weight = newColumn<f64>(Shop.operationCount);
  let sum = 0.0;
  let count = 0;
  for (let index = 0; index < Shop.operationCount; index++) {
    const weight = ownWeight(Shop.operations[index], ownDue(Shop.operations[index]));
    sum += weight;
    count += <i32>(weight > 0);
  }
  if (count > 0) Urgency.meanWeight = sum / count;
}

/** Passes due dates and weights back along the arcs. Each operation is allowed `lead` times its work. */
export function spreadUrgency(lead: f64): void {
  for (let rank = Shop.jobCount - 1; rank >= 0; rank--) {
    const job = Shop.jobs[Shop.jobsInOrder[rank]];
    for (let index = job.last; index >= job.first; index--) {
      const operation = Shop.operations[index];
      let due = ownDue(operation);
      let weight = due < Infinity ? ownWeight(operation, due) : 0;
      const limit = smaller(operation.deadline, operation.latestStart + operation.shortestDuration);
      if (limit <= due && limit < Infinity) weight = larger(weight, DEADLINE_WEIGHT * Urgency.meanWeight);
      due = smaller(due, limit);
      let inherited = 0.0;
      for (let arc = 0; arc < operation.successorCount; arc++) {
        const next = operation.successors[arc];
        const successor = Shop.operations[next];
        const calendar = Shop.kinds[successor.machineOf(0)].calendar;
        if (Urgency.due[next] < Infinity) {
          due = smaller(due, calendar.begin(Urgency.due[next], ceil(lead * successor.shortestDuration)));
        }
        inherited = larger(inherited, Urgency.weight[next]);
      }
      Urgency.due[index] = due;
      Urgency.weight[index] = weight + inherited;
    }
  }
  Work.charge(25.0 * Shop.operationCount);
}
