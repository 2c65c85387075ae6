// The columns of one shortest-path search, with the row scan that takes nearly all of the time.
import { withRoom } from "../common/column";
import { smaller } from "../common/numbers";
import { Work } from "../common/work";

/** Columns are scanned in blocks of this many. A scan may read up to a block beyond the end of its row. */
export const BLOCK = 16;

export function addressOf<T>(array: StaticArray<T>, index: i32): usize {
  return changetype<usize>(array) + ((<usize>index) << alignof<T>());
}

export function leastLane(pair: v128): f64 {
  return smaller(f64x2.extract_lane(pair, 0), f64x2.extract_lane(pair, 1));
}

function relaxPair(costs: usize, state: usize, base: v128): v128 {
  const offered = f64x2.sub(f64x2.add(v128.load(costs), base), v128.load(state, BLOCK * 8));
  const distance = f64x2.pmin(offered, v128.load(state));
  v128.store(state, distance);
  return distance;
}

/**
 * A closed column has an infinite distance and a price of -Infinity, so the scan needs neither a mask nor a branch.
 * It records no predecessors either: the few on the final path are found again from the distances.
 */
export class Frontier {
  /** The closed columns in the order of closing, and their distances. */
  closed: StaticArray<i32> = new StaticArray<i32>(0);
  closedAt: StaticArray<f64> = new StaticArray<f64>(0);
  closedCount: i32 = 0;
  private blockCount: i32 = 0;
  /** For each block, its distances and then its prices. */
  private state: StaticArray<f64> = new StaticArray<f64>(0);
  /** For each block, two distances of which one is its least. */
  private nearest: StaticArray<f64> = new StaticArray<f64>(0);
  private openCount: StaticArray<i32> = new StaticArray<i32>(0);

  resize(columns: i32): void {
    this.blockCount = (columns + BLOCK - 1) / BLOCK;
    this.closed = withRoom(this.closed, columns);
    this.closedAt = withRoom(this.closedAt, columns);
    this.state = withRoom(this.state, 2 * BLOCK * this.blockCount);
    this.nearest = withRoom(this.nearest, 2 * this.blockCount);
    this.openCount = withRoom(this.openCount, this.blockCount);
  }

  /** Opens every column. `prices` must fill whole blocks, with -Infinity beyond the last column. */
  reset(prices: StaticArray<f64>, columns: i32): void {
    const far = f64x2.splat(Infinity);
    for (let block = 0; block < this.blockCount; block++) {
      const state = addressOf(this.state, 2 * BLOCK * block);
      const from = addressOf(prices, BLOCK * block);
      for (let offset: usize = 0; offset < <usize>BLOCK * 8; offset += 16) {
        v128.store(state + offset, far);
        v128.store(state + offset, v128.load(from + offset), BLOCK * 8);
      }
      this.openCount[block] = min(BLOCK, columns - BLOCK * block);
    }
    this.closedCount = 0;
    Work.charge(10 + 0.5 * columns);
  }

  /** Offers each open column `cost + base - price`, and returns the least distance of an open column. */
  scan(costs: usize, offset: f64): f64 {
    const base = f64x2.splat(offset);
    let least = f64x2.splat(Infinity);
    let state = changetype<usize>(this.state);
    let nearest = changetype<usize>(this.nearest);
    let open = changetype<usize>(this.openCount);
    for (const end = addressOf(this.openCount, this.blockCount); open < end; open += 4) {
      let near = f64x2.splat(Infinity);
      if (load<i32>(open) !== 0) {
        near = f64x2.pmin(relaxPair(costs, state, base), relaxPair(costs + 16, state + 16, base));
        near = f64x2.pmin(near, relaxPair(costs + 32, state + 32, base));
        near = f64x2.pmin(near, relaxPair(costs + 48, state + 48, base));
        near = f64x2.pmin(near, relaxPair(costs + 64, state + 64, base));
        near = f64x2.pmin(near, relaxPair(costs + 80, state + 80, base));
        near = f64x2.pmin(near, relaxPair(costs + 96, state + 96, base));
        near = f64x2.pmin(near, relaxPair(costs + 112, state + 112, base));
        least = f64x2.pmin(least, near);
      }
      v128.store(nearest, near);
      nearest += 16;
      costs += BLOCK * 8;
      state += BLOCK * 16;
    }
    Work.charge(25 + 8.0 * this.blockCount);
    return leastLane(least);
  }

  /** Closes every column that the last scan left within `level`. */
  closeWithin(level: f64): void {
    const levels = f64x2.splat(level);
    for (let block = 0; block < this.blockCount; block++) {
      if (!v128.any_true(f64x2.le(v128.load(addressOf(this.nearest, 2 * block)), levels))) continue;
      const state = addressOf(this.state, 2 * BLOCK * block);
      let within = 0;
      for (let lane = 0; lane < BLOCK; lane += 2) {
        within |= i64x2.bitmask(f64x2.le(v128.load(state + 8 * lane), levels)) << lane;
      }
      for (; within !== 0; within &= within - 1) {
        this.close(BLOCK * block + ctz(within), load<f64>(state + 8 * ctz(within)));
      }
    }
  }

  @inline
  close(column: i32, distance: f64): void {
    const block = <i32>(<u32>column / BLOCK);
    const state = addressOf(this.state, column + BLOCK * block);
    store<f64>(state, Infinity);
    store<f64>(state, -Infinity, BLOCK * 8);
    this.openCount[block] -= 1;
    this.closed[this.closedCount] = column;
    this.closedAt[this.closedCount++] = distance;
  }
}
