// The dispatcher's parameters. `DispatchRule` in src/shop.ts says what they mean.
import { Column } from "../../common/column";
import { larger, smaller } from "../../common/numbers";
import { randomShare } from "../../common/random";
import { Work } from "../../common/work";
import { newColumn, none } from "../model/records";
import { Operation, Shop } from "../model/shop";
import { costAt } from "../model/terms";
import { spreadUrgency, Urgency } from "./urgency";

/** Here rates are per tick, and times in ticks. */
export class Rule {
  static slackRate: f64 = 0;
  static setupRate: f64 = 0;
  static tollRate: f64 = 0;
  static idleRate: f64 = 0;
  static wasteWeight: f64 = 0;
  static haste: f64 = 0;
  static queueLength: f64 = 0;
}

/** By operation: the part of its score that does not change with time. */
let scores = none<Column<f64>>();
/** By job: added to the scores of its operations. */
let priorities = none<Column<f64>>();

export function allocateRule(): void {
  scores = newColumn<f64>(Shop.operationCount);
  priorities = newColumn<f64>(Shop.jobCount);
}

export function setRule(
  lead: f64,
  slackRate: f64,
  setupRate: f64,
  idleRate: f64,
  wasteWeight: f64,
  restPower: f64,
  ownPower: f64,
  weightPower: f64,
  haste: f64,
  queueLength: f64,
): void {
  spreadUrgency(lead);
  Rule.slackRate = slackRate / Shop.stride;
  Rule.setupRate = setupRate / Shop.stride;
  Rule.tollRate = Rule.setupRate / Urgency.meanWeight;
  Rule.idleRate = idleRate / Shop.stride;
  Rule.wasteWeight = wasteWeight;
  Rule.haste = haste * Shop.stride;
  Rule.queueLength = queueLength;
  const little = 0.1 * Shop.stride;
  for (let index = 0; index < Shop.jobCount; index++) {
    const job = Shop.jobs[index];
    for (let operation = job.last, rest = little; operation >= job.first; operation--) {
      const own = Shop.operations[operation].shortestDuration;
      const weight = Urgency.weight[operation] + 1e-3 * Urgency.meanWeight;
      rest += own;
      scores[operation] =
        restPower * Math.log(rest) + ownPower * Math.log(own + little) - weightPower * Math.log(weight);
    }
  }
  Work.charge(40.0 * Shop.operationCount);
}

export function scoreOf(operation: i32): f64 {
  return scores[operation] + priorities[Shop.operations[operation].job.index];
}

export function dueOf(operation: i32): f64 {
  return smaller(Urgency.due[operation], Shop.horizon);
}

/** Gives each job a random priority of up to `spread` either way. */
export function scramblePriorities(spread: f64): void {
  for (let job = 0; job < Shop.jobCount; job++) priorities[job] = spread * (2 * randomShare() - 1);
}

/** Where time is short, what takes much of it and pays little for being early should go first. */
export function hasteOf(operation: Operation): f64 {
  const fall = costAt(operation, operation.fallsUntil - Shop.stride) - costAt(operation, operation.fallsUntil);
  return (
    (Rule.haste * operation.shortestDuration * Urgency.meanWeight) /
    larger(fall, 0.01 * Urgency.meanWeight * Shop.stride)
  );
}
