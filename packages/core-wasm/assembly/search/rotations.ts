// Exchanges of two neighbouring stretches of any lengths that make cheap setups.
//
// A cut is the position after a joint. If three cuts are in cyclic order and the two stretches between them trade places,
// the job before each cut is then followed by the job at the next cut. So followers lead from one cut to the others.
import { randomBits, randomShare, scaleBits } from "../common/random";
import { Work } from "../common/work";
import { tryExchange } from "./exchange";
import { FOLLOWERS, followerCut, hasFollowers } from "./followers";
import { line, Span } from "./span";
import { isTight } from "./tight";
import { examineRotation, setupOf, tryExchangeWithSetups } from "./tight-setups";

/** Whether three cuts differ and rise, but for one step. */
function areCyclic(one: i32, two: i32, three: i32): bool {
  return i32(one < two) + i32(two < three) + i32(three < one) === 2;
}

/** From the low 16 bits; the first ranks most often. */
function rankOf(bits: u64): i32 {
  return ((<i32>bits & 0xff) * (<i32>(bits >> 8) & 0xff) * FOLLOWERS) >> 16;
}

/**
 * Tries a random rotation with two joints to followers; or, given a `blockLength`, one that moves such a block and makes
 * one. Returns as `tryExchange` does.
 */
export function tryRotation(blockLength: i32, threshold: f64): f64 {
  const bits = randomBits();
  const one = 1 + scaleBits(bits, Span.count + 1);
  const two = followerCut(one, rankOf(bits));
  let three: i32;
  if (blockLength === 0) three = followerCut(two, rankOf(bits >> 16));
  else three = bits & 0x10000 ? min(Span.count + 1, two + blockLength) : max(1, one - blockLength);
  if (!areCyclic(one, two, three)) return Infinity;
  const first = min(one, min(two, three));
  const stop = max(one, max(two, three));
  const middle = one + two + three - first - stop;
  Work.charge(25);
  if (isTight()) return tryExchangeWithSetups(first, middle, middle, stop, threshold);
  return tryExchange(first, middle, middle, stop, threshold);
}

/** Whether the descent scans rotations. */
export function rotates(): bool {
  return hasFollowers() && isTight();
}

/** The scale of the setup time that a scanned rotation may add. */
let meanSetup = 0.0;

export function measureSetups(): void {
  meanSetup = 0;
  for (let cut = 1; cut <= Span.count; cut++) meanSetup += joint(cut, cut) / Span.count;
}

/** The setup time from the job before the cut `from` to the job at the cut `to`. */
function joint(from: i32, to: i32): f64 {
  return setupOf(line[from - 1], line[to]);
}

/** Examines the rotation unless its third joint adds more than `room` to the one that it replaces. */
function examine(one: i32, two: i32, three: i32, room: f64): void {
  if (joint(three, one) - joint(three, three) > room || !areCyclic(one, two, three)) return;
  const first = min(one, min(two, three));
  const stop = max(one, max(two, three));
  examineRotation(first, one + two + three - first - stop, stop);
}

/**
 * Proposes the best rotation from the cut `one` among those whose joints add, on average, at most a random `share` of
 * setup time. From one of its cuts that also holds for the first joint and the first two, so the lists are left early.
 */
export function scanRotations(one: i32): void {
  const share = meanSetup * randomShare() * randomShare();
  let tried = 0;
  for (let rank = 0; rank < FOLLOWERS; rank++) {
    const two = followerCut(one, rank);
    if (two === one) continue;
    const firstRoom = share + joint(one, one) - joint(one, two);
    if (firstRoom < 0) break;
    const room = firstRoom + share + joint(two, two);
    let next = 0;
    for (; next < FOLLOWERS; next++) {
      const three = followerCut(two, next);
      if (three === two) continue;
      const secondRoom = room - joint(two, three);
      if (secondRoom < 0) break;
      examine(one, two, three, secondRoom + share);
    }
    // The end of the order follows any job for free.
    examine(one, two, Span.count + 1, room + share);
    tried += next + 2;
  }
  Work.charge(30.0 + 8.0 * tried);
}
