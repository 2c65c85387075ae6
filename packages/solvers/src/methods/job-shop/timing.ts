// Optimal timing of given machine orders under convex piecewise linear costs.
import { JobShopKernel, type MachineOrders } from "@punctual/core-wasm/job-shop";
import type { RunContext, Steps } from "../../engine/method.ts";
import type { Schedule } from "../../model/instance.ts";
import { draftSequence } from "../general/given-order.ts";
import { NO_DATES } from "../plant/operation-costs.ts";
import { NONE, Plant, type Routing } from "../plant/plant.ts";
import { type CostedNetwork, inGrains, networkOf } from "./fixed-network.ts";

/** Plain shortest paths need a few for each piece of a cost. After this many, scaling takes over. */
const PATHS_PER_PIECE = 50;

/** The host's work to build a network or a schedule, for each operation. */
export const OPERATION_WORK = 5e-4;

export function ordersOf(plant: Plant, { operations, lanes }: Routing): MachineOrders {
  const [durations, gaps] = [new Float64Array(operations.length), new Float64Array(operations.length)];
  const lastOn = new Int32Array(plant.laneCount).fill(NONE);
  operations.forEach((operation, position) => {
    const [machine, previous] = [lanes[position] % plant.machineCount, lastOn[lanes[position]]];
    durations[position] = plant.durationOn(operation, machine);
    gaps[position] = plant.gap(machine, previous, operation);
    if (previous === NONE) gaps[position] += plant.instance.machines[machine].availableFrom;
    lastOn[lanes[position]] = operation;
  });
  return { operations, lanes, durations, gaps };
}

/** The schedule of a plant without breaks, in which all jobs run and costs are summed. `startOf` goes by operation. */
export function scheduleOf(plant: Plant, { operations, lanes }: Routing, startOf: Float64Array): Schedule {
  const [starts, ends] = [new Float64Array(operations.length), new Float64Array(operations.length)];
  const lastOn = new Int32Array(plant.laneCount).fill(NONE);
  let cost = 0;
  operations.forEach((operation, position) => {
    const [lane, machine] = [lanes[position], lanes[position] % plant.machineCount];
    starts[position] = startOf[operation];
    ends[position] = startOf[operation] + plant.durationOn(operation, machine);
    cost +=
      plant.costs.at(operation, ends[position], NO_DATES) + plant.setup("costs", machine, lastOn[lane], operation);
    lastOn[lane] = operation;
  });
  return { operations, lanes, starts, ends, cost };
}

/**
 * Leaves the optimal timing in the kernel. The number of plain shortest paths is bounded only by the weights, so if
 * they do not end soon, the slopes are taken one bit at a time, which makes the whole polynomial.
 */
export function* timeOrders(
  kernel: JobShopKernel,
  network: CostedNetwork,
  orders: MachineOrders,
  pathsPerPiece = PATHS_PER_PIECE,
): Steps {
  const { calls } = kernel;
  const mostPaths = calls.pathCount() + (pathsPerPiece * network.pieces.length) / 2;
  kernel.load(orders);
  while (calls.pathCount() < mostPaths) {
    const isDone = calls.timeOrder();
    yield kernel.endStep();
    if (isDone) return;
  }
  kernel.setPieces(inGrains(network.pieces, 4 * network.barrier));
  kernel.load(orders);
  while (!calls.timeOrder()) yield kernel.endStep();
  for (let grain = network.barrier; grain >= network.grain; grain /= 2) {
    kernel.setPieces(inGrains(network.pieces, grain));
    while (!calls.retime()) yield kernel.endStep();
  }
}

export function* timeJobShop(context: RunContext, pathsPerPiece = PATHS_PER_PIECE): Steps {
  const plant = new Plant(context.instance);
  const draft = yield* draftSequence(context, plant);
  if (!draft) return;
  const routing = draft.routing();
  context.offer(scheduleOf(plant, routing, draft.starts));
  const network = networkOf(plant, (operation) =>
    plant.pinnedStart(operation) >= 0 ? draft.ends[operation] : Infinity,
  );
  yield 3 * OPERATION_WORK * plant.operationCount;
  // Where no cost ever falls, the earliest ends are the best.
  if (network.pieceStart.every((piece) => network.pieces[2 * piece + 1] >= 0)) return;
  const kernel = new JobShopKernel(network);
  yield* timeOrders(kernel, network, ordersOf(plant, routing), pathsPerPiece);
  context.count("paths", kernel.calls.pathCount());
  context.offer(scheduleOf(plant, routing, kernel.layout().starts));
}
