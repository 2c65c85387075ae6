export class Moves {
  static count: i32 = 0;
}

/** The moves that either annealing search has priced since the last call. */
export function takeMoveCount(): i32 {
  const count = Moves.count;
  Moves.count = 0;
  return count;
}
