/** The best exchange that the scans have found since `change` was reset; exchange.ts explains the four positions. */
export class Candidate {
  static change: f64 = 0;
  static first: i32 = 0;
  static middle: i32 = 0;
  static back: i32 = 0;
  static stop: i32 = 0;
}

export function propose(first: i32, middle: i32, back: i32, stop: i32, change: f64): void {
  if (change >= Candidate.change) return;
  Candidate.change = change;
  Candidate.first = first;
  Candidate.middle = middle;
  Candidate.back = back;
  Candidate.stop = stop;
}
