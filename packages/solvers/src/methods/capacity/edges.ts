/** One machine's tasks in its working time, or in the mirror image of that. The order is kept from call to call. */
export class Edges {
  /** By member. `find` raises the starts. */
  readonly starts: Float64Array;
  readonly ends: Float64Array;
  private readonly byStart: Int32Array;
  /** By rank: start, end, work, and when the set from there on can finish. */
  private readonly rows: Float64Array;

  constructor(private readonly works: number[]) {
    [this.starts, this.ends] = [0, 1].map(() => new Float64Array(works.length));
    this.byStart = Int32Array.from(works.keys());
    this.rows = new Float64Array(4 * works.length);
  }

  /** Edge finding after Nuijten: a task that cannot go before or among a set follows all of it. False for an overload. O(n²). */
  find(): boolean {
    const { starts, byStart, rows } = this;
    this.sort();
    for (let bound = 0; bound < rows.length; bound += 4) {
      const limit = rows[bound + 1];
      if (limit === Infinity) continue;
      let work = 0;
      let finish = -Infinity;
      for (let row = rows.length - 4; row >= 0; row -= 4) {
        if (rows[row + 1] <= limit) {
          work += rows[row + 2];
          if (rows[row] + work > finish) finish = rows[row] + work;
        }
        rows[row + 3] = finish;
      }
      if (finish > limit) return false;
      let reach = -Infinity;
      for (let row = 0; row < rows.length && rows[row] < finish; row += 4) {
        const own = rows[row + 2];
        if (rows[row + 1] <= limit) {
          if (rows[row] + work > reach) reach = rows[row] + work;
          work -= own;
        } else if (reach + own > limit || rows[row] + work + own > limit) {
          const member = byStart[row >> 2];
          starts[member] = Math.max(starts[member], reach + own > limit ? finish : rows[row + 3]);
        }
      }
    }
    return true;
  }

  /** By insertion, as little changes between calls. */
  private sort(): void {
    const { starts, ends, works, byStart, rows } = this;
    for (let next = 1; next < byStart.length; next++) {
      const member = byStart[next];
      let rank = next;
      for (; rank > 0 && starts[byStart[rank - 1]] > starts[member]; rank--) byStart[rank] = byStart[rank - 1];
      byStart[rank] = member;
    }
    for (let rank = 0; rank < byStart.length; rank++) {
      rows[4 * rank] = starts[byStart[rank]];
      rows[4 * rank + 1] = ends[byStart[rank]];
      rows[4 * rank + 2] = works[byStart[rank]];
    }
  }
}
