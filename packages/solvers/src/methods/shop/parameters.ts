// The search's parameters. A stride is the mean duration, and a weight is about what a tick's delay costs a late job.
// Temperatures are in strides times weights, and work is in the units of the work limit.
import type { DispatchRule } from "@punctual/core-wasm/shop";

export const FIRST_RULE: DispatchRule = {
  lead: 2,
  slackRate: 0.15,
  setupRate: 3,
  idleRate: 3,
  wasteWeight: 0.7,
  restPower: 0.3,
  ownPower: 0.3,
  weightPower: 0.7,
  haste: 0.5,
  queueLength: 16,
};

export const SEARCH = {
  /** A run without a limit is planned for this much work, then for twice as much, and so on. */
  firstPlan: 10_000,
  /** The share of the work, and the most trials, for tuning the dispatch rule. */
  tuningShare: 0.04,
  mostTunings: 300,
  /** How often a sketch is mended afresh, and the share of the work for each time. */
  mendings: 3,
  mendingShare: 0.06,
  /** The host's work to read a schedule, for each operation, and how much more than that goes by between two reports. */
  readingWork: 1e-4,
  workPerReading: 30,
};

export const ANNEALING = {
  /** For a new plan, for a blend of two good ones, and for a plan that gets few moves for its size. */
  fresh: { hottest: 2.2, coldest: 0.45 },
  blended: { hottest: 1.1, coldest: 0.4 },
  brief: { hottest: 0.3, coldest: 0.05 },
  /** For the best plan, in the last of the limit. */
  polish: { hottest: 0.3, coldest: 0.05 },
  /** The share of a cycle over which it cools the rest of the way. */
  taperShare: 0.15,
  /** From this much work for each operation on, a cycle has the full heat. */
  ampleWork: 1.5,
  /** A cycle's work over the square of the operations, where the run has room for `fewestCycles` of them. */
  cycleWork: 0.008,
  fewestCycles: 5,
  /** Otherwise there is one long cycle, after one with this share of the work, which gives a good plan early. */
  openingShare: 0.04,
  /**
   * The timetable's share of the work, where one window holds the shop and where it does not. The rest is the graph's,
   * unless its moves take more work than `slowMoveWork`.
   */
  recreateShare: { whole: 0.75, windowed: 0.25 },
  slowMoveWork: 2e-3,
  /** The tabu search's share of the work in a large shop that it takes, and its work at a time for each operation. */
  squeeze: { share: 0.6, workPerOperation: 0.05 },
  /** A window holds this many operations for each machine, within these limits. */
  windowPerMachine: 15,
  smallestWindow: 400,
  largestWindow: 1500,
  /** In weights, at the start of a cycle. It falls with the temperature. */
  busyPrice: 1,
  /** In weights, for a tick beyond a window. Each window's own price moves on from there. */
  overrunPrice: 20,
  /** How often in a long cycle the threads compare their plans. */
  legs: 10,
};

export const TABU = {
  /** A cycle ends after this many iterations without a new low, in a run of 10,000 units. It grows with the root. */
  patience: 15_000,
};

export const POPULATION = {
  /** New plans are built for this share of the work, until there are this many. */
  seedShare: 0.2,
  largest: 24,
  /** Two members are alike within this share of the first members' distance. It falls to 0 by the end. */
  alikeShare: 0.3,
  /** How far each job's share of a blend may be from the whole's. */
  spread: 0.5,
};
