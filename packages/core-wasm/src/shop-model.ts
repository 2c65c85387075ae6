/**
 * A shop in the primitives that the engine knows. Times are whole ticks, and flags 0 or 1. A column that ends in
 * `Start` has one entry more than its owners: owner k has the entries `start[k]..start[k + 1]` of the columns it names.
 */
export interface ShopModel extends TermColumns, CalendarColumns {
  /** Identical copies of all the machines. */
  factoryCount: number;
  /** Some optimal plan ends by this tick. */
  horizon: number;
  /** The cost is that of the dearest job, not the sum. Changeovers are added on top in both cases. */
  takesMaximum: number;
  allowsIdle: number;
  /** All machines of a factory take the jobs in one order. */
  hasCommonOrder: number;
  /** Operations of no duration that share an instant must run in the order of their indices. */
  ordersTies: number;
  /** What each term that follows the quoted date pays for a tick of that date. */
  quoteWeight: number;

  /** A job's operations run in one factory, or are all rejected. */
  jobOperationStart: Int32Array;
  /** Infinity for a job that must run, and for all that it has arcs from. */
  jobRejectCost: Float64Array;
  /** Each job after those that it has arcs from. */
  jobsInOrder: Int32Array;

  /** Its window: it starts between the first two, and ends by the third. */
  operationRelease: Float64Array;
  operationLatestStart: Float64Array;
  operationDeadline: Float64Array;
  /** No break may cut it. */
  operationIsUnbroken: Int32Array;
  /** A changeover is at the row of what came before plus the column of what follows. */
  operationSetupRow: Int32Array;
  operationSetupColumn: Int32Array;
  /** At least one mode each. */
  operationModeStart: Int32Array;

  /** A mode is one way to run an operation. The machine is within a factory, or -1 for each of them. */
  modeMachine: Int32Array;
  modeDuration: Float64Array;

  /** The second operation starts no earlier than the first ends. Arcs between jobs join a last and a first one. */
  arcFrom: Int32Array;
  arcTo: Int32Array;

  /** A machine is a resource that runs one operation at a time. Equal calendars must be shared. */
  machineCalendar: Int32Array;
  machineAvailableFrom: Float64Array;
  machineSetupRow: Int32Array;
  /** Empty if all are 0. */
  setupTimes: Float64Array;
  setupCosts: Float64Array;
}

export interface TermColumns {
  /** The shape of earliness and tardiness: 0 linear, 1 squared, 2 counted. */
  penalty: number;
  operationTermStart: Int32Array;
  /** A cost term is a function of an operation's end: earliness and tardiness, a slope, and a curve. */
  termDueFrom: Float64Array;
  termDueTo: Float64Array;
  termEarlyWeight: Float64Array;
  termTardyWeight: Float64Array;
  termSlope: Float64Array;
  /** Its due date is the quoted one. Only an operation's last term may follow it. */
  termFollowsQuote: Int32Array;
  termCurveFrom: Int32Array;
  termCurveTo: Int32Array;
  curveTime: Float64Array;
  curveCost: Float64Array;
  curveSlope: Float64Array;
}

export interface CalendarColumns {
  calendarBreakStart: Int32Array;
  breakFrom: Float64Array;
  breakTo: Float64Array;
}
