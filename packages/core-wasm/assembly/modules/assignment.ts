// Assignment problems on a matrix that the host fills.
import { Assignment } from "../assignment/assignment";
import { Outcome } from "../assignment/outcome";

export * from "../common/host";

const matrix = new Assignment();

export function resizeMatrix(rows: i32, columns: i32): StaticArray<f64> {
  matrix.resize(rows, columns);
  return matrix.costs;
}

export function clearMatching(): void {
  matrix.clear();
}

export function beginMatching(bottleneck: bool): void {
  matrix.begin(bottleneck);
}

export function advanceMatching(limit: f64): Outcome {
  return matrix.advance(limit);
}

export function matchingValue(): f64 {
  return matrix.value;
}

export function augmentations(): i32 {
  return matrix.augmentations;
}

export function columnsOfRows(): StaticArray<i32> {
  return matrix.columnOf;
}

export function rowPrices(): StaticArray<f64> {
  return matrix.rowPrice;
}

export function columnPrices(): StaticArray<f64> {
  return matrix.columnPrice;
}

export function reachedRows(): StaticArray<i32> {
  return matrix.reached;
}

export function reachedCount(): i32 {
  return matrix.reachedCount;
}
