// Finds the arcs into a node four at a time, for plain costs that fit 32 bits. Most of the work of building a graph is
// to try each pair of a job that ends at a step and one that starts there, and most pairs lose to their swap.
//
// The job nodes of the latest steps are kept in a ring, as quartets with one vector for each field.
import { clamp, larger, smaller } from "../../common/numbers";
import { Work } from "../../common/work";
import { jobAt, Machine } from "../../model/machine";
import { Buffer, Memory } from "../buffer";
import { Dense, denseJob } from "../dense/table";
import { swapsAreSimple } from "../dominance";
import { Grid } from "../grid";
import { Graph } from "./graph";

/** The node's forward label, rounded to single precision. */
const FIRST = 0;
const SECOND = 16;
const NEIGHBOUR = 32;
/** Its job's numbers as integers, with the due window counted from the node's end. */
const DUE_FROM = 48;
const DUE_TO = 64;
const EARLY_SLOPE = 80;
const TARDY_WEIGHT = 96;
const DURATION = 112;
const TIE_PLACE = 128;
const OWN_COST = 144;
const QUARTET_BYTES = 160;

/** Four costs below this can be added and subtracted. */
const COST_LIMIT = 5e8;

/** A job with its due window counted from the grid's origin, and clamped to the grid: that changes no difference of its costs. */
@unmanaged
class WholeJob {
  dueFrom: i32;
  dueTo: i32;
  earlySlope: i32;
  tardyWeight: i32;
  duration: i32;
  tiePlace: i32;
  release: i32;
}

let wholeJobs = new StaticArray<i32>(0);
const ring = new Buffer();
/** For each step where its quartets begin. */
let firstQuartets = new StaticArray<usize>(0);
let nextQuartet: usize = 0;
/** Beyond this address a step's quartets may not fit, so they go to the start of the ring. */
let lastStart: usize = 0;
let unit = 1;

/** For each mask of four bits, the places of its ones. */
const PLACES_OF_ONES = memory.data(256, 16);

function wholeJob(index: i32): WholeJob {
  return changetype<WholeJob>(changetype<usize>(wholeJobs) + <usize>index * offsetof<WholeJob>());
}

/** False if the problem does not allow quartets, or if they would take more than a small part of the memory. */
export function beginQuartets(): bool {
  if (!Machine.plainCosts || !swapsAreSimple() || !makeWholeJobs()) return false;
  let longest = 0;
  for (let index = 0; index < Machine.jobCount; index++) longest = max(longest, denseJob(index).steps);
  let widest = 0;
  for (let block = 0; block < Dense.blockCount; block++) {
    widest = max(widest, Dense.bounds[2 * block + 2] - Dense.bounds[2 * block]);
  }
  const stepBytes = <f64>QUARTET_BYTES * ((widest + 3) >> 2);
  const bytes = stepBytes * (longest + 2);
  if (bytes > Memory.limit / 32 || !ring.reserve(bytes, 0)) return false;
  firstQuartets = new StaticArray<usize>(Dense.lastStep + 1);
  nextQuartet = ring.address;
  lastStart = ring.address + <usize>(bytes - stepBytes);
  for (let mask = 0; mask < 16; mask++) {
    for (let ones = mask, at = PLACES_OF_ONES + 16 * mask; ones > 0; ones &= ones - 1, at += 4)
      store<i32>(at, ctz(ones));
  }
  return true;
}

export function releaseQuartets(): void {
  ring.release();
}

function makeWholeJobs(): bool {
  const span = Grid.unit * Dense.lastStep;
  unit = <i32>Grid.unit;
  wholeJobs = new StaticArray<i32>(Machine.jobCount * (<i32>offsetof<WholeJob>() >> 2));
  for (let index = 0; index < Machine.jobCount; index++) {
    const job = jobAt(index);
    if (larger(1, larger(job.tardyWeight, -job.earlySlope)) * (span + Grid.unit) >= COST_LIMIT) return false;
    const whole = wholeJob(index);
    whole.dueFrom = <i32>clamp(job.dueFrom - Grid.origin, 0, span);
    whole.dueTo = <i32>clamp(job.dueTo - Grid.origin, 0, span);
    whole.earlySlope = <i32>job.earlySlope;
    whole.tardyWeight = <i32>job.tardyWeight;
    whole.duration = <i32>job.duration;
    whole.tiePlace = job.tiePlace;
    whole.release = <i32>clamp(job.release - Grid.origin, 0, span);
    if (whole.earlySlope !== job.earlySlope || whole.tardyWeight !== job.tardyWeight) return false;
  }
  return true;
}

