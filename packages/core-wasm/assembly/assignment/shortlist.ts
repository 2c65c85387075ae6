// A start for a large assignment: the same method on each row's few cheapest columns, which often hold the optimum.
import { Heap } from "../common/heap";
import { larger } from "../common/numbers";
import { STEP_WORK, Work } from "../common/work";
import { Assignment } from "./assignment";
import { addressOf } from "./frontier";
import { NONE } from "./outcome";

/** In a random matrix a row's optimal column is beyond its k cheapest with probability 2^-k. */
const LISTED = 16;

/** Where the rows all want the same columns the lists are of no use. That shows early, as rows that find no path. */
const MOST_FAILURES = 16;

/** Leaves prices and a matching in the matrix, which must be clear. They prove nothing: `begin` checks them. */
export class Shortlist {
  augmentations: i32 = 0;
  /** For each row, cheapest first. */
  private columns: StaticArray<i32>;
  private costs: StaticArray<f64>;
  /** For each column. Infinity between searches. */
  private distance: StaticArray<f64>;
  private via: StaticArray<i32>;
  /** The cost of each column's matched pair, and of its pair with `via`. */
  private matchedCost: StaticArray<f64>;
  private viaCost: StaticArray<f64>;
  private touched: StaticArray<i32>;
  private touchedCount: i32 = 0;
  private heap: Heap;
  private listedRows: i32 = 0;
  private failures: i32 = 0;

  constructor(private matrix: Assignment) {
    this.columns = new StaticArray<i32>(LISTED * matrix.rows);
    this.costs = new StaticArray<f64>(LISTED * matrix.rows);
    this.distance = new StaticArray<f64>(matrix.columns);
    this.via = new StaticArray<i32>(matrix.columns);
    this.matchedCost = new StaticArray<f64>(matrix.columns);
    this.viaCost = new StaticArray<f64>(matrix.columns);
    this.touched = new StaticArray<i32>(matrix.columns);
    this.heap = new Heap(LISTED * matrix.rows);
    this.distance.fill(Infinity);
    matrix.rowOf.fill(NONE, 0, matrix.columns);
  }

  /** True when it is done. */
  advance(): bool {
    for (; this.listedRows < this.matrix.rows; this.listedRows++) {
      if (Work.spent > STEP_WORK) return false;
      this.list(this.listedRows);
      if (this.augment(this.listedRows)) {
        this.augmentations++;
      } else if (++this.failures > MOST_FAILURES) {
        this.matrix.clear();
        break;
      }
    }
    return true;
  }

  private list(row: i32): void {
    const matrix = this.matrix;
    const costs = this.costs;
    const columns = this.columns;
    const first = LISTED * row;
    const last = first + LISTED - 1;
    const entries = addressOf(matrix.costs, row * matrix.columns);
    costs.fill(Infinity, first, last + 1);
    let bar = f64x2.splat(Infinity);
    for (let from = 0; from < matrix.columns; from += 4) {
      const four = entries + 8 * <usize>from;
      if (!v128.any_true(f64x2.lt(f64x2.pmin(v128.load(four), v128.load(four, 16)), bar))) continue;
      for (let column = from; column < min(from + 4, matrix.columns); column++) {
        const cost = load<f64>(entries + 8 * <usize>column);
        if (cost >= costs[last]) continue;
        let place = last;
        for (; place > first && costs[place - 1] > cost; place--) {
          costs[place] = costs[place - 1];
          columns[place] = columns[place - 1];
        }
        costs[place] = cost;
        columns[place] = column;
      }
      bar = f64x2.splat(costs[last]);
    }
    Work.charge(3000 + 0.7 * matrix.columns);
  }

  /** Dijkstra's search with a heap of the matched columns. Nothing beyond the nearest free one is queued. */
  private augment(source: i32): bool {
    const prices = this.matrix.columnPrice;
    const rowOf = this.matrix.rowOf;
    const distance = this.distance;
    const heap = this.heap;
    let target = NONE;
    let nearest = Infinity;
    let row = source;
    let offset = 0.0;
    let level = -Infinity;
    heap.size = 0;
    while (true) {
      for (let place = LISTED * row; place < LISTED * (row + 1); place++) {
        // No price is above 0, so the later entries offer no less.
        if (this.costs[place] + offset >= nearest) break;
        const column = this.columns[place];
        const offered = this.costs[place] + offset - prices[column];
        if (offered >= distance[column] || offered >= nearest || distance[column] <= level) continue;
        if (distance[column] === Infinity) this.touched[this.touchedCount++] = column;
        distance[column] = larger(offered, level);
        this.via[column] = row;
        this.viaCost[column] = this.costs[place];
        if (rowOf[column] !== NONE) {
          heap.push(distance[column], column);
        } else {
          target = column;
          nearest = distance[column];
        }
      }
      Work.charge(200);
      while (heap.size > 0 && heap.topKey > distance[heap.top]) heap.pop();
      if (heap.size === 0 || heap.topKey >= nearest) break;
      level = heap.topKey;
      const entry = heap.pop();
      row = rowOf[entry];
      offset = level - (this.matchedCost[entry] - prices[entry]);
    }
    this.finishSearch(target, nearest);
    return target !== NONE;
  }

  private finishSearch(target: i32, nearest: f64): void {
    const matrix = this.matrix;
    while (this.touchedCount > 0) {
      const column = this.touched[--this.touchedCount];
      if (target !== NONE && this.distance[column] < nearest) {
        matrix.columnPrice[column] -= nearest - this.distance[column];
      }
      this.distance[column] = Infinity;
    }
    for (let column = target; column !== NONE; ) {
      const row = this.via[column];
      const left = matrix.columnOf[row];
      matrix.rowOf[column] = row;
      matrix.columnOf[row] = column;
      this.matchedCost[column] = this.viaCost[column];
      column = left;
    }
  }
}
