/** What both annealing searches share. */
export class Moves {
  /** Moves begin between these shares of the operations, in the order of time. */
  static from: f64 = 0;
  static to: f64 = 1;
  static count: i32 = 0;
}

export function setFocus(from: f64, to: f64): void {
  Moves.from = from;
  Moves.to = to;
}

/** The moves that were priced since the last call. */
export function takeMoveCount(): i32 {
  const count = Moves.count;
  Moves.count = 0;
  return count;
}
