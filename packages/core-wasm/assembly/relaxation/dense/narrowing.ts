// Under pure tardiness the states that are left tell which jobs may be tardy, and that pins down the punctual ones.
import { Work } from "../../common/work";
import { Machine } from "../../model/machine";
import { EndWindows } from "../end-windows";
import { Grid, timeOf } from "../grid";
import { narrowByOtherEnds } from "../postponing";
import { Dense, denseJob, entryCosts, entryCount, entryJob, setWindow, withinWindow } from "./table";

/** Kills states, and leaves their entries in the table. No job may have dropped out of the network. */
export function narrowPunctualStates(): void {
  const firstEnds = new StaticArray<f64>(Machine.jobCount).fill(Infinity);
  const lastEnds = new StaticArray<f64>(Machine.jobCount);
  // Whole blocks are near enough.
  for (let block = 0, entry = 0; block < Dense.blockCount; block++) {
    const from = timeOf(4 * block);
    const to = timeOf(4 * block + 3);
    for (const stop = Dense.bounds[2 * block + 2]; entry < stop; entry++) {
      const index = entryJob(entry).index;
      if (from < firstEnds[index]) firstEnds[index] = from;
      lastEnds[index] = to;
    }
  }
  const ends = new EndWindows();
  narrowByOtherEnds(firstEnds, lastEnds, ends);
  ends.toSteps(Grid.origin, Grid.unit, Grid.last);
  for (let index = 0; index < Machine.jobCount; index++) setWindow(denseJob(index), ends);

  const infinite = f32x4.splat(<f32>Infinity);
  for (let block = 0, entry = 0; block < Dense.blockCount; block++) {
    for (const stop = Dense.bounds[2 * block + 2]; entry < stop; entry++) {
      const costs = entryCosts(entry);
      v128.store(costs, v128.bitselect(v128.load(costs), infinite, withinWindow(entryJob(entry), block)));
    }
  }
  Work.charge(3.5 * entryCount());
}
