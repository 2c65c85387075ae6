// Closes the gap that the relaxation leaves, by splitting the range in which a job may end. The part with the least
// bound goes first, so the bound of the whole rises all along.
import type { RunContext, Steps } from "../../engine/method.ts";
import { boundComputedImprovements, cutoffOf } from "../parts/cutoff.ts";
import type { Plant } from "../plant/plant.ts";
import { type Dual, dilateSpace } from "./ascent.ts";
import { EndSpread } from "./end-spread.ts";
import { orderTrier } from "./kicks.ts";
import type { PathRelaxation } from "./relaxation.ts";

interface Part extends Dual {
  firstCells: Int32Array;
  lastCells: Int32Array;
}

/** With more parts open than this, a proof is out of reach. */
const MOST_OPEN = 2000;
/** Splitting cannot close the part of a gap that comes from these, so with them it goes on only from a small gap. */
const UNSEEN = ["setup times", "setup costs", "precedence"];
const SMALL_GAP = 0.02;
/** It gives up when this many parts in a row have closed less than a twentieth of the gap. */
const PATIENCE = 100;
const CUT_WORK_PER_JOB = 0.03;

/** The order in which a part's paths end the jobs is also made into a schedule, as it is often a very good one. */
export function* branchOnEnds(context: RunContext, plant: Plant, relaxation: PathRelaxation, root: Dual): Steps {
  const { columns } = relaxation;
  const tryOrder = orderTrier(context, plant);
  const spread = new EndSpread(relaxation);
  const open: Part[] = [{ ...root, firstCells: columns.firstCells.slice(), lastCells: columns.lastCells.slice() }];
  const isBlurred = relaxation.grid.ticks > 1 || context.instance.features.some((feature) => UNSEEN.includes(feature));
  const gap = (): number => context.upperBound - context.lowerBound;
  for (let stalled = 0, landmark = Infinity; open.length < MOST_OPEN && stalled < PATIENCE; stalled++) {
    if (gap() < 0.95 * landmark) [landmark, stalled] = [gap(), 0];
    const part = open.pop();
    if (!part) return context.proveOptimal();
    boundComputedImprovements(context, part.bound);
    if (part.bound > cutoffOf(context)) continue;
    relaxation.confine(part.firstCells, part.lastCells);
    spread.clear();
    const othersBound = open.at(-1)?.bound ?? Infinity;
    const observe = (): void => {
      spread.add();
      boundComputedImprovements(context, Math.min(part.bound, othersBound));
    };
    yield* dilateSpace({ context, relaxation, observe }, part);
    if (part.bound <= cutoffOf(context)) yield* tryOrder(spread.order());
    context.count("nodes");
    if (part.bound > cutoffOf(context)) continue;
    const cut = spread.widest(part);
    yield CUT_WORK_PER_JOB * part.multipliers.length;
    // Without a cut its paths agree, and what the relaxation cannot see keeps them from being a schedule.
    if (!cut || (isBlurred && gap() > SMALL_GAP * Math.abs(context.upperBound))) return;
    const early = { ...part, multipliers: part.multipliers.slice(), lastCells: part.lastCells.with(cut.job, cut.cell) };
    const late = { ...part, firstCells: part.firstCells.with(cut.job, cut.cell + 1) };
    open.splice(open.findLastIndex(({ bound }) => bound >= part.bound) + 1, 0, early, late);
  }
}
