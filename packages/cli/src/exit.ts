export const EXIT = {
  ok: 0,
  /** Infeasible, unknown, or a failed check. */
  noSchedule: 1,
  badInput: 2,
  /** A bug of ours. */
  fault: 3,
} as const;
