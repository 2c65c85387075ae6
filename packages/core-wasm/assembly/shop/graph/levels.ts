// Keeps the levels rising along all machines and arcs while slots move, which also finds every cycle.
import { Column } from "../../common/column";
import { Work } from "../../common/work";
import { newColumn, none } from "../model/records";
import { Shop } from "../model/shop";
import { Journal } from "../timetable/journal";
import { Slot, slotOf } from "../timetable/slot";
import { Queue } from "./queue";

/** A move that would raise more levels than this is given up. */
const MOST_RAISES = 1024;

export class Levels {
  /** The raises that were kept since the levels last followed the times. The more, the further raises spread. */
  static wear: i32 = 0;
  private static raised: Column<Slot> = none<Column<Slot>>();
  private static oldLevels: Column<i32> = none<Column<i32>>();
  private static size: i32 = 0;

  static allocate(): void {
    Levels.raised = newColumn<Slot>(MOST_RAISES);
    Levels.oldLevels = newColumn<i32>(MOST_RAISES);
    Queue.allocate(2 * Shop.operationCount + MOST_RAISES);
  }

  /**
   * Gives a level to a slot that has just been put in, and raises what follows it. All other arcs must be in order.
   * Returns false if the move must be undone, as it closes a cycle or reaches too far.
   */
  static admit(slot: Slot): bool {
    let least = max(slot.previous.level, slot.before.level) + 1;
    for (let arc = 1; !slot.isPlain && arc < slot.operation.predecessorCount; arc++) {
      least = max(least, slotOf(slot.operation.predecessors[arc]).level + 1);
    }
    let entry = Levels.size;
    if (!Levels.set(slot, max(least, min(slot.level, min(slot.next.level, slot.after.level) - 1)))) return false;
    for (; entry < Levels.size; entry++) {
      const raised = Levels.raised[entry];
      if (!Levels.lift(raised.next, raised.level, slot) || !Levels.lift(raised.after, raised.level, slot)) return false;
      for (let arc = 1; !raised.isPlain && arc < raised.operation.successorCount; arc++) {
        if (!Levels.lift(slotOf(raised.operation.successors[arc]), raised.level, slot)) return false;
      }
    }
    return true;
  }

  @inline
  private static lift(slot: Slot, above: i32, origin: Slot): bool {
    return slot.level > above || (slot !== origin && Levels.set(slot, above + 1));
  }

  private static set(slot: Slot, level: i32): bool {
    if (Levels.size === MOST_RAISES || level >= Queue.levelCount) {
      Levels.wear++;
      return false;
    }
    Levels.raised[Levels.size] = slot;
    Levels.oldLevels[Levels.size++] = slot.level;
    slot.level = level;
    return true;
  }

  static keep(): void {
    Work.charge(5.0 * Levels.size);
    Levels.wear += Levels.size;
    Levels.size = 0;
  }

  /** Takes back the whole move. A slot may have been saved after a raise, so the levels are restored last. */
  static undoMove(): void {
    Work.charge(6.0 * Levels.size);
    Journal.undo();
    while (Levels.size > 0) {
      Levels.size--;
      Levels.raised[Levels.size].level = Levels.oldLevels[Levels.size];
    }
  }
}
