// The records of a plant with rules. Times are real ticks. A step's record also holds where it is booked.
import { Column } from "../../common/column";
import { Calendar } from "../../model/calendar";
import { Job as CostTerm } from "../../model/machine";
import { none, Records } from "../../shop/model/records";
import { Profile } from "../bookings/profile";

@unmanaged
export class Resource {
  free: Profile;
  /** The steps that may use it for their work, if they are few. Otherwise there are none here. */
  users: Column<i32>;
  userCount: i32;
  /** No two needs of it fit at once. */
  isSingle: bool;
}

@unmanaged
export class Need {
  amount: f64;
  resource: Resource;
}

@unmanaged
export class Needs {
  count: i32;
  entries: Records<Need>;

  has(resource: Resource): bool {
    for (let index = 0; index < this.count; index++) if (this.entries[index].resource === resource) return true;
    return false;
  }
}

export enum Kind {
  Sequence = 0,
  Batches = 1,
  Unlimited = 2,
}

/** A machine. Unless it is unlimited, its runs form a list in the order of time. */
@unmanaged
export class Station {
  capacity: f64;
  costRate: f64;
  /** How much its time counts in `busy`. */
  tightness: f64;
  kind: Kind;
  /** Stands before the first run, with the family that the machine is set for. It ends when the machine is available. */
  head: Step;
  /** Where the last search of the list ended. It may have left the list since. */
  cursor: Step;
  /** While an old plan is put down: the last of its steps so far. */
  latest: Step;
}

@unmanaged
export class Mode {
  duration: f64;
  handover: f64;
  setup: f64;
  station: Station;
  calendar: Calendar;
  setupCalendar: Calendar;
  tools: Needs;
  crews: Needs;
  setters: Needs;
  /** A changeover is at the row of what came before plus the column of what follows. */
  setupRow: i32;
  setupColumn: i32;
  /** No crew is large enough for its changeover, so one that takes time counts as forbidden. */
  barsSetup: bool;
  hasNeeds: bool;
}

@unmanaged
export class Arc {
  minWait: f64;
  maxWait: f64;
  weight: f64;
  from: Step;
  to: Step;
}

@unmanaged
export class Job {
  /** The sum of its steps' costs. */
  cost: f64;
  rejectCost: f64;
  deadline: f64;
  tail: f64;
  /** What it pays while `awayCount` of its steps is above 0. */
  movePrice: f64;
  awayCount: i32;
  first: Step;
  last: Step;
}

export enum State {
  /** Rejected, or not yet part of a first plan. */
  Out = 0,
  /** Off the board until the move puts it back. Its old times stand in for it meanwhile. */
  Held = 1,
  /** Off the board, and to be put back by the repair. */
  Lifted = 2,
  Booked = 3,
}

/**
 * What a move may change, and the journal copies. A run is a step, or a batch. A batch is a ring of mates, whose leader
 * is a longest one: that alone is in the station's list, and has the changeover and the needs.
 */
@unmanaged
export class Booking {
  start: f64;
  end: f64;
  setupStart: f64;
  setupTime: f64;
  /** Infinity for a forbidden succession. */
  setupCost: f64;
  /** Those of its tools that the mode `mountedOn` has too are held from here on. */
  mountedFrom: f64;
  /** Its shares of the totals in `Totals`. A rejected job's price is the cost of its last step. */
  cost: f64;
  outlay: f64;
  violation: f64;
  busy: f64;
  completion: f64;
  /** For forecasts: it would start no sooner than this if the run before it were gone. */
  restsAt: f64;
  mode: Mode;
  previous: Step;
  next: Step;
  mate: Step;
  leader: Step;
  mountedOn: Mode;
  state: State;
  /** Its changeover is not booked, though its work may be. */
  isLoose: bool;
  remounts: bool;
  isAway: bool;
}

@unmanaged
export class Step extends Booking {
  /** The journal copies whole vectors, and so this field too. It must never change. */
  release: f64;
  size: f64;
  /** About the least time from its end to its job's completion. */
  lead: f64;
  /** Where the old plan had it. The mode is null without one, and the changeover's start NaN if that is open. */
  homeStart: f64;
  homeSetupStart: f64;
  homeMode: Mode;
  homeRemounts: bool;
  index: i32;
  family: i32;
  /** Its position in a given order, if there is one. */
  place: i32;
  job: Job;
  modes: Records<Mode>;
  modeCount: i32;
  arcs: Records<Arc>;
  arcCount: i32;
  onward: Column<Arc>;
  onwardCount: i32;
  /** The arc to the job's next step if that has a longest wait, or null. */
  limitedWait: Arc;
  /** Its own due date, and on a job's last step what the job pays. Either may be null. */
  dueTerm: CostTerm;
  jobTerm: CostTerm;
  /** The steps of a family form a ring, by the time at which they are wanted. */
  nextKin: Step;
  previousKin: Step;
  /** It starts at its release. */
  isPinned: bool;
  isUnbroken: bool;
  /** One of its terms falls somewhere. */
  canBeEarly: bool;
  /** Waiting after it has a price. */
  hasPricedWait: bool;

  /** The move that last touched it. The fields of the request hold only during that move. */
  touchedIn: i32;
  /** The request: it goes back in this mode, or wherever is best if `isFree`, in the order of `key`. */
  wantedMode: Mode;
  /** If it is not null, a free step keeps to this mode. */
  onlyMode: Mode;
  key: f64;
  /** It starts from `floor` on and ends from `endFloor` on, and waits for its costs to fall only until `cap`. */
  floor: f64;
  endFloor: f64;
  cap: f64;
  /** When the mates of its last batch are all ready. It holds for the next time that it is put. */
  together: f64;
  isFree: bool;
  isQueued: bool;
  /** The pass of the repair in which it was last put, under `key`. */
  putIn: i32;

  /** Its place in the time index; the slot is -1 outside it. */
  slot: i32;
  nextInSlot: Step;
  previousInSlot: Step;
  /** It may differ from the best plan. */
  isUnsaved: bool;
  /** During a forecast: the move takes it elsewhere. */
  isLeaving: bool;

  /** Its mode on that station, or null. */
  modeOn(station: Station): Mode {
    for (let index = 0; index < this.modeCount; index++)
      if (this.modes[index].station === station) return this.modes[index];
    return none<Mode>();
  }
}

export class Plant {
  static stepCount: i32 = 0;
  static steps: Records<Step> = none<Records<Step>>();
  static jobCount: i32 = 0;
  static jobs: Records<Job> = none<Records<Job>>();
  static stationCount: i32 = 0;
  static stations: Records<Station> = none<Records<Station>>();
  static resourceCount: i32 = 0;
  static resources: Records<Resource> = none<Records<Resource>>();
  static modes: Records<Mode> = none<Records<Mode>>();
  static setupTimes: Column<f64> = none<Column<f64>>();
  static setupCosts: Column<f64> = none<Column<f64>>();
  /** Room for a list of steps, for use within one function. */
  static spare: Column<Step> = none<Column<Step>>();
  static horizon: f64 = 0;
  static takesMaximum: bool = false;
  static makespanWeight: f64 = 0;
  /** The mean duration, and about what a tick's delay costs a late job. */
  static stride: f64 = 1;
  static meanWeight: f64 = 1;
  /** Each station must take its steps in the order of their places. */
  static isOrdered: bool = false;
  /** The energy is a sum, so a walk along a station can estimate it. */
  static canForesee: bool = false;
  static hasFallingCosts: bool = false;
  static hasHomes: bool = false;
}
