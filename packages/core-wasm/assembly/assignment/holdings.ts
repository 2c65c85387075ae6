// Which row of a transportation problem holds which columns, and what it costs to pass one of them on.
import { withRoom } from "../common/column";
import { smaller } from "../common/numbers";
import { Work } from "../common/work";
import { addressOf, BLOCK } from "./frontier";
import { NONE } from "./outcome";

export class Holdings {
  /** Column-major, with `stride` entries for each column. */
  costs: StaticArray<f64> = new StaticArray<f64>(0);
  stride: i32 = 0;
  /**
   * `gaps[giver * stride + taker]` is at most the least rise in cost from passing one column between the two rows.
   * It does not depend on the prices, so a search runs on the rows alone, however many columns there are.
   * It is left as it is when the giver loses columns: a search that trips over a gap that is too low corrects it.
   */
  gaps: StaticArray<f64> = new StaticArray<f64>(0);
  rowOf: StaticArray<i32> = new StaticArray<i32>(0);
  count: StaticArray<i32> = new StaticArray<i32>(0);
  /** Each row's columns are a linked list. */
  private first: StaticArray<i32> = new StaticArray<i32>(0);
  private next: StaticArray<i32> = new StaticArray<i32>(0);

  resize(rows: i32, columns: i32): void {
    this.stride = (rows + 3) & ~3;
    this.costs = new StaticArray<f64>(this.stride * columns);
    this.gaps = withRoom(this.gaps, this.stride * this.stride + BLOCK);
    this.count = withRoom(this.count, this.stride);
    this.first = withRoom(this.first, this.stride);
    this.rowOf = withRoom(this.rowOf, columns);
    this.next = withRoom(this.next, columns);
  }

  clear(): void {
    this.gaps.fill(Infinity, 0, this.stride * this.stride);
    this.count.fill(0, 0, this.stride);
    this.first.fill(NONE, 0, this.stride);
    Work.charge(0.4 * this.stride * this.stride);
  }

  @inline
  costAt(row: i32, column: i32): f64 {
    return this.costs[column * this.stride + row];
  }

  @inline
  give(row: i32, column: i32): void {
    this.rowOf[column] = row;
    this.next[column] = this.first[row];
    this.first[row] = column;
    this.count[row] += 1;
    this.narrowGaps(row, column);
  }

  /** How many columns, up to `wanted`, can pass at the recorded gap. If none can, the gap is corrected. */
  available(giver: i32, taker: i32, wanted: i32): i32 {
    const gap = this.gaps[giver * this.stride + taker];
    let least = Infinity;
    let found = 0;
    let seen = 0;
    for (let column = this.first[giver]; column !== NONE && found < wanted; column = this.next[column]) {
      const rise = this.costAt(taker, column) - this.costAt(giver, column);
      found += <i32>(rise === gap);
      least = smaller(least, rise);
      seen++;
    }
    if (found === 0) this.gaps[giver * this.stride + taker] = least;
    Work.charge(4.0 * seen);
    return found;
  }

  /** Passes on columns that are `available`, and corrects the gap if they were the last. */
  pass(giver: i32, taker: i32, amount: i32): void {
    const gap = this.gaps[giver * this.stride + taker];
    this.count[giver] -= amount;
    Work.charge(0.3 * this.stride * amount);
    let least = Infinity;
    let seen = 0;
    for (let link = addressOf(this.first, giver); load<i32>(link) !== NONE && least > gap; seen++) {
      const column = load<i32>(link);
      const rise = this.costAt(taker, column) - this.costAt(giver, column);
      if (rise === gap && amount > 0) {
        store<i32>(link, this.next[column]);
        this.give(taker, column);
        amount--;
      } else {
        least = smaller(least, rise);
        link = addressOf(this.next, column);
      }
    }
    this.gaps[giver * this.stride + taker] = least;
    Work.charge(4.0 * seen);
  }

  /** Takes away the row's columns before `first`. */
  dropBefore(row: i32, first: i32): void {
    Work.charge(3.0 * this.count[row]);
    for (let link = addressOf(this.first, row); load<i32>(link) !== NONE; ) {
      const column = load<i32>(link);
      if (column < first) {
        store<i32>(link, this.next[column]);
        this.count[row] -= 1;
      } else {
        link = addressOf(this.next, column);
      }
    }
  }

  @inline
  private narrowGaps(row: i32, column: i32): void {
    const own = f64x2.splat(this.costAt(row, column));
    let costs = addressOf(this.costs, column * this.stride);
    let gaps = addressOf(this.gaps, row * this.stride);
    for (const end = gaps + 8 * <usize>this.stride; gaps < end; gaps += 32) {
      v128.store(gaps, f64x2.pmin(f64x2.sub(v128.load(costs), own), v128.load(gaps)));
      v128.store(gaps, f64x2.pmin(f64x2.sub(v128.load(costs, 16), own), v128.load(gaps, 16)), 16);
      costs += 32;
    }
  }
}
