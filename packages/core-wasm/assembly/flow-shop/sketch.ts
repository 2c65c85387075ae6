// The least cost of a line's first jobs, as a falling convex function of the last offset allowed (see last-machine.ts).
// Its kinks are few and sorted, so it can be kept with each job, continued from there, and read without being changed.
// Where there are too many, neighbours are lumped at their centre of weight, which can only lower the function.
import { larger, smaller } from "../common/numbers";
import { Job, KEPT_KINKS, Shop } from "./shop";

const MOST_KINKS: usize = 32;

/** A job adds up to four kinks. */
const ROOM: usize = MOST_KINKS + 4;

@unmanaged
class Kink {
  offset: f64;
  weight: f64;
}

const KINK_BYTES: usize = offsetof<Kink>();

function kinkAt(address: usize): Kink {
  return changetype<Kink>(address);
}

function copyKink(target: usize, source: usize): void {
  v128.store(target, v128.load(source));
}

@unmanaged
export class Sketch {
  /** These three are as in `LastMachine`. Without waiting only the cost is used. */
  cost: f64 = 0;
  private load: f64 = 0;
  private floor: f64 = 0;
  isLumped: bool = false;
  /** The kinks rise from above `bottom` to `top`. At `bottom` lies one at -Infinity, of endless weight. */
  private bottom: usize;
  private top: usize = 0;

  constructor() {
    this.bottom = heap.alloc((ROOM + 1) * KINK_BYTES);
    v128.store(this.bottom, f64x2(-Infinity, Infinity));
  }

  /** Continues from what `keep` left with the job. Copying all `KEPT_KINKS` is faster than a loop over those in use. */
  @inline
  resume(job: Job): void {
    const source = job.kinks;
    const target = this.bottom + KINK_BYTES;
    copyKink(target, source);
    copyKink(target + 16, source + 16);
    copyKink(target + 32, source + 32);
    copyKink(target + 48, source + 48);
    copyKink(target + 64, source + 64);
    copyKink(target + 80, source + 80);
    copyKink(target + 96, source + 96);
    copyKink(target + 112, source + 112);
    this.top = this.bottom + job.kinkBytes;
    this.cost = job.leastPaid;
    this.load = job.load;
    this.floor = job.earliest - job.load;
    this.isLumped = job.isLumped;
  }

  /** Leaves a copy with the job appended last. It is exact at that job's `end`. */
  keep(job: Job): void {
    this.shrink(KEPT_KINKS, job.end - this.load);
    const bytes = this.top - this.bottom;
    for (let at: usize = 0; at < bytes; at += KINK_BYTES) copyKink(job.kinks + at, this.bottom + KINK_BYTES + at);
    job.kinkBytes = bytes;
    job.leastPaid = this.cost;
    job.load = this.load;
    job.isLumped = this.isLumped;
    job.bestEnd = this.load + larger(this.floor, kinkAt(this.top).offset);
  }

  @inline
  append(job: Job, setup: i32, earliest: f64): void {
    const load = this.load + job.lastDuration + setup;
    this.load = load;
    // Branching on the former floor spares the processor the wait for `earliest`.
    const dead = this.floor;
    this.floor = earliest - load;
    if (job.dueFrom - load > dead) this.insert(job.dueFrom - load, job.earlyWeight);
    this.chargeAfter(job.dueTo - load, job.tardyWeight, dead);
    if (job.hasMoreCosts) this.chargeMore(job);
    if (this.top > this.bottom + MOST_KINKS * KINK_BYTES) this.shrink(KEPT_KINKS, job.end - load);
  }

  /** The least cost if each tick of the latest job's end after `time` costs `pressure`, and each before gains it. */
  @inline
  costUnder(pressure: f64, time: f64): f64 {
    const offset = time - this.load;
    let cost = this.cost;
    for (let at = this.top; pressure > 0; at -= KINK_BYTES) {
      const taken = smaller(pressure, kinkAt(at).weight);
      cost += taken * (larger(kinkAt(at).offset, this.floor) - offset);
      pressure -= taken;
    }
    return cost;
  }

  private chargeMore(job: Job): void {
    this.chargeAfter(-this.load, job.completionWeight, this.floor);
    if (job.deadline < Infinity) this.chargeAfter(job.deadline - this.load, Shop.overrunWeight, this.floor);
  }

  /** Moves up to `weight` from the highest kinks down to `wanted`. Kinks at or below `dead` no longer matter. */
  @inline
  private chargeAfter(wanted: f64, weight: f64, dead: f64): void {
    const offset = larger(wanted, dead);
    const least = larger(wanted, this.floor);
    let cost = weight * (least - wanted);
    let top = this.top;
    if (kinkAt(top).offset > offset) {
      let left = weight;
      do {
        const kink = kinkAt(top);
        const own = kink.weight;
        const taken = smaller(left, own);
        cost += taken * larger(0, kink.offset - least);
        kink.weight = own - taken;
        top -= KINK_BYTES * usize(own <= left);
        left -= taken;
      } while (i32(left > 0) & i32(kinkAt(top).offset > offset));
      this.top = top;
      if (wanted > dead) this.insert(wanted, weight - left);
    }
    this.cost += cost;
  }

  @inline
  private insert(offset: f64, weight: f64): void {
    if (weight === 0) return;
    let at = this.top;
    this.top = at + KINK_BYTES;
    for (; kinkAt(at).offset > offset; at -= KINK_BYTES) copyKink(at + KINK_BYTES, at);
    v128.store(at + KINK_BYTES, f64x2(offset, weight));
  }

  /** Drops the kinks below the floor, and lumps the outermost until `count` are left. The value at `centre` stays. */
  private shrink(count: usize, centre: f64): void {
    let low = this.bottom + KINK_BYTES;
    let top = this.top;
    while (low <= top && kinkAt(low).offset <= this.floor) low += KINK_BYTES;
    while (top >= low + count * KINK_BYTES) {
      this.isLumped = true;
      const middle = low + ((top - low) / (2 * KINK_BYTES)) * KINK_BYTES;
      if (kinkAt(middle).offset > centre) {
        lump(kinkAt(top - KINK_BYTES), kinkAt(top));
        top -= KINK_BYTES;
      } else {
        lump(kinkAt(low + KINK_BYTES), kinkAt(low));
        low += KINK_BYTES;
      }
    }
    const dropped = low - KINK_BYTES - this.bottom;
    if (dropped > 0) for (let at = low; at <= top; at += KINK_BYTES) copyKink(at - dropped, at);
    this.top = top - dropped;
  }
}

function lump(kink: Kink, other: Kink): void {
  kink.weight += other.weight;
  kink.offset += ((other.offset - kink.offset) * other.weight) / kink.weight;
}
