// What the present move has changed, so that it can be taken back.
import { Column } from "../../common/column";
import { newColumn, none } from "../model/records";
import { Shop } from "../model/shop";
import { Slot } from "./slot";

const SAVED_BYTES = offsetof<Slot>("latest");

/** Sums over the timetable. */
export class Totals {
  /** The costs of all changeovers. */
  static tolls: f64 = 0;
  /** The working time that operations and changeovers take. */
  static busy: f64 = 0;
}

export class Journal {
  /** The slots that the move has edited, and the ends of machines beside them. */
  static slots: Column<Slot> = none<Column<Slot>>();
  static size: i32 = 0;
  static tolls: f64 = 0;
  static busy: f64 = 0;
  private static copies: usize = 0;
  private static move: i32 = 0;

  static allocate(): void {
    const capacity = Shop.operationCount + 2 * Shop.machineCount;
    Journal.slots = newColumn<Slot>(capacity);
    Journal.copies = heap.alloc(<usize>capacity * SAVED_BYTES);
  }

  /** Keeps all that has been done, and starts the next move. */
  @inline
  static begin(): void {
    Journal.move++;
    Journal.size = 0;
    Journal.tolls = Totals.tolls;
    Journal.busy = Totals.busy;
  }

  @inline
  static holds(slot: Slot): bool {
    return slot.stamp === Journal.move;
  }

  /** Call it before a slot is first changed. */
  @inline
  static save(slot: Slot): void {
    if (Journal.holds(slot)) return;
    slot.stamp = Journal.move;
    copySaved(Journal.copies + <usize>Journal.size * SAVED_BYTES, changetype<usize>(slot));
    Journal.slots[Journal.size++] = slot;
  }

  static undo(): void {
    for (let entry = 0; entry < Journal.size; entry++) {
      copySaved(changetype<usize>(Journal.slots[entry]), Journal.copies + <usize>entry * SAVED_BYTES);
    }
    Totals.tolls = Journal.tolls;
    Totals.busy = Journal.busy;
    Journal.begin();
  }
}

/** `memory.copy` would be a call out of WASM. */
function copySaved(target: usize, source: usize): void {
  if (SAVED_BYTES !== 5 * sizeof<v128>()) ERROR("the saved part of a slot must be five vectors");
  v128.store(target, v128.load(source));
  v128.store(target, v128.load(source, 16), 16);
  v128.store(target, v128.load(source, 32), 32);
  v128.store(target, v128.load(source, 48), 48);
  v128.store(target, v128.load(source, 64), 64);
}
