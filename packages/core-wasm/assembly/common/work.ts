/**
 * Counted work. Kernels charge an estimate in nanoseconds for what they do. The count depends on the input alone, never
 * on a clock, which is what makes a work limit repeatable.
 */
export class Work {
  static spent: f64 = 0;

  @inline
  static charge(nanoseconds: f64): void {
    Work.spent += nanoseconds;
  }
}

/** The work since the last call, in units of about a millisecond. */
export function takeWork(): f64 {
  const units = Work.spent / 1e6;
  Work.spent = 0;
  return units;
}

/** The work after which a resumable kernel returns. Short calls let the engine swap in optimised code. */
export const STEP_WORK: f64 = 5e5;
