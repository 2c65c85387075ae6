// The Hungarian method for few rows that each take many columns. A path costs O(rows^2) and the columns of its rows.
import { withRoom } from "../common/column";
import { larger } from "../common/numbers";
import { STEP_WORK, Work } from "../common/work";
import { addressOf, BLOCK, Frontier, leastLane } from "./frontier";
import { Holdings } from "./holdings";
import { Outcome } from "./outcome";

/**
 * Gives each row as many columns as its supply, at the least sum. One more row, free of cost, takes the spare columns.
 * Call `resize`, fill `held.costs`, set `supply` and `rowPrice`, then `begin` and `advance`.
 *
 * Every column is always held by a row whose cost less its price is least. So the rows' prices are the whole of a warm
 * start, and what remains is to pass columns along shortest paths from rows with too many to rows with too few.
 */
export class Transport {
  held: Holdings = new Holdings();
  supply: StaticArray<i32> = new StaticArray<i32>(0);
  /** -Infinity for a row without supply. At the end the spare row's is 0. */
  rowPrice: StaticArray<f64> = new StaticArray<f64>(0);
  /** Set at the end. */
  columnPrice: StaticArray<f64> = new StaticArray<f64>(0);
  augmentations: i32 = 0;
  /** After `Infeasible`, the rows that it has not closed have too few allowed columns. */
  frontier: Frontier = new Frontier();
  /** From a row with too few columns back to one with too many. */
  private path: StaticArray<i32> = new StaticArray<i32>(0);
  private value: f64 = 0;
  private spareRow: i32 = 0;
  private from: i32 = 0;
  private to: i32 = 0;
  private dealt: i32 = 0;

  /** The dual value, which is the optimum at the end. */
  get bound(): f64 {
    return this.dealt < this.to ? -Infinity : this.value;
  }

  resize(rows: i32, columns: i32): void {
    this.spareRow = rows;
    this.held.resize(rows + 1, columns);
    this.frontier.resize(rows + 1);
    this.supply = withRoom(this.supply, rows + 1);
    this.path = withRoom(this.path, rows + 1);
    this.rowPrice = withRoom(this.rowPrice, rows + 1 + BLOCK);
    this.rowPrice.fill(-Infinity, rows + 1, rows + 1 + BLOCK);
    this.columnPrice = withRoom(this.columnPrice, columns);
  }

  /** Uses only the columns `from..to`, which must be enough for the supplies. */
  begin(from: i32, to: i32): void {
    this.from = this.dealt = from;
    this.to = to;
    this.value = 0;
    this.augmentations = 0;
    this.supply[this.spareRow] = to - from;
    this.rowPrice[this.spareRow] = 0;
    for (let row = 0; row < this.spareRow; row++) {
      this.supply[this.spareRow] -= this.supply[row];
      if (this.supply[row] === 0) this.rowPrice[row] = -Infinity;
      else this.value += this.rowPrice[row] * this.supply[row];
    }
    this.held.clear();
  }

  /** Instead of `begin`, after `Optimal` and with the same supplies: moves both ends of the columns to later ones. */
  slide(from: i32, to: i32): void {
    if (from >= this.to) {
      this.begin(from, to);
      return;
    }
    for (let row = 0; row <= this.spareRow; row++) this.held.dropBefore(row, from);
    for (let column = this.from; column < from; column++) this.value -= this.columnPrice[column];
    this.supply[this.spareRow] += to - from - (this.to - this.from);
    this.from = from;
    this.to = to;
    this.augmentations = 0;
  }

  /** Works until the step's work is spent, or the value is above `limit`. */
  advance(limit: f64): Outcome {
    for (; this.dealt < this.to; this.dealt++) {
      if (Work.spent > STEP_WORK) return Outcome.Running;
      this.deal(this.dealt);
    }
    while (this.value <= limit) {
      if (Work.spent > STEP_WORK) return Outcome.Running;
      const outcome = this.augment();
      if (outcome === Outcome.Infeasible) return outcome;
      if (outcome === Outcome.Optimal) {
        this.finish();
        if (this.value <= limit) return outcome;
      }
    }
    return Outcome.AboveLimit;
  }

  @inline
  private surplus(row: i32): i32 {
    return this.held.count[row] - this.supply[row];
  }

  @inline
  private wants(row: i32, column: i32, least: f64): bool {
    return this.held.costAt(row, column) - this.rowPrice[row] <= least && this.surplus(row) < 0;
  }

