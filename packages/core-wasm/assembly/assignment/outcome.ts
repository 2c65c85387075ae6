export enum Outcome {
  Running = 0,
  Optimal = 1,
  Infeasible = 2,
  /** The dual value has passed the limit. */
  AboveLimit = 3,
}

/** In place of a row or a column. */
export const NONE = -1;
