// The slots that the flow can ever touch, numbered densely as places, and which of them are full.
//
// A job takes a slot of a stretch only when all slots from the anchor up to it are full, and a full slot stays full. So a
// run of full slots holds at least as many anchors as slots, and each of its slots is covered if the anchors are spread
// out one to a slot, to the left or to the right. That makes O(n) places, however long the horizon is.
import { copyEntries } from "../common/column";
import { larger, smaller } from "../common/numbers";
import { Work } from "../common/work";
import { capacityOf, Slots, stretchAt } from "./slots";

/** The slot of each place. Neighbours of a full place are neighbours in time. */
export let slotOfPlace = new StaticArray<f64>(0);

export class Occupancy {
  room: StaticArray<i32>;
  /** Links from a full place towards the next open one on each side, shortened as they are followed. */
  private left: StaticArray<i32>;
  private right: StaticArray<i32>;

  constructor(count: i32) {
    this.room = new StaticArray<i32>(count);
    this.left = new StaticArray<i32>(count);
    this.right = new StaticArray<i32>(count);
    for (let place = 0; place < count; place++) {
      this.room[place] = capacityOf(slotOfPlace[place]);
      this.left[place] = place;
      this.right[place] = place;
    }
  }

  /** The first place with room from `place` on. */
  @inline
  firstOpen(place: i32, direction: i32): i32 {
    const links = direction > 0 ? this.right : this.left;
    while (links[place] !== place) {
      const next = links[links[place]];
      links[place] = next;
      place = next;
    }
    return place;
  }

  take(place: i32): void {
    this.room[place] -= 1;
    if (this.room[place] > 0) return;
    this.left[place] = place - 1;
    this.right[place] = place + 1;
  }

  copy(other: Occupancy): void {
    copyEntries(this.room, other.room, this.room.length);
    copyEntries(this.left, other.left, this.room.length);
    copyEntries(this.right, other.right, this.room.length);
  }
}

export function stretchCount(): i32 {
  return Slots.stretchCount;
}

export function writeAnchors(anchors: StaticArray<f64>): void {
  for (let index = 0; index < Slots.stretchCount; index++) anchors[index] = stretchAt(index).anchor;
}

/** Writes the covered slots and one more at each side, as far as `slots` has room, and returns their number. */
function listSlots(anchors: StaticArray<f64>, leftmost: StaticArray<f64>, slots: StaticArray<f64>): i32 {
  let count = 0;
  let rightmost = -Infinity;
  let next = -Infinity;
  for (let rank = 0; rank < anchors.length; rank++) {
    rightmost = larger(anchors[rank], rightmost + 1);
    for (next = larger(next, leftmost[rank] - 1); next <= rightmost + 1; next++) {
      if (count < slots.length) slots[count] = next;
      count++;
    }
  }
  return count;
}

/** `anchors` are those of all stretches, rising. */
export function definePlaces(anchors: StaticArray<f64>): void {
  const leftmost = new StaticArray<f64>(anchors.length);
  let slot = Infinity;
  for (let rank = anchors.length - 1; rank >= 0; rank--) {
    slot = smaller(anchors[rank], slot - 1);
    leftmost[rank] = slot;
  }
  slotOfPlace = new StaticArray<f64>(listSlots(anchors, leftmost, new StaticArray<f64>(0)));
  listSlots(anchors, leftmost, slotOfPlace);
  for (let index = 0; index < Slots.stretchCount; index++) {
    const stretch = stretchAt(index);
    let low = 0;
    for (let high = slotOfPlace.length - 1; low < high; ) {
      const middle = (low + high) >> 1;
      if (slotOfPlace[middle] < stretch.anchor) low = middle + 1;
      else high = middle;
    }
    stretch.place = low;
  }
  Work.charge(200.0 * anchors.length);
}