  /** Of the rows that tie it prefers one that lacks columns: the column's last holder, then its neighbour's. */
  private deal(column: i32): void {
    const held = this.held;
    let costs = addressOf(held.costs, column * held.stride);
    let prices = changetype<usize>(this.rowPrice);
    let first = f64x2.splat(Infinity);
    let second = first;
    for (const end = addressOf(this.rowPrice, held.stride); prices < end; prices += 32) {
      first = f64x2.pmin(first, f64x2.sub(v128.load(costs), v128.load(prices)));
      second = f64x2.pmin(second, f64x2.sub(v128.load(costs, 16), v128.load(prices, 16)));
      costs += 32;
    }
    const least = leastLane(f64x2.pmin(first, second));
    let owner = held.rowOf[column];
    if (!this.wants(owner, column, least) && column > this.from) owner = held.rowOf[column - 1];
    if (!this.wants(owner, column, least)) {
      for (let row = 0; row <= this.spareRow; row++) {
        if (held.costAt(row, column) - this.rowPrice[row] > least) continue;
        owner = row;
        if (this.surplus(row) < 0) break;
      }
    }
    held.give(owner, column);
    this.value += least;
    Work.charge(5 + 0.6 * held.stride);
  }

  /** Dijkstra's search from all rows with too many columns to the nearest with too few. */
  private augment(): Outcome {
    const frontier = this.frontier;
    const prices = this.rowPrice;
    frontier.reset(prices, this.spareRow + 1);
    let excess = 0;
    for (let row = 0; row <= this.spareRow; row++) {
      if (this.surplus(row) <= 0) continue;
      excess += this.surplus(row);
      frontier.close(row, 0);
    }
    if (excess === 0) return Outcome.Optimal;
    const sources = frontier.closedCount;
    let level = 0.0;
    let scanned = 0;
    while (true) {
      const row = frontier.closed[scanned];
      const gaps = addressOf(this.held.gaps, row * this.held.stride);
      const least = frontier.scan(gaps, frontier.closedAt[scanned] + prices[row]);
      const known = frontier.closedCount;
      if (++scanned === known) {
        if (least === Infinity) return Outcome.Infeasible;
        level = larger(level, least);
      }
      if (least <= level) frontier.closeWithin(level);
      for (let place = known; place < frontier.closedCount; place++) {
        if (this.surplus(frontier.closed[place]) >= 0) continue;
        this.passAlong(this.tracePath(place, scanned, sources));
        for (let other = 0; other < frontier.closedCount; other++) {
          prices[frontier.closed[other]] -= level - frontier.closedAt[other];
        }
        this.value += level * excess;
        return Outcome.Running;
      }
    }
  }

  /** Fills `path` with the rows whose offers equal the distances, and returns the place of its last row. */
  private tracePath(place: i32, scanned: i32, sources: i32): i32 {
    const frontier = this.frontier;
    let length = 0;
    this.path[0] = frontier.closed[place];
    while (place >= sources) {
      const taker = frontier.closed[place];
      let step = 0;
      for (const last = min(place, scanned) - 1; step < last; step++) {
        const giver = frontier.closed[step];
        const gap = this.held.gaps[giver * this.held.stride + taker];
        const offer = gap + (frontier.closedAt[step] + this.rowPrice[giver]) - this.rowPrice[taker];
        if (offer <= frontier.closedAt[place]) break;
      }
      place = step;
      this.path[++length] = frontier.closed[place];
    }
    return length;
  }

  /** Passes all the columns that tie at once. That is none if a gap on the path was too low. */
  private passAlong(length: i32): void {
    const path = this.path;
    let amount = min(this.surplus(path[length]), -this.surplus(path[0]));
    for (let step = 0; step < length && amount > 0; step++) {
      amount = this.held.available(path[step + 1], path[step], amount);
    }
    if (amount === 0) return;
    for (let step = 0; step < length; step++) this.held.pass(path[step + 1], path[step], amount);
    this.augmentations++;
  }

  private finish(): void {
    const held = this.held;
    for (let row = 0; row <= this.spareRow; row++) this.rowPrice[row] -= this.rowPrice[this.spareRow];
    let total = 0.0;
    for (let column = this.from; column < this.to; column++) {
      const cost = held.costAt(held.rowOf[column], column);
      this.columnPrice[column] = cost - this.rowPrice[held.rowOf[column]];
      total += cost;
    }
    this.value = total;
    Work.charge(3.0 * (this.to - this.from));
  }
}
