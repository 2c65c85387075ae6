import { Lineup } from "../../model/lineup.ts";
import { NONE, type Plant, type Routing } from "./plant.ts";

/** A lineup with the tests that a method needs before it offers one. */
export class Draft extends Lineup {
  constructor(readonly plant: Plant) {
    super(plant);
  }

  /** Whether a placed operation has missed its pin or its job's deadline. */
  isLate(operation: number): boolean {
    const { plant } = this;
    const deadline = plant.instance.jobs.deadline[plant.owners[operation]];
    return this.ends[operation] > deadline || this.starts[operation] > plant.pinnedStart(operation);
  }

  /** Whether it shares an instant with the one before it, against the order in which they would be read. */
  isMisread(operation: number): boolean {
    const [previous, machine] = [this.previous[operation], this.lanes[operation] % this.plant.machineCount];
    return this.plant.isReversedTie(machine, previous, operation) && this.starts[operation] === this.ends[previous];
  }

  /** Whether the lanes of each factory that are in use take the same jobs in the same order, where they must. */
  keepsCommonOrder(): boolean {
    const { hasCommonOrder, machineCount, owners } = this.plant;
    if (!hasCommonOrder) return true;
    const firstOfFactory = new Map<number, number>();
    return this.lastOn.every((last, lane) => {
      if (last === NONE) return true;
      const factory = Math.floor(lane / machineCount);
      let [one, other] = [last, firstOfFactory.get(factory) ?? last];
      firstOfFactory.set(factory, other);
      while (one !== NONE && owners[one] === owners[other]) [one, other] = [this.previous[one], this.previous[other]];
      return one === other;
    });
  }

  routing(): Routing {
    const operations = Int32Array.from(this.order);
    return { operations, lanes: operations.map((operation) => this.lanes[operation]) };
  }
}
