// An instance with any features, seen operation by operation, with its costs.
import type { Instance, Schedule } from "../../model/instance.ts";
import { ShopFloor } from "../../model/shop-floor.ts";
import { OperationCosts } from "./operation-costs.ts";

/** Which operations run where, in an order that respects every lane, chain and link. */
export type Routing = Pick<Schedule, "operations" | "lanes">;

export { NONE } from "../../model/shop-floor.ts";

export class Plant extends ShopFloor {
  readonly costs: OperationCosts;
  /** Operations of no duration at one instant count as running in the order of their indices, and here that shows. */
  readonly tiesMatter: boolean;

  constructor(readonly instance: Instance) {
    super(instance);
    this.costs = new OperationCosts(instance, this.owners);
    this.tiesMatter = instance.setups.classCount > 1 || !instance.idle || this.hasCommonOrder;
  }

  get hasCommonOrder(): boolean {
    return this.instance.permutation && this.machineCount > 1;
  }

  /** Whether the two would be read in the other order if they shared an instant. */
  isReversedTie(machine: number, previous: number, operation: number): boolean {
    if (!this.tiesMatter || previous < operation) return false;
    return this.durationOn(previous, machine) === 0 && this.durationOn(operation, machine) === 0;
  }

  /** A tick keeps apart two operations that would be misread. */
  override gap(machine: number, previous: number, operation: number): number {
    const time = this.setup("times", machine, previous, operation);
    return time === 0 && this.instance.idle && this.isReversedTie(machine, previous, operation) ? 1 : time;
  }
}
