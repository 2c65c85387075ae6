import type { CalendarColumns, TermColumns } from "./shop-model.ts";

/**
 * A plant with rules, for the board. Times are whole ticks, and flags 0 or 1. A column that ends in `Start` has one entry
 * more than its owners: owner k has the entries `start[k]..start[k + 1]` of the columns it names. A job's own cost term
 * is the last of its last step, and a function of its completion.
 */
export interface BoardModel extends TermColumns, CalendarColumns {
  /** Some optimal plan ends by this tick. */
  horizon: number;
  /** The cost is that of the dearest job, not the sum. Changeovers, running costs and the makespan come on top. */
  takesMaximum: number;
  makespanWeight: number;
  /** The scales of the search: the mean duration, and about what a tick's delay costs a late job. */
  stride: number;
  meanWeight: number;

  jobStepStart: Int32Array;
  /** Infinity for a job that must run, and for all that it has arcs from. */
  jobRejectCost: Float64Array;
  /** A job is complete its tail after the end of its last step, and that by its deadline. */
  jobDeadline: Float64Array;
  jobTail: Float64Array;
  /** It is paid once, on top, if a step of the job that has a home is elsewhere or rejected. */
  jobMovePrice: Float64Array;

  /** -1 for none. */
  stepFamily: Int32Array;
  stepRelease: Float64Array;
  /** It starts at its release. */
  stepIsPinned: Int32Array;
  /** No break may cut it. */
  stepIsUnbroken: Int32Array;
  stepSize: Float64Array;
  /** Its position in an order that each station must keep. All 0 for none. */
  stepPlace: Int32Array;
  /** About the least time from its end to its job's completion. */
  stepLead: Float64Array;
  /** The next in a ring of the steps that could run next to it without a changeover. */
  stepKin: Int32Array;
  /** A job with a step that has no mode is rejected. */
  stepModeStart: Int32Array;
  stepArcStart: Int32Array;

  /** In replanning: the steps of the old plan in its order, each with its mode's position, its start and its changeover. */
  homeStep: Int32Array;
  homeMode: Int32Array;
  homeStart: Float64Array;
  homeSetupStart: Float64Array;
  homeRemounts: Int32Array;

  modeStation: Int32Array;
  modeDuration: Float64Array;
  /** The work after which the job's next step may follow. */
  modeHandover: Float64Array;
  /** Its own changeover time, which is waived after its family. */
  modeSetup: Float64Array;
  /** The table's changeover is at the row of what came before plus the column of what follows. */
  modeSetupRow: Int32Array;
  modeSetupColumn: Int32Array;
  /** A changeover that takes time is forbidden. */
  modeBarsSetup: Int32Array;
  modeWorkCalendar: Int32Array;
  modeSetupCalendar: Int32Array;
  /** Lists of needs. No amount exceeds its resource's capacity. */
  modeTools: Int32Array;
  modeCrews: Int32Array;
  modeSetters: Int32Array;

  /** What a step waits for: the shortest wait from the handover, the longest from the end, and the price between. */
  arcFrom: Int32Array;
  arcMinWait: Float64Array;
  arcMaxWait: Float64Array;
  arcWeight: Float64Array;

  /** 0 takes one step at a time, 1 batches, 2 any number. */
  stationKind: Int32Array;
  stationAvailableFrom: Float64Array;
  stationCapacity: Float64Array;
  stationCostRate: Float64Array;
  /** What it is set for at first. */
  stationFamily: Int32Array;
  stationSetupRow: Int32Array;
  /** The list of the tools that are mounted on it then. */
  stationTools: Int32Array;
  setupTimes: Float64Array;
  /** Infinity for a forbidden succession. */
  setupCosts: Float64Array;

  /** List 0 is empty. Amounts and capacities must add without rounding. */
  listNeedStart: Int32Array;
  needResource: Int32Array;
  needAmount: Float64Array;

  resourceCapacity: Float64Array;
  /** It gets a cell for each tick. All its amounts must then be whole and below 2^15. */
  resourceIsDense: Int32Array;
  /** The steps that may use it for their work. Where they are many, none are given. */
  resourceUserStart: Int32Array;
  userStep: Int32Array;
  /** The periods in which some of its capacity is lost. */
  resourcePeriodStart: Int32Array;
  periodFrom: Float64Array;
  periodTo: Float64Array;
  periodLoss: Float64Array;
}
