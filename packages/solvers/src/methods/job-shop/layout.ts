// Between schedules and the kernel's layouts.
import type { Layout } from "@punctual/core-wasm/job-shop";
import type { Schedule } from "../../model/instance.ts";
import { NONE, type Plant } from "../plant/plant.ts";

type TimedRouting = Pick<Schedule, "operations" | "lanes" | "starts">;

export function layoutOf({ operationCount }: Plant, { operations, lanes, starts }: TimedRouting): Layout {
  const layout = {
    lanes: new Int32Array(operationCount).fill(NONE),
    previous: new Int32Array(operationCount),
    starts: new Float64Array(operationCount),
  };
  const lastOn = new Map<number, number>();
  operations.forEach((operation, position) => {
    layout.lanes[operation] = lanes[position];
    layout.previous[operation] = lastOn.get(lanes[position]) ?? NONE;
    layout.starts[operation] = starts[position];
    lastOn.set(lanes[position], operation);
  });
  return layout;
}

/** The operations that run, in topological order and otherwise by start. None if they wait for each other in a circle. */
export function routingOf(plant: Plant, { lanes, previous, starts }: Layout): TimedRouting | undefined {
  const running = Int32Array.from(lanes.keys()).filter((operation) => lanes[operation] !== NONE);
  running.sort((one, other) => starts[one] - starts[other]);
  const [NEW, OPEN, DONE] = [0, 1, 2];
  const state = new Uint8Array(lanes.length);
  const waitedFor = (operation: number): number | undefined => {
    const job = plant.owners[operation];
    if (previous[operation] !== NONE && state[previous[operation]] !== DONE) return previous[operation];
    if (operation > plant.firstOf(job)) return state[operation - 1] === DONE ? undefined : operation - 1;
    const before = plant.predecessorsOf(job).find((other) => state[plant.lastOf(other)] !== DONE);
    return before === undefined ? undefined : plant.lastOf(before);
  };
  const operations = new Int32Array(running.length);
  const path: number[] = [];
  let placed = 0;
  for (const root of running) {
    if (state[root] === NEW) path.push(root);
    while (path.length > 0) {
      const operation = path[path.length - 1];
      const before = waitedFor(operation);
      if (before !== undefined && state[before] === OPEN) return undefined;
      state[operation] = before === undefined ? DONE : OPEN;
      if (before === undefined) operations[placed++] = path.pop() as number;
      else path.push(before);
    }
  }
  return {
    operations,
    lanes: operations.map((operation) => lanes[operation]),
    starts: Float64Array.from(operations, (operation) => starts[operation]),
  };
}
