// Records what a move changes, so that it can be taken back in time proportional to that.
import { Column } from "../../common/column";
import { Work } from "../../common/work";
import { newColumn, none } from "../../shop/model/records";
import { restOf } from "../model/costs";
import { Booking, Mode, Plant, State, Step } from "../model/plant";
import { Profile } from "./profile";
import { reindex } from "./time-index";
import { Totals, totals } from "./totals";

const COPY_BYTES: usize = (offsetof<Booking>() + 15) & ~15;

@unmanaged
class Change {
  from: f64;
  to: f64;
  amount: f64;
  profile: Profile;
}

const CHANGE_BYTES: usize = (offsetof<Change>() + 7) & ~7;

export class Journal {
  static move: i32 = 1;
  /** The steps that the move has touched. Heads of stations are among them. */
  static touched: Column<Step> = none<Column<Step>>();
  static touchedCount: i32 = 0;
  /** The steps that kept moves have touched since the best plan was last brought up to date. */
  static unsaved: Column<Step> = none<Column<Step>>();
  static unsavedCount: i32 = 0;
}

let copies: usize = 0;
let changes: usize = 0;
let changeBytes: usize = 0;
let changeRoom: usize = 256 * CHANGE_BYTES;
const totalsBefore = memory.data(offsetof<Totals>(), 16);

export function createJournal(): void {
  const count = Plant.stepCount + Plant.stationCount;
  Journal.touched = newColumn<Step>(count);
  Journal.unsaved = newColumn<Step>(count);
  copies = heap.alloc(<usize>count * COPY_BYTES);
  changes = heap.alloc(changeRoom);
}

function copyBooking(target: usize, source: usize): void {
  for (let offset: usize = 0; offset < COPY_BYTES; offset += 16)
    v128.store(target + offset, v128.load(source + offset));
}

/** Must come before any change to the step. The first time in a move, its request becomes: to stay as it is. */
export function touch(step: Step): void {
  if (step.touchedIn !== Journal.move) record(step);
}

function record(step: Step): void {
  step.touchedIn = Journal.move;
  copyBooking(copies + <usize>Journal.touchedCount * COPY_BYTES, changetype<usize>(step));
  Journal.touched[Journal.touchedCount++] = step;
  step.wantedMode = step.mode;
  step.onlyMode = none<Mode>();
  step.key = step.cap = step.start;
  step.floor = step.endFloor = step.together = 0;
  step.isFree = step.isQueued = false;
  Work.charge(90);
}

/** Takes `amount` of the resource, or gives it back if that is negative. */
export function take(profile: Profile, from: f64, to: f64, amount: f64): void {
  if (from >= to) return;
  if (changeBytes === changeRoom) {
    changeRoom *= 2;
    changes = heap.realloc(changes, changeRoom);
  }
  const change = changetype<Change>(changes + changeBytes);
  changeBytes += CHANGE_BYTES;
  change.profile = profile;
  change.from = from;
  change.to = to;
  change.amount = amount;
  profile.add(from, to, -amount);
}

/** Keeps the move, and begins the next. */
export function commit(): void {
  for (let index = 0; index < Journal.touchedCount; index++) {
    const step = Journal.touched[index];
    if (step.index < 0) continue;
    reindex(step);
    if (Plant.canForesee && step.state === State.Booked && step.previous) step.restsAt = restOf(step);
    if (!step.isUnsaved) Journal.unsaved[Journal.unsavedCount++] = step;
    step.isUnsaved = true;
  }
  memory.copy(totalsBefore, changetype<usize>(totals), offsetof<Totals>());
  beginMove();
}

export function undo(): void {
  while (changeBytes > 0) {
    changeBytes -= CHANGE_BYTES;
    const change = changetype<Change>(changes + changeBytes);
    change.profile.add(change.from, change.to, change.amount);
  }
  for (let index = 0; index < Journal.touchedCount; index++) {
    const step = Journal.touched[index];
    const cost = step.cost;
    const isAway = step.isAway;
    copyBooking(changetype<usize>(step), copies + <usize>index * COPY_BYTES);
    if (step.cost !== cost) step.job.cost += step.cost - cost;
    if (step.isAway !== isAway) step.job.awayCount += isAway ? -1 : 1;
  }
  memory.copy(changetype<usize>(totals), totalsBefore, offsetof<Totals>());
  beginMove();
}

function beginMove(): void {
  changeBytes = 0;
  Journal.touchedCount = 0;
  Journal.move++;
}
