// How often each scan of the descent has lately found a gain for its work. Where setups decide the cost, rotations find
// nearly all gains at a small part of the others' work; where due dates or whole batches do, the others are needed.
import { Column } from "../common/column";
import { randomShare } from "../common/random";

export enum Scan {
  Rotations = 0,
  Jobs = 1,
  Blocks = 2,
}

const FADE = 0.998;

const gains = changetype<Column<f64>>(memory.data<f64>([1, 1, 1]));
const efforts = changetype<Column<f64>>(memory.data<f64>([1, 1, 1]));

export function creditScan(scan: Scan, gained: bool, effort: f64): void {
  gains[scan] = FADE * gains[scan] + f64(gained);
  efforts[scan] = FADE * efforts[scan] + effort;
}

/** Draws whether to run a scan where rotations have found nothing. The odds never fall to zero. */
export function isWorthScanning(scan: Scan): bool {
  const yieldRatio = ((gains[scan] + 1) * efforts[Scan.Rotations]) / ((gains[Scan.Rotations] + 1) * efforts[scan]);
  return randomShare() < 2 * yieldRatio;
}
