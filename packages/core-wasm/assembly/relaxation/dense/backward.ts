// The mirror of the forward pass. Joined with that, it gives the best path through each state, and kills the states
// whose best path is too long.
import { Work } from "../../common/work";
import { Machine } from "../../model/machine";
import { mayPostpone } from "../dominance";
import { Grid, tollBetween } from "../grid";
import { carry, mergeFour, mergeOne, NOBODY, valuesWithout, valueWithout } from "./labels";
import { narrowPunctualStates } from "./narrowing";
import { compactTable, Dense, entryCosts, entryCount, entryJob } from "./table";

/** Needs the labels of a forward pass at the same multipliers. */
export function eliminateStates(longestPath: f32): void {
  Dense.rest.clear();
  if (Machine.hasSetups) Dense.starting.clear();
  for (let block = Dense.blockCount - 1; block >= 0; block--) {
    const shortFrom = Dense.bounds[2 * block + 1];
    for (let step = min(4 * block + 3, Dense.lastStep); step >= 4 * block; step--) {
      finishRest(step);
      for (let entry = shortFrom; entry < Dense.bounds[2 * block + 2]; entry++) passShort(entry, step, longestPath);
    }
    for (let entry = Dense.bounds[2 * block]; entry < shortFrom; entry++) passLong(entry, 4 * block, longestPath);
  }
  Work.charge(4.0 * entryCount() + 4.0 * Dense.blockCount * Grid.rows * (6.0 + 4.0 * Grid.columns));
  compactTable();
  if (!mayPostpone()) return;
  narrowPunctualStates();
  compactTable();
}

/** All jobs that start at `step` or later have been passed. */
function finishRest(step: i32): void {
  const rest = Dense.rest;
  const plane = rest.plane;
  for (let row = 0; row < Grid.rows; row++) {
    const at = rest.at(row, step);
    if (step === Dense.lastStep || !(Grid.mayWait || Grid.fixedEnd)) mergeOne(at, plane, 0, 0, NOBODY);
    else if (Grid.mayWait) carry(at, plane, rest.at(row, step + 1), plane, 0);
    for (let column = 0; Machine.hasSetups && column < Grid.columns; column++) {
      const start = step + Grid.setupSteps[row * Grid.columns + column];
      if (start > Dense.lastStep || load<f32>(Dense.starting.at(column, start)) === <f32>Infinity) continue;
      carry(at, plane, Dense.starting.at(column, start), Dense.starting.plane, <f32>tollBetween(row, column));
    }
  }
}

function passShort(entry: i32, step: i32, longestPath: f32): void {
  const job = entryJob(entry);
  const cost = entryCosts(entry) + 4 * (step & 3);
  const onward =
    valueWithout(Dense.rest.at(job.row, step), Dense.rest.plane, job.index) + (load<f32>(cost) - job.multiplier);
  if (valueWithout(job.startLabel + ((<usize>step) << 2), Dense.ready.plane, job.index) + onward > longestPath) {
    store<f32>(cost, <f32>Infinity);
  } else {
    mergeOne(Dense.starting.at(job.column, step - job.steps), Dense.starting.plane, onward, <f32>Infinity, job.index);
  }
}

function passLong(entry: i32, step: i32, longestPath: f32): void {
  const job = entryJob(entry);
  const jobs = i32x4.splat(job.index);
  const infinite = f32x4.splat(<f32>Infinity);
  const costs = v128.load(entryCosts(entry));
  const reduced = f32x4.sub(costs, f32x4.splat(job.multiplier));
  const onward = f32x4.add(valuesWithout(Dense.rest.at(job.row, step), Dense.rest.plane, jobs), reduced);
  const through = f32x4.add(valuesWithout(job.startLabel + ((<usize>step) << 2), Dense.ready.plane, jobs), onward);
  const alive = f32x4.le(through, f32x4.splat(longestPath));
  v128.store(entryCosts(entry), v128.bitselect(costs, infinite, alive));
  if (!v128.any_true(alive)) return;
  const start = Dense.starting.at(job.column, step - job.steps);
  mergeFour(start, Dense.starting.plane, v128.bitselect(onward, infinite, alive), infinite, jobs);
}
