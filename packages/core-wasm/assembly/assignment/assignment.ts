// The Hungarian method by shortest augmenting paths, with Dorhout's warm start. O(rows^2 * columns).
import { withRoom } from "../common/column";
import { larger, smaller } from "../common/numbers";
import { STEP_WORK, Work } from "../common/work";
import { addressOf, BLOCK, Frontier, leastLane } from "./frontier";
import { NONE, Outcome } from "./outcome";

/** A pair that misses being tight by this share of its prices is kept. Whole numbers below 10^15 never do. */
const ROUNDING = 4e-16;

/**
 * Gives each row a column of its own, at the least sum or the least largest cost. Infinity forbids a pair.
 * Call `resize`, fill `costs`, then `clear` or else set `columnPrice` and `columnOf`, then `begin` and `advance`.
 *
 * For sums, no cost is below the prices of its row and column together, and a matched pair's equals them. With spare
 * columns no column's price is above 0, and at the end that of an unused one is 0.
 */
export class Assignment {
  rows: i32 = 0;
  columns: i32 = 0;
  /** Row-major. */
  costs: StaticArray<f64> = new StaticArray<f64>(0);
  rowPrice: StaticArray<f64> = new StaticArray<f64>(0);
  columnPrice: StaticArray<f64> = new StaticArray<f64>(0);
  columnOf: StaticArray<i32> = new StaticArray<i32>(0);
  rowOf: StaticArray<i32> = new StaticArray<i32>(0);
  /** A lower bound at all times, and the optimum at the end. */
  value: f64 = 0;
  augmentations: i32 = 0;
  /** The rows of the last search. After `Infeasible` they have fewer allowed columns than there are of them. */
  reached: StaticArray<i32> = new StaticArray<i32>(0);
  reachedCount: i32 = 0;
  /** What the search added to each reached row's costs. */
  private offsets: StaticArray<f64> = new StaticArray<f64>(0);
  /** The place of each reached row's column among the closed ones. */
  private entries: StaticArray<i32> = new StaticArray<i32>(0);
  /** The costs of the imagined row that takes the spare columns. */
  private zeros: StaticArray<f64> = new StaticArray<f64>(0);
  private frontier: Frontier = new Frontier();
  private bottleneck: bool = false;
  private pricedRows: i32 = 0;
  private matchedRows: i32 = 0;
  private settledColumns: i32 = 0;

  /** There must be no more rows than columns. */
  resize(rows: i32, columns: i32): void {
    this.rows = rows;
    this.columns = columns;
    const length = rows * columns + BLOCK;
    // Clearing a large matrix would take longer than solving an easy one.
    if (this.costs.length < length) {
      this.costs = changetype<StaticArray<f64>>(__new(8 * <usize>length, idof<StaticArray<f64>>()));
    }
    this.costs.fill(0, rows * columns, length);
    this.rowPrice = withRoom(this.rowPrice, rows);
    this.columnOf = withRoom(this.columnOf, rows);
    this.reached = withRoom(this.reached, rows + 1);
    this.offsets = withRoom(this.offsets, rows + 1);
    this.entries = withRoom(this.entries, rows + 1);
    this.rowOf = withRoom(this.rowOf, columns);
    this.zeros = withRoom(this.zeros, columns + BLOCK);
    this.columnPrice = withRoom(this.columnPrice, columns + BLOCK);
    this.columnPrice.fill(-Infinity, columns, columns + BLOCK);
    this.frontier.resize(columns);
  }

  /** A cold start. */
  clear(): void {
    this.columnOf.fill(NONE, 0, this.rows);
    this.columnPrice.fill(0, 0, this.columns);
  }

  /** Any finite prices and any columns will do as a start: what does not fit the costs is dropped. */
  begin(bottleneck: bool): void {
    const prices = this.columnPrice;
    this.bottleneck = bottleneck;
    this.value = bottleneck ? -Infinity : 0;
    this.pricedRows = this.matchedRows = this.augmentations = 0;
    this.settledColumns = this.rows < this.columns && !bottleneck ? 0 : this.columns;
    for (let column = 0; column < this.columns; column++) {
      this.rowOf[column] = NONE;
      if (bottleneck || (this.rows < this.columns && prices[column] > 0)) prices[column] = 0;
      this.value += prices[column];
    }
    for (let row = 0; row < this.rows; row++) {
      const column = this.columnOf[row];
      if (column !== NONE && this.rowOf[column] === NONE) this.rowOf[column] = row;
      else this.columnOf[row] = NONE;
    }
  }

  /** Works until the step's work is spent, or the value is above `limit`. */
  advance(limit: f64): Outcome {
    for (; this.pricedRows < this.rows; this.pricedRows++) {
      if (Work.spent > STEP_WORK) return Outcome.Running;
      if (!this.priceRow(this.pricedRows)) return Outcome.Infeasible;
    }
    if (this.value > limit) return Outcome.AboveLimit;
    for (; this.matchedRows < this.rows; this.matchedRows++) {
      if (this.columnOf[this.matchedRows] !== NONE) continue;
      const outcome = this.augment(this.matchedRows, limit);
      if (outcome !== Outcome.Optimal) return outcome;
    }
    // Unused columns that a warm start left below 0. A search settles one of them, and unsettles none.
    while (this.settledColumns < this.columns) {
      if (this.rowOf[this.settledColumns] !== NONE || this.columnPrice[this.settledColumns] >= 0) {
        this.settledColumns++;
        continue;
      }
      const outcome = this.augment(NONE, limit);
      if (outcome !== Outcome.Optimal) return outcome;
    }
    this.value = this.bottleneck ? -Infinity : 0;
    for (let row = 0; row < this.rows; row++) this.add(this.costAt(row, this.columnOf[row]));
    return this.value > limit ? Outcome.AboveLimit : Outcome.Optimal;
  }

