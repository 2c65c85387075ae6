// Makes the operations of one order from steps, which a routing may share among many.
import type { Time } from "../cell-reader.ts";
import { type DraftDuration, type DraftOperation, type DraftWaits, isZero } from "./draft.ts";
import { type Lot, quantityLeftOf, shareLeftOf } from "./lots.ts";
import type { Plant } from "./plant.ts";
import { isFormula } from "./run-times.ts";
import type { Choice, Step } from "./work.ts";

export interface Order {
  /** A step's own figures go before these. */
  lot?: Lot;
  /** Called if a time or an overlap takes a quantity and there is none. */
  lacksQuantity(step: Step): void;
}

export interface Work {
  operations: DraftOperation[];
  /** Beside the operations. */
  steps: Step[];
  /** Beside the operations too, or empty if there are no quantities. */
  lots: (Lot | undefined)[];
  /** The waits between the job's predecessors and its first step. */
  before?: DraftWaits;
}

const NO_LOTS: Work["lots"] = [];
const JOB_FIELDS = new Set(["duration", "machine", "setup", "minWait", "uses", "setupUses", "size"]);

export class OperationMaker {
  /** Longest waits, prices on waiting and overlaps that have no step to lead to, and those that have. */
  readonly betweenSteps = { dropped: 0, kept: 0 };

  constructor(private readonly plant: Plant) {}

  /** Steps that are done are left out. With `hasIds` an operation is named as its step is. */
  workOf(all: Step[], order: Order, hasIds = false): Work {
    const lotOf = ({ lot }: Step): Lot | undefined =>
      lot && order.lot ? { ...order.lot, ...lot } : (lot ?? order.lot);
    const steps = order.lot ? all.filter((step) => shareLeftOf(lotOf(step) as Lot) > 0) : all;
    const work: Work = { operations: new Array(steps.length), steps, lots: NO_LOTS, before: steps[0]?.rules?.before };
    if (order.lot ?? steps[0]?.lot) work.lots = steps.map(lotOf);
    for (let k = 0; k < steps.length; k++) {
      const step = steps[k];
      const lot = work.lots[k];
      const operation = this.operationOf(step, lot, order);
      if (hasIds && step.label) operation.id = step.label;
      work.operations[k] = operation;
      if (!step.rules) continue;
      const { before, transferQuantity, isOutside, ...rules } = step.rules;
      Object.assign(operation, rules, steps[k + 1]?.rules?.before);
      if (isOutside) this.plant.makeUnlimited(step.choices.flatMap(({ machines }) => machines ?? []));
      const quantity = lot && quantityLeftOf(lot);
      if (transferQuantity && quantity === undefined) order.lacksQuantity(step);
      if (transferQuantity && quantity && transferQuantity < quantity)
        operation.transferShare = transferQuantity / quantity;
      for (const field of ["maxWait", "waitWeight", "transferShare"] as const) {
        if (operation[field] === undefined) continue;
        this.betweenSteps[k === steps.length - 1 ? "dropped" : "kept"]++;
        if (k === steps.length - 1) delete operation[field];
      }
    }
    return work;
  }

  private operationOf(step: Step, lot: Lot | undefined, order: Order): DraftOperation {
    const { choices } = step;
    if (choices.length === 0) return { duration: 0 };
    const { machines, setup } = choices[0];
    const operation: DraftOperation = !machines
      ? { duration: this.timeOn(step, choices[0], lot, order) }
      : machines.length === 1 && choices.length === 1
        ? { machine: machines[0], duration: this.timeOn(step, choices[0], lot, order, machines[0]) }
        : { duration: byMachine(choices, (choice, machine) => this.timeOn(step, choice, lot, order, machine)) };
    if (choices.length > 1 && choices.some((choice) => choice.setup !== setup))
      operation.setup = byMachine(choices, (choice) => choice.setup ?? 0);
    else if (setup !== undefined && !isZero(setup)) operation.setup = setup;
    return operation;
  }

  private timeOn(step: Step, { effort, times }: Choice, lot: Lot | undefined, order: Order, machine?: string): Time {
    const time = times.timeOf(effort, lot, isFormula(effort) ? this.plant.efficiencyOf(machine) : 1);
    if (time === undefined) order.lacksQuantity(step);
    return time ?? 0;
  }
}

function byMachine(choices: Choice[], timeOf: (choice: Choice, machine: string) => Time): DraftDuration {
  return Object.fromEntries(choices.flatMap((choice) => (choice.machines ?? []).map((id) => [id, timeOf(choice, id)])));
}

/** Whether a job can state all of an operation itself. */
export function isPlainWork(operation: DraftOperation): boolean {
  for (const field in operation) if (!JOB_FIELDS.has(field)) return false;
  return true;
}

export function durationOfJob({ machine, duration }: DraftOperation): DraftDuration {
  if (machine === undefined) return duration;
  // A computed key is far slower than a store, but only it can make this one.
  if (machine === "__proto__") return { [machine]: duration as Time };
  const durations: Record<string, Time> = {};
  durations[machine] = duration as Time;
  return durations;
}
