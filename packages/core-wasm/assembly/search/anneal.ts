// Simulated annealing on the loaded span.
import { Column } from "../common/column";
import { randomBelow, randomBits, scaleBits } from "../common/random";
import { Work } from "../common/work";
import { Machine } from "../model/machine";
import { tryExchange } from "./exchange";
import { tryExchangeIntoGaps, tryHoming } from "./gaps";
import { creditClass, drawClass, Kind, OCTAVES, remix } from "./mix";
import { noteRecord } from "./record";
import { tryRotation } from "./rotations";
import { trySelection } from "./selection";
import { Span } from "./span";
import { isTight } from "./tight";
import { Bare, tryBareExchange } from "./tight-bare";
import { tryExchangeWithSetups } from "./tight-setups";

/** Moves in a row that share one shape, which keeps the branches predictable. */
const BATCH = 16;
const BATCHES_PER_MIX = 512;

/** Quantiles of the exponential distribution. Drawing the threshold first lets an estimate reject a move. */
const QUANTILES = 1024;
const exponentials = changetype<Column<f64>>(memory.data(8 * QUANTILES, 8));
let batchesToMix = 0;

function tabulateExponentials(): void {
  for (let k = 0; k < QUANTILES; k++) exponentials[k] = -Math.log((<f64>k + 0.5) / QUANTILES);
}

/** Works until `Work.spent` reaches `stop`. */
export function annealSpan(stop: f64, temperature: f64): void {
  if (exponentials[0] === 0) tabulateExponentials();
  while (Work.spent < stop) {
    if (batchesToMix-- === 0) {
      remix();
      batchesToMix = BATCHES_PER_MIX;
    }
    const moveClass = drawClass();
    const octave = 1 << (moveClass % OCTAVES);
    const before = Work.spent;
    const reward = runBatch(moveClass / OCTAVES, octave + randomBelow(octave), temperature);
    Work.charge(BATCH * 18);
    creditClass(moveClass, reward, Work.spent - before);
  }
}

function thresholdOf(bits: u64, temperature: f64): f64 {
  return temperature * exponentials[<i32>(bits >> 16) & (QUANTILES - 1)];
}

/** Block lengths from 2 up, the short ones most often. */
function blockLength(): i32 {
  return 2 + randomBelow(1 + randomBelow(1 + randomBelow(16)));
}

/** Tries moves of one kind that pass `distance` jobs, at random places. Returns how many lowered the total. */
function runBatch(kind: Kind, distance: i32, temperature: f64): f64 {
  let front = 1;
  let between = 0;
  let back = 1;
  if (kind === Kind.Swap || kind === Kind.SwapIntoGaps) {
    between = distance;
  } else if (kind === Kind.SwapBlocks) {
    front = blockLength();
    between = distance;
    back = blockLength() - 1;
  } else if (kind === Kind.Home || kind === Kind.Rotate) {
    back = 0;
  } else {
    front = kind === Kind.InsertBlock ? blockLength() : 1;
    back = distance;
  }
  if (randomBelow(2) === 0) {
    const length = front;
    front = back;
    back = length;
  }
  const places = Span.count - (front + between + back) + 1;
  if (places < 1 && kind < Kind.Reject) return 0;

  const tight = kind < Kind.InsertIntoGap && isTight();
  if (tight && !Machine.hasSetups) return runBareBatch(front, between, back, places, temperature);
  let reward = 0.0;
  for (let attempt = 0; attempt < BATCH; attempt++) {
    const bits = randomBits();
    const threshold = thresholdOf(bits, temperature);
    const first = 1 + scaleBits(bits, places);
    const middle = first + front;
    const stop = middle + between + back;
    let change: f64;
    if (tight) change = tryExchangeWithSetups(first, middle, stop - back, stop, threshold);
    else if (kind < Kind.InsertIntoGap) change = tryExchange(first, middle, stop - back, stop, threshold);
    else if (kind === Kind.Home) change = tryHoming(first, distance, (attempt & 1) === 1, threshold);
    else if (kind === Kind.Rotate) change = tryRotation(distance - 1, threshold);
    else if (kind < Kind.Reject)
      change = tryExchangeIntoGaps(first, middle, stop - back, stop, (attempt & 1) === 1, threshold);
    else change = trySelection(kind !== Kind.Admit, kind !== Kind.Reject, distance, threshold);
    if (change >= 0) continue;
    reward += 1;
    noteRecord();
  }
  return reward;
}

/** The random bits of the moves of a batch that pass their estimate. */
const hopefuls = changetype<Column<u64>>(memory.data(8 * BATCH, 8));

/**
 * Nearly all moves fail on their estimate. Sifting them first keeps that loop free of calls and of hard branches. An
 * estimate may then be older than a move of the same batch, but what passes is priced afresh.
 */
function runBareBatch(front: i32, between: i32, back: i32, places: i32, temperature: f64): f64 {
  let count = 0;
  for (let attempt = 0; attempt < BATCH; attempt++) {
    const bits = randomBits();
    hopefuls[count] = bits;
    count += i32(Bare.estimate(1 + scaleBits(bits, places), front, between, back) < thresholdOf(bits, temperature));
  }
  let reward = 0.0;
  for (let k = 0; k < count; k++) {
    const first = 1 + scaleBits(hopefuls[k], places);
    const stop = first + front + between + back;
    if (tryBareExchange(first, first + front, stop - back, stop, thresholdOf(hopefuls[k], temperature)) >= 0) continue;
    reward += 1;
    noteRecord();
  }
  return reward;
}