  @inline
  costAt(row: i32, column: i32): f64 {
    return row === NONE ? 0 : this.costs[row * this.columns + column];
  }

  /** The least of a row's costs less the columns' prices. */
  leastInRow(row: i32): f64 {
    let costs = addressOf(this.costs, row * this.columns);
    let prices = changetype<usize>(this.columnPrice);
    let first = f64x2.splat(Infinity);
    let second = first;
    for (const end = addressOf(this.columnPrice, this.columns); prices < end; prices += 32) {
      first = f64x2.pmin(first, f64x2.sub(v128.load(costs), v128.load(prices)));
      second = f64x2.pmin(second, f64x2.sub(v128.load(costs, 16), v128.load(prices, 16)));
      costs += 32;
    }
    Work.charge(10 + 0.5 * this.columns);
    return leastLane(f64x2.pmin(first, second));
  }

  @inline
  private add(cost: f64): void {
    this.value = this.bottleneck ? larger(this.value, cost) : this.value + cost;
  }

  /** Gives the row its highest feasible price, and unmatches it unless its pair is tight. False if it has no column. */
  private priceRow(row: i32): bool {
    const least = this.leastInRow(row);
    this.reached[0] = row;
    this.reachedCount = 1;
    if (least === Infinity) return false;
    this.rowPrice[row] = least;
    this.add(least);
    const column = this.columnOf[row];
    if (column === NONE) return true;
    const cost = this.costAt(row, column);
    const price = this.columnPrice[column];
    const allowed = this.bottleneck ? this.value : least + ROUNDING * larger(abs(least), abs(price));
    if (cost - price > allowed) this.columnOf[row] = this.rowOf[column] = NONE;
    return true;
  }

  /**
   * Dijkstra's search from a free row, or from the row of the spare columns, to a free column. `Optimal` means that it
   * found one. For the bottleneck a column's distance is its cheapest pair, and all within the value count as equal.
   */
  private augment(source: i32, limit: f64): Outcome {
    if (Work.spent > STEP_WORK) return Outcome.Running;
    const frontier = this.frontier;
    const bottleneck = this.bottleneck;
    frontier.reset(this.columnPrice, this.columns);
    if (source === NONE) {
      for (let column = 0; column < this.columns; column++) {
        if (this.rowOf[column] === NONE && this.columnPrice[column] >= 0) frontier.close(column, 0);
      }
    }
    let level = bottleneck ? this.value : 0;
    let row = source;
    let entry = frontier.closedCount - 1;
    this.reachedCount = 0;
    while (true) {
      const offset = bottleneck || row === NONE ? 0 : level - this.rowPrice[row];
      this.reached[this.reachedCount] = row;
      this.entries[this.reachedCount] = entry;
      this.offsets[this.reachedCount++] = offset;
      const costs = row === NONE ? changetype<usize>(this.zeros) : addressOf(this.costs, row * this.columns);
      const least = frontier.scan(costs, offset);
      const known = frontier.closedCount;
      if (++entry === known) {
        if (least === Infinity) return Outcome.Infeasible;
        level = larger(level, least);
        if ((bottleneck ? level : this.value + level) > limit) {
          this.add(level);
          return Outcome.AboveLimit;
        }
      }
      if (least <= level) frontier.closeWithin(level);
      for (let place = known; place < frontier.closedCount; place++) {
        if (this.rowOf[frontier.closed[place]] !== NONE) continue;
        this.shiftAlong(place);
        if (!bottleneck) this.reprice(source, level);
        this.add(level);
        this.augmentations++;
        return Outcome.Optimal;
      }
      row = this.rowOf[frontier.closed[entry]];
    }
  }

  /** Rematches along the path to the closed column at `place`. Its rows are those whose offers equal the distances. */
  private shiftAlong(place: i32): void {
    const frontier = this.frontier;
    for (let step = this.reachedCount - 1; step >= 0; step--) {
      const row = this.reached[step];
      const column = frontier.closed[place];
      if (
        step > 0 &&
        this.costAt(row, column) + this.offsets[step] - this.columnPrice[column] > frontier.closedAt[place]
      ) {
        continue;
      }
      this.rowOf[column] = row;
      if (row !== NONE) this.columnOf[row] = column;
      place = this.entries[step];
    }
    Work.charge(10.0 * this.reachedCount);
  }

  private reprice(source: i32, level: f64): void {
    const frontier = this.frontier;
    const prices = this.columnPrice;
    if (source === NONE) {
      // All prices shift, so that those of the spare columns stay 0. They are set, as a sum might miss 0 by rounding.
      for (let place = 0; place < frontier.closedCount; place++) {
        frontier.closedAt[place] += prices[frontier.closed[place]];
      }
      for (let column = 0; column < this.columns; column++) prices[column] = smaller(0, prices[column] + level);
      for (let place = 0; place < frontier.closedCount; place++) {
        prices[frontier.closed[place]] = smaller(0, frontier.closedAt[place]);
      }
      for (let row = 0; row < this.rows; row++) this.tighten(row);
      return;
    }
    for (let place = 0; place < frontier.closedCount; place++) {
      prices[frontier.closed[place]] -= level - frontier.closedAt[place];
    }
    for (let step = 0; step < this.reachedCount; step++) this.tighten(this.reached[step]);
  }

  @inline
  private tighten(row: i32): void {
    this.rowPrice[row] = this.costAt(row, this.columnOf[row]) - this.columnPrice[this.columnOf[row]];
  }
}
