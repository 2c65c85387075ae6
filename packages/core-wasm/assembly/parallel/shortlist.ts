// The best of a stream of offers, nearly in order, in O(1) each: they are sorted by counting into as many buckets.
import { Column } from "../common/column";
import { larger, smaller } from "../common/numbers";
import { Work } from "../common/work";

@unmanaged
export class Offer {
  score: f64;
  /** What is offered, in the caller's terms. */
  first: i32;
  second: i32;
}

/** The list holds up to this many times the offers that it keeps. */
const SLACK = 2;

export class Shortlist {
  count: i32 = 0;
  /** An offer with this score or more has no chance. */
  cutoff: f64 = Infinity;
  private kept: i32 = 0;
  private offers: usize;
  private sorted: usize;
  private starts: Column<i32>;

  constructor(mostKept: i32) {
    this.offers = heap.alloc(16 * SLACK * mostKept);
    this.sorted = heap.alloc(16 * SLACK * mostKept);
    this.starts = changetype<Column<i32>>(heap.alloc(4 * (SLACK * mostKept + 2)));
  }

  clear(kept: i32): void {
    this.kept = kept;
    this.count = 0;
    this.cutoff = Infinity;
  }

  @inline
  at(rank: i32): Offer {
    return changetype<Offer>(this.offers + 16 * <usize>rank);
  }

  /** The score must be below the cutoff. */
  @inline
  add(score: f64, first: i32, second: i32): void {
    const offer = this.at(this.count++);
    offer.score = score;
    offer.first = first;
    offer.second = second;
    if (this.count === SLACK * this.kept) this.trim();
  }

  /** Sorts the offers and drops the worst. The buckets widen with the square, so that outliers do not blur the best. */
  trim(): void {
    const count = this.count;
    const starts = this.starts;
    let least = Infinity;
    let most = -Infinity;
    for (let rank = 0; rank < count; rank++) {
      least = smaller(least, this.at(rank).score);
      most = larger(most, this.at(rank).score);
    }
    const scale = (<f64>count * count) / larger(most - least, 1e-100);
    memory.fill(starts.at(0), 0, 4 * (count + 2));
    for (let rank = 0; rank < count; rank++) starts[<i32>sqrt((this.at(rank).score - least) * scale) + 1] += 1;
    for (let bucket = 0; bucket < count; bucket++) starts[bucket + 1] += starts[bucket];
    for (let rank = 0; rank < count; rank++) {
      const bucket = <i32>sqrt((this.at(rank).score - least) * scale);
      v128.store(this.sorted + 16 * <usize>starts[bucket], v128.load(changetype<usize>(this.at(rank))));
      starts[bucket] += 1;
    }
    const used = this.offers;
    this.offers = this.sorted;
    this.sorted = used;
    Work.charge(12.0 * count);
    if (count <= this.kept) return;
    this.count = this.kept;
    this.cutoff = this.at(this.kept).score;
  }
}
