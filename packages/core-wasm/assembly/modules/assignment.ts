// Assignment and transportation problems on a matrix that the host fills.
import { Assignment } from "../assignment/assignment";
import { Outcome } from "../assignment/outcome";
import { Shortlist } from "../assignment/shortlist";
import { Transport } from "../assignment/transport";

export * from "../common/host";

const matrix = new Assignment();
let shortlist: Shortlist | null = null;

export function resizeMatrix(rows: i32, columns: i32): StaticArray<f64> {
  matrix.resize(rows, columns);
  return matrix.costs;
}

export function clearMatching(): void {
  matrix.clear();
  shortlist = null;
}

export function advanceShortlist(): bool {
  if (shortlist === null) shortlist = new Shortlist(matrix);
  return (shortlist as Shortlist).advance();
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
  return matrix.augmentations + (shortlist === null ? 0 : (shortlist as Shortlist).augmentations);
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

const transport = new Transport();

export function resizeTransport(rows: i32, columns: i32): StaticArray<f64> {
  transport.resize(rows, columns);
  return transport.held.costs;
}

export function transportStride(): i32 {
  return transport.held.stride;
}

export function transportSupplies(): StaticArray<i32> {
  return transport.supply;
}

export function transportRowPrices(): StaticArray<f64> {
  return transport.rowPrice;
}

export function transportColumnPrices(): StaticArray<f64> {
  return transport.columnPrice;
}

export function transportRows(): StaticArray<i32> {
  return transport.held.rowOf;
}

export function beginTransport(from: i32, to: i32): void {
  transport.begin(from, to);
}

export function slideTransport(from: i32, to: i32): void {
  transport.slide(from, to);
}

export function advanceTransport(limit: f64): Outcome {
  return transport.advance(limit);
}

export function transportValue(): f64 {
  return transport.bound;
}

export function transportAugmentations(): i32 {
  return transport.augmentations;
}

export function servedRows(): StaticArray<i32> {
  return transport.frontier.closed;
}

export function servedCount(): i32 {
  return transport.frontier.closedCount;
}
