// Orders of the activities for the serial builder.
import { Column } from "../common/column";
import { randomBelow } from "../common/random";
import { Work } from "../common/work";
import { newColumn, none } from "../shop/model/records";
import { Direction, Project } from "./serial";

let counts = none<Column<i32>>();
let sorted = none<Column<i32>>();
let shuffled = none<Column<i32>>();
let cursors = none<Column<i32>>();
let stack = none<Column<i32>>();

/** Keys lie below `mostKeys`. */
export function createOrders(mostKeys: i32): void {
  counts = newColumn<i32>(mostKeys + 1);
  sorted = newColumn<i32>(Project.count);
  shuffled = newColumn<i32>(Project.count);
  cursors = newColumn<i32>(Project.count);
  stack = newColumn<i32>(Project.count);
  for (let activity = 0; activity < Project.count; activity++) shuffled[activity] = activity;
}

/**
 * By rising key, with ties in an order that drifts at random. What an activity waits for is drawn ahead of it where the
 * keys have it later. O(activities + arcs + largest key).
 */
export function orderByKeys(direction: Direction, keys: Column<i32>, order: Column<i32>): void {
  const count = Project.count;
  let largest = 0;
  for (let activity = 0; activity < count; activity++) {
    largest = max(largest, keys[activity]);
    cursors[activity] = direction.arcStart[activity];
  }
  for (let swaps = count >> 3; swaps >= 0; swaps--) {
    const first = randomBelow(count);
    const second = randomBelow(count);
    const activity = shuffled[first];
    shuffled[first] = shuffled[second];
    shuffled[second] = activity;
  }
  memory.fill(counts.at(0), 0, 4 * (largest + 2));
  for (let activity = 0; activity < count; activity++) counts[keys[activity] + 1] = counts[keys[activity] + 1] + 1;
  for (let key = 0; key < largest; key++) counts[key + 1] = counts[key + 1] + counts[key];
  for (let rank = 0; rank < count; rank++) {
    const activity = shuffled[rank];
    const place = counts[keys[activity]];
    counts[keys[activity]] = place + 1;
    sorted[place] = activity;
  }

  const PLACED = -1;
  for (let rank = 0, placed = 0; rank < count; rank++) {
    stack[0] = sorted[rank];
    for (let depth = cursors[sorted[rank]] === PLACED ? -1 : 0; depth >= 0; ) {
      const activity = stack[depth];
      const last = direction.arcStart[activity + 1];
      let arc = cursors[activity];
      while (arc < last && cursors[direction.arcFrom[arc]] === PLACED) arc++;
      if (arc < last) {
        cursors[activity] = arc;
        stack[++depth] = direction.arcFrom[arc];
      } else {
        cursors[activity] = PLACED;
        order[placed++] = activity;
        depth--;
      }
    }
  }
  Work.charge(38 * count + 3 * largest);
}
