// The tuned numbers of the kernel's searches. Those of cycles and temperatures are the host's.

/** The graph's annealing. */
export class Pivots {
  /** The share of the moves that begin at the next slot, whether it has flow or not. */
  static readonly ANY_SHARE: f64 = 0.03;
  /** The others pass over up to this many slots in search of one that has. */
  static readonly MOST_SKIPPED: i32 = 150;
}

/** The timetable's ruin and recreate. */
export class Ruin {
  static readonly MOST_JOBS: i32 = 3;
  /** The share of further jobs that are neighbours of the first on a machine, and not just near it in time. */
  static readonly NEIGHBOUR_SHARE: f64 = 0.5;
  /** The share of the jobs of which only the start or the rest of the route is taken out. */
  static readonly PARTIAL_SHARE: f64 = 0.4;
  /** The prices of pushing are too low, so they are multiplied by this, and by up to e either way at random. */
  static readonly PUSH_FACTOR: f64 = 2;
}

/** What a slot beyond the window counts for, in its own price of delay. */
export class Border {
  /** For each tick beyond its slack. */
  static readonly DELAY_FACTOR: f64 = 2;
  /** For each tick of slack that it loses or gains, up to so many strides of it. */
  static readonly SLACK_FACTOR: f64 = 0.3;
  static readonly SLACK_STRIDES: f64 = 2;
}

/** The tabu search. A tenure is its least number of iterations, plus a random one below its spread. */
export class Tenure {
  static readonly ORDER: i32 = 2;
  static readonly ORDER_SPREAD: i32 = 10;
  static readonly MACHINE: i32 = 12;
  static readonly MACHINE_SPREAD: i32 = 15;
}

/** A change of machine is ranked by its estimate, plus this share of the work that it adds. */
export const ADDED_WORK_SHARE: f64 = 0.5;
