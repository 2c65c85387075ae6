// One node of the proof: the Lagrangian relaxation of "each job has exactly one role" (Sourd 2009), under the roles
// that `Core.masks` leave open.
import { copyEntries } from "../common/column";
import { Work } from "../common/work";
import { Batch, writeOrder } from "./batch";
import { Core } from "./core";
import { Layers, SETTLED } from "./layers";
import { layOutRows, Path, prunePaths, shortestPath } from "./passes";

export enum Outcome {
  Open = 0,
  /** No schedule of the node is within the cutoff. */
  Closed = 1,
  /** The path is a schedule, and so the node's best. */
  Solved = 2,
}

/** How much of its last direction a step keeps, and how much of their shares the layers keep. */
const MOMENTUM = 0.6;
const MEMORY = 0.9;

let layers = new Layers(0);
let spare = new Layers(0);
/** For each open job, 1 less the times that the path runs it. */
let shortfall = new StaticArray<f64>(0);
let direction = new StaticArray<f64>(0);
let bestMultipliers = new StaticArray<f64>(0);
let bestBound = -Infinity;
let pathBound = -Infinity;
let pathCost = 0.0;

function isOpen(place: i32): bool {
  return popcnt(Core.masks[place]) > 1;
}

function areTwins(first: i32, second: i32): bool {
  return (
    Batch.duration[first] === Batch.duration[second] &&
    Batch.earlyWeight[first] === Batch.earlyWeight[second] &&
    Batch.tardyWeight[first] === Batch.tardyWeight[second]
  );
}

/** Identical jobs can trade places, so the first of two never takes the later role. Returns false if a job has none. */
function orderTwins(): bool {
  const masks = Core.masks;
  for (let place = 1; place < Core.size; place++) {
    if (areTwins(Core.jobs[place - 1], Core.jobs[place])) masks[place] &= -(masks[place - 1] & -masks[place - 1]);
  }
  for (let place = Core.size - 1; place >= 0; place--) {
    if (masks[place] === 0) return false;
    if (place > 0 && areTwins(Core.jobs[place - 1], Core.jobs[place])) masks[place - 1] &= -1 >>> clz(masks[place]);
  }
  Work.charge(10.0 * Core.size);
  return true;
}

function reduce(source: Layers): bool {
  if (!orderTwins()) return false;
  layers.reduceFrom(source, Core.masks);
  return layers.narrow();
}

/** Prepares the root in place. Returns the number of its states, or 0 if it has no path. */
export function beginRoot(): f64 {
  shortfall = new StaticArray<f64>(Core.size);
  direction = new StaticArray<f64>(Core.size);
  bestMultipliers = new StaticArray<f64>(Core.size);
  spare = new Layers(Core.root.count);
  layers = Core.root;
  return reduce(Core.root) ? layers.stateCount() : 0;
}

/** The root's prunings hold for the whole tree; any other node works on a copy. Returns false if it has no path. */
export function beginNode(isRoot: bool): bool {
  layers = isRoot ? Core.root : spare;
  if (!reduce(Core.root)) return false;
  layOutRows(layers);
  direction.fill(0);
  bestBound = -Infinity;
  return true;
}

/** Finds the shortest path at the present multipliers. */
export function findPath(cutoff: f64): Outcome {
  pathCost = shortestPath(layers);
  if (pathCost === Infinity) return Outcome.Closed;
  let refund = 0.0;
  let magnitude = 0.0;
  for (let place = 0; place < Core.size; place++) {
    shortfall[place] = isOpen(place) ? 1 : 0;
    refund += shortfall[place] * Core.multipliers[place];
    magnitude += abs(Core.multipliers[place]);
  }
  for (let index = 0; index < layers.count; index++) {
    const layer = layers.at(index);
    magnitude += abs(layer.base) + abs(layer.slope) * layer.to;
    if (layer.job === SETTLED) continue;
    layer.share = MEMORY * layer.share + (layer.taken ? 1 - MEMORY : 0);
    if (layer.taken) shortfall[layer.job] -= 1;
  }
  // Each layer adds a rounding or two of terms that are no larger than `magnitude`.
  pathBound = pathCost + refund - 4e-16 * (layers.count + 8) * magnitude;
  if (pathBound > bestBound) {
    bestBound = pathBound;
    copyEntries(bestMultipliers, Core.multipliers, Core.size);
  }
  Work.charge(8.0 * Core.size);
  if (pathBound > cutoff) return Outcome.Closed;
  for (let place = 0; place < Core.size; place++) if (shortfall[place] !== 0) return Outcome.Open;
  return Outcome.Solved;
}

/** A deflected subgradient step, `share` of the way to where the bound would reach `target`. */
export function moveMultipliers(target: f64, share: f64): void {
  let norm = 0.0;
  let plainNorm = 0.0;
  for (let place = 0; place < Core.size; place++) {
    direction[place] = isOpen(place) ? MOMENTUM * direction[place] + shortfall[place] : 0;
    norm += direction[place] * direction[place];
    plainNorm += shortfall[place] * shortfall[place];
  }
  const step = (share * (target - pathBound)) / max(norm, plainNorm);
  for (let place = 0; place < Core.size; place++) Core.multipliers[place] += step * direction[place];
  Work.charge(4.0 * Core.size);
}

/** Follows `findPath`. Returns false if nothing is left. */
export function pruneNode(cutoff: f64): bool {
  prunePaths(layers, pathCost + (cutoff - pathBound));
  if (!reduce(layers)) return false;
  layOutRows(layers);
  return true;
}

export function useBestMultipliers(): void {
  copyEntries(Core.multipliers, bestMultipliers, Core.size);
}

export function nodeBound(): f64 {
  return bestBound;
}

/** The open layer about which the paths disagree most, long jobs first, as `4 * job + role`; or -1. */
export function mostDisputed(): i32 {
  let choice = -1;
  let highest = -1.0;
  for (let index = 1; index < layers.count; index++) {
    const layer = layers.at(index);
    const score = min(layer.share, 1 - layer.share) * sqrt(<f64>layer.length);
    if (layer.job === SETTLED || score <= highest) continue;
    highest = score;
    choice = 4 * layer.job + layer.role;
  }
  return choice;
}

/** After `Solved`: writes the path's order and returns its start. */
export function takePath(order: StaticArray<i32>): f64 {
  for (let place = 0; place < Core.size; place++) Core.roles[Core.jobs[place]] = <u8>ctz(Core.masks[place]);
  for (let index = 1; index < layers.count; index++) {
    const layer = layers.at(index);
    if (layer.job !== SETTLED && layer.taken) Core.roles[Core.jobs[layer.job]] = <u8>layer.role;
  }
  writeOrder(Core.roles, order);
  Work.charge(40.0 * Batch.jobCount);
  return Path.start;
}

export function coreMasks(): StaticArray<i32> {
  return Core.masks;
}

export function coreMultipliers(): StaticArray<f64> {
  return Core.multipliers;
}