/** Takes in the nodes `from..to`, which are all those that end a job at `step`. */
export function addQuartets(graph: Graph, step: i32, from: i32, to: i32): void {
  const start = nextQuartet > lastStart ? ring.address : nextQuartet;
  const time = unit * step;
  for (let k = 0; k < to - from; k++) {
    const at = start + QUARTET_BYTES * (k >> 2) + 4 * (k & 3);
    const label = graph.forwardLabel(from + k);
    const job = wholeJob(label.job);
    store<f32>(at, <f32>label.first, FIRST);
    store<f32>(at, <f32>label.second, SECOND);
    store<i32>(at, label.neighbour, NEIGHBOUR);
    store<i32>(at, job.dueFrom - time, DUE_FROM);
    store<i32>(at, job.dueTo - time, DUE_TO);
    store<i32>(at, job.earlySlope, EARLY_SLOPE);
    store<i32>(at, job.tardyWeight, TARDY_WEIGHT);
    store<i32>(at, job.duration, DURATION);
    store<i32>(at, job.tiePlace, TIE_PLACE);
    const cost = max((time - job.dueFrom) * job.earlySlope, (time - job.dueTo) * job.tardyWeight);
    store<i32>(at, max(0, cost), OWN_COST);
  }
  // No path leads through the spare lanes.
  for (let k = to - from; k & 3; k++) {
    store<f32>(start + QUARTET_BYTES * (k >> 2) + 4 * (k & 3), <f32>Infinity, FIRST);
    store<f32>(start + QUARTET_BYTES * (k >> 2) + 4 * (k & 3), <f32>Infinity, SECOND);
  }
  firstQuartets[step] = start;
  nextQuartet = start + QUARTET_BYTES * ((to - from + 3) >> 2);
  Work.charge(4.0 * (to - from));
}

function costsOf(pastFrom: v128, pastTo: v128, earlySlope: v128, tardyWeight: v128): v128 {
  return i32x4.max_s(i32x4.splat(0), i32x4.max_s(i32x4.mul(pastFrom, earlySlope), i32x4.mul(pastTo, tardyWeight)));
}

/**
 * Lists after the graph's arcs those of the nodes `from..to`, which were added for `step`, through which the job
 * `index` can be reached within `allowance` and does not lose to a swap. Returns the end of the list, and may write
 * three places beyond it. Rounding is monotone, so single precision only lets a few more arcs pass.
 */
export function gatherFromQuartets(graph: Graph, step: i32, from: i32, to: i32, index: i32, allowance: f64): i32 {
  const job = wholeJob(index);
  const start = unit * step;
  const end = start + job.duration;
  const jobs = i32x4.splat(index);
  const allowances = f32x4.splat(<f32>smaller(allowance, f32.MAX_VALUE));
  const durations = i32x4.splat(job.duration);
  const pastFrom = i32x4.splat(end - job.dueFrom);
  const pastTo = i32x4.splat(end - job.dueTo);
  const earlySlope = i32x4.splat(job.earlySlope);
  const tardyWeight = i32x4.splat(job.tardyWeight);
  const ownCost = costsOf(pastFrom, pastTo, earlySlope, tardyWeight);
  const tiePlace = i32x4.splat(job.tiePlace);
  const sinceRelease = i32x4.splat(start - job.release);
  const arcs = graph.arcs.address;
  let arc = graph.arcCount;
  for (let at = firstQuartets[step], node = from; node < to; at += QUARTET_BYTES, node += 4) {
    const returns = i32x4.eq(v128.load(at, NEIGHBOUR), jobs);
    const reached = f32x4.le(v128.bitselect(v128.load(at, SECOND), v128.load(at, FIRST), returns), allowances);
    const passed = v128.load(at, DURATION);
    const advanced = costsOf(i32x4.sub(pastFrom, passed), i32x4.sub(pastTo, passed), earlySlope, tardyWeight);
    const delayed = costsOf(
      i32x4.sub(durations, v128.load(at, DUE_FROM)),
      i32x4.sub(durations, v128.load(at, DUE_TO)),
      v128.load(at, EARLY_SLOPE),
      v128.load(at, TARDY_WEIGHT),
    );
    const places = v128.load(at, TIE_PLACE);
    // A mask is -1, so a swap that puts the pair into the fixed order wins a tie.
    const swapped = i32x4.add(i32x4.add(advanced, delayed), i32x4.gt_s(places, tiePlace));
    const swapWins = i32x4.gt_s(i32x4.add(ownCost, v128.load(at, OWN_COST)), swapped);
    const barred = v128.or(v128.andnot(swapWins, i32x4.gt_s(passed, sinceRelease)), i32x4.eq(places, tiePlace));
    const kept = i32x4.bitmask(v128.andnot(reached, barred));
    v128.store(arcs + ((<usize>arc) << 2), i32x4.add(v128.load(PLACES_OF_ONES + (kept << 4)), i32x4.splat(node)));
    arc += popcnt(kept);
  }
  Work.charge(0.8 * (to - from) + 2.5 * (arc - graph.arcCount));
  return arc;
}
