// Slots by level. A ripple takes them out in one direction and adds only slots further on, so each step is O(1) but
// for skipping empty levels, 64 at a time.
import { Column } from "../../common/column";
import { newColumn, none } from "../model/records";
import { Slot } from "../timetable/slot";

export class Queue {
  static size: i32 = 0;
  /** All levels are below this. */
  static levelCount: i32 = 0;
  /** The word of `filled` at which the next search starts. */
  private static cursor: i32 = 0;
  private static firsts: Column<Slot> = none<Column<Slot>>();
  private static filled: Column<u64> = none<Column<u64>>();

  static allocate(levelCount: i32): void {
    Queue.levelCount = levelCount;
    Queue.firsts = newColumn<Slot>(levelCount);
    Queue.filled = newColumn<u64>((levelCount >> 6) + 1);
  }

  /** Does nothing if the slot is queued already. */
  @inline
  static add(slot: Slot): void {
    if (changetype<usize>(slot.queued) !== 0) return;
    const level = slot.level;
    const first = Queue.firsts[level];
    slot.queued = select<Slot>(first, slot, changetype<usize>(first) !== 0);
    Queue.firsts[level] = slot;
    Queue.filled[level >> 6] |= (<u64>1) << (<u64>level);
    Queue.size++;
  }

  /** No queued slot may lie before this level, in the direction in which they will be taken. */
  @inline
  static startAt(level: i32): void {
    Queue.cursor = level >> 6;
  }

  @inline
  static takeLowest(): Slot {
    let word = Queue.cursor;
    while (Queue.filled[word] === 0) word++;
    Queue.cursor = word;
    return Queue.take((word << 6) + <i32>ctz(Queue.filled[word]));
  }

  @inline
  static takeHighest(): Slot {
    let word = Queue.cursor;
    while (Queue.filled[word] === 0) word--;
    Queue.cursor = word;
    return Queue.take((word << 6) + 63 - <i32>clz(Queue.filled[word]));
  }

  @inline
  private static take(level: i32): Slot {
    const slot = Queue.firsts[level];
    const isLast = slot.queued === slot;
    Queue.firsts[level] = select<Slot>(none<Slot>(), slot.queued, isLast);
    Queue.filled[level >> 6] ^= (<u64>isLast) << (<u64>level);
    slot.queued = none<Slot>();
    Queue.size--;
    return slot;
  }
}
