// A block of jobs as a segment tree over slots, so that a job is moved and the block is priced in O(log n).
import { larger, smaller } from "../common/numbers";
import { Work } from "../common/work";
import { Batch } from "./batch";

/** Consecutive slots. A moment is the sum of weight times end, with the stretch starting at 0. */
@unmanaged
class Stretch {
  length: f64;
  earlyWeight: f64;
  earlyMoment: f64;
  tardyWeight: f64;
  tardyMoment: f64;
}

const STRETCH_BYTES: usize = 40;

let tree: usize = 0;
let leafCount = 1;
let walkWork = 0.0;

function stretchAt(node: i32): Stretch {
  return changetype<Stretch>(tree + <usize>node * STRETCH_BYTES);
}

export function beginTimeline(slotCount: i32): void {
  while (leafCount < slotCount) leafCount *= 2;
  const bytes = <usize>(2 * leafCount) * STRETCH_BYTES;
  tree = heap.alloc(bytes);
  memory.fill(tree, 0, bytes);
  walkWork = 4.0 * (1 + ctz(leafCount)) * (leafCount > 50_000 ? 2 : 1);
}

/** Job -1 empties the slot. */
export function fillSlot(slot: i32, job: i32): void {
  const leaf = stretchAt(leafCount + slot);
  leaf.length = job < 0 ? 0 : Batch.duration[job];
  leaf.earlyWeight = job < 0 ? 0 : Batch.earlyWeight[job];
  leaf.tardyWeight = job < 0 ? 0 : Batch.tardyWeight[job];
  leaf.earlyMoment = leaf.earlyWeight * leaf.length;
  leaf.tardyMoment = leaf.tardyWeight * leaf.length;
  for (let node = (leafCount + slot) >> 1; node > 0; node >>= 1) {
    const whole = stretchAt(node);
    const first = stretchAt(2 * node);
    const second = stretchAt(2 * node + 1);
    whole.length = first.length + second.length;
    whole.earlyWeight = first.earlyWeight + second.earlyWeight;
    whole.tardyWeight = first.tardyWeight + second.tardyWeight;
    whole.earlyMoment = first.earlyMoment + second.earlyMoment + second.earlyWeight * first.length;
    whole.tardyMoment = first.tardyMoment + second.tardyMoment + second.tardyWeight * first.length;
  }
  Work.charge(walkWork);
}

/** The block's cost is linear for starts from `from` to `to`, where it falls by `gain` a tick. */
export class Piece {
  static start: f64 = 0;
  static cost: f64 = 0;
  static gain: f64 = 0;
  static from: f64 = 0;
  static to: f64 = 0;
}

/** Adds to the piece what the jobs pay on one side of an edge of the window. */
function addSide(early: bool): void {
  const edge = early ? Batch.opens : Batch.closes;
  const reach = edge - Piece.start;
  const root = stretchAt(1);
  // The jobs that end by the edge, and the end of the one after them.
  let length = 0.0;
  let weight = 0.0;
  let moment = 0.0;
  let nextEnd = Infinity;
  if (root.length <= reach) {
    length = root.length;
    weight = early ? root.earlyWeight : root.tardyWeight;
    moment = early ? root.earlyMoment : root.tardyMoment;
  } else {
    let node = 1;
    while (node < leafCount) {
      node *= 2;
      const first = stretchAt(node);
      if (length + first.length > reach) continue;
      const firstWeight = early ? first.earlyWeight : first.tardyWeight;
      moment += (early ? first.earlyMoment : first.tardyMoment) + firstWeight * length;
      weight += firstWeight;
      length += first.length;
      node++;
    }
    nextEnd = length + stretchAt(node).length;
  }
  Piece.cost += weight * reach - moment + (early ? 0 : root.tardyMoment - root.tardyWeight * reach);
  Piece.gain += early ? weight : weight - root.tardyWeight;
  Piece.from = larger(Piece.from, edge - nextEnd);
  Piece.to = smaller(Piece.to, edge - length);
}

function probe(start: f64): void {
  Piece.start = start;
  Piece.cost = Piece.gain = Piece.from = 0;
  Piece.to = Batch.latestStart;
  addSide(true);
  addSide(false);
  Work.charge(3 * walkWork);
}

function slideTo(start: f64): void {
  Piece.cost -= Piece.gain * (start - Piece.start);
  Piece.start = start;
}

/** Slides the block downhill from `guess`, over at most `mostPieces`. Leaves its start and exact cost in `Piece`. */
export function settle(guess: f64, mostPieces: i32): void {
  probe(smaller(larger(guess, 0), Batch.latestStart));
  const later = Piece.gain > 0;
  for (let piece = 1; later ? Piece.gain > 0 : Piece.gain < 0; piece++) {
    slideTo(later ? Piece.to : Piece.from);
    if (piece === mostPieces || Piece.start === (later ? Batch.latestStart : 0)) return;
    const edge = Piece.start;
    probe(later ? edge + 1 : edge);
    slideTo(edge);
  }
}
