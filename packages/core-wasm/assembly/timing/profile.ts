// Profiles: the least cost of a prefix as a function of the tick by which it must end. A profile never rises, may jump,
// and is a run of convex quadratic pieces in a shared list; its last piece is flat and has no end.
import { withRoom } from "../common/column";
import { smaller } from "../common/numbers";
import { Work } from "../common/work";
import { pieceAt } from "../model/cost";
import { Job } from "../model/machine";

/** A growing list of numbers. */
export class Floats {
  data: StaticArray<f64> = new StaticArray<f64>(64);
  length: i32 = 0;

  push(value: f64): void {
    if (this.length === this.data.length) this.data = withRoom(this.data, this.length + 1);
    this.data[this.length++] = value;
  }
}

export class Profiles {
  /** Four numbers a piece: first tick, value there, slope, curvature. */
  private data: StaticArray<f64> = new StaticArray<f64>(256);
  count: i32 = 0;

  @inline
  start(piece: i32): f64 {
    return this.data[4 * piece];
  }

  @inline
  curvature(piece: i32): f64 {
    return this.data[4 * piece + 3];
  }

  @inline
  valueAt(piece: i32, time: f64): f64 {
    const offset = time - this.start(piece);
    return this.data[4 * piece + 1] + offset * (this.data[4 * piece + 2] + this.curvature(piece) * offset);
  }

  @inline
  slopeAt(piece: i32, time: f64): f64 {
    return this.data[4 * piece + 2] + 2 * this.curvature(piece) * (time - this.start(piece));
  }

  /** The last tick of a piece in a profile that stops before piece `to`. */
  @inline
  stop(piece: i32, to: i32): f64 {
    return piece + 1 < to ? this.start(piece + 1) - 1 : Infinity;
  }

  push(start: f64, value: f64, slope: f64, curvature: f64): void {
    const at = 4 * this.count++;
    if (at === this.data.length) this.data = withRoom(this.data, 2 * at);
    this.data[at] = start;
    this.data[at + 1] = value;
    this.data[at + 2] = slope;
    this.data[at + 3] = curvature;
  }

  /** Continues the profile that began at piece `first` with a constant, unless it already ends with that. */
  private pushFlat(first: i32, start: f64, value: f64): void {
    const at = 4 * (this.count - 1);
    if (this.count > first && this.data[at + 1] === value && this.data[at + 2] === 0 && this.data[at + 3] === 0) return;
    this.push(start, value, 0, 0);
  }

  /**
   * Appends the profile of the prefix `source[from..to]` followed by `job`, which ends in `low..high`, at least `lead`
   * after the prefix, and pays `toll` on top. `source` may be this list.
   *
   * If `waits` is given it gets a pair (end, resume) for each stretch in which the job had better end earlier: under a
   * cap between the two, `end` is best; under any other cap, the cap itself.
   */
  extend(
    source: Profiles,
    from: i32,
    to: i32,
    job: Job,
    lead: f64,
    toll: f64,
    low: f64,
    high: f64,
    waits: Floats | null,
  ): void {
    const first = this.count;
    let best = Infinity;
    let bestEnd = low - 1;
    let earlier = from;
    for (let time = low; time <= high; ) {
      while (source.stop(earlier, to) < time - lead) earlier++;
      const piece = pieceAt(job, time, smaller(high, source.stop(earlier, to) + lead));
      piece.value += source.valueAt(earlier, time - lead) + toll;
      piece.slope += source.slopeAt(earlier, time - lead);
      piece.curvature += source.curvature(earlier);
      const flat = piece.slope === 0 && piece.curvature === 0;
      const lowest = flat ? piece.length : piece.lowest();
      if (piece.at(lowest) <= best) {
        const entry = piece.crossing(lowest, 0, best);
        if (time + entry > bestEnd + 1) this.wait(first, bestEnd, best, time + entry, waits);
        if (flat || entry === lowest) this.pushFlat(first, time + entry, piece.at(entry));
        else this.push(time + entry, piece.at(entry), piece.slope + 2 * piece.curvature * entry, piece.curvature);
        best = piece.at(lowest);
        bestEnd = time + lowest;
      }
      time += piece.length + 1;
      Work.charge(15);
    }
    this.wait(first, bestEnd, best, Infinity, waits);
  }

  private wait(first: i32, end: f64, value: f64, resume: f64, waits: Floats | null): void {
    this.pushFlat(first, end + 1, value);
    if (waits) {
      waits.push(end);
      waits.push(resume);
    }
  }
}
