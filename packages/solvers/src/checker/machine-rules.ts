// The constraints between the rows of a machine, and between the machines of a factory.
import { show } from "../model/input-error.ts";
import { finish, firstStart } from "./calendar.ts";
import { type Changeover, Changeovers } from "./changeovers.ts";
import type { Loads } from "./loads.ts";
import { MARGIN, showAmount } from "./needs.ts";
import { Fault, type Placement, type Placements } from "./placements.ts";
import type { Total } from "./recount.ts";

/**
 * Holds each row to its machine, tells `loads` what it takes, and adds the costs of changeovers and of running to
 * `total`. The first row of a batch stands for it: that row has the changeover, the tools and the crews.
 */
export function checkMachines(rows: Placements, loads: Loads, total: Total): void {
  const changeovers = new Changeovers(rows);
  let previous: Placement | undefined;
  let filled = 0;
  for (const placement of rows.inOrder) {
    const { unlimited, batchCapacity, costRate } = rows.machineOf(placement);
    if (unlimited || previous?.lane !== placement.lane) previous = undefined;
    if (placement.done === undefined) checkBreaks(rows, placement);
    if (batchCapacity !== undefined) {
      const batch = previous?.start === placement.start ? previous : placement;
      filled = (batch === placement ? 0 : filled) + (rows.stepOf(placement).size ?? 1);
      checkBatch(rows, batch, placement, filled);
      if (batch !== placement) continue;
    }
    const changeover = changeovers.before(placement, previous);
    checkNeighbours(rows, previous, placement, changeover);
    if (placement.needs) loads.add(placement, previous, changeover);
    total.add(changeover.cost);
    if (costRate) total.add(costRate * rows.time(placement.duration));
    previous = placement;
  }
}

/** The ticks that must lie between the row's start and the next break. */
function unbrokenWork(rows: Placements, placement: Placement): number {
  const pausable = rows.stepOf(placement).pausable ?? rows.valid.problem.jobs[placement.job].pausable;
  return pausable === false ? placement.duration : 0;
}

function checkBreaks(rows: Placements, placement: Placement): void {
  const { start, needs } = placement;
  const unbroken = unbrokenWork(rows, placement);
  if (firstStart(rows.workBreaksOf(placement), start, unbroken) === start) return;
  const crew = needs?.crews.find(({ absences }) => firstStart(absences, start, unbroken) !== start);
  const closed = rows.valid.dating?.calendar ? "a break, or time outside the shifts," : "a break";
  const obstacle = crew
    ? `a time when crew ${show(crew.resource.id)} has fewer than the ${showAmount(crew.amount)} that it needs`
    : `${closed} of machine ${show(rows.machineOf(placement).id)}`;
  rows.failAt(placement, `starts at ${rows.when(start)} and runs into ${obstacle}`);
}

/** `filled` is the size of the batch that `first` leads, up to and with this row. */
function checkBatch(rows: Placements, first: Placement, placement: Placement, filled: number): void {
  const { id, batchCapacity = Infinity } = rows.machineOf(placement);
  const batch = (): string => `the batch at ${rows.when(first.start)} on machine ${show(id)}`;
  if (rows.familyOf(placement) !== rows.familyOf(first)) {
    const [own, other] = [placement, first].map((row) => (rows.familyOf(row) ? show(rows.familyOf(row)) : "none"));
    const families = `their families are ${own} and ${other}; a batch is of one family`;
    rows.failAt(placement, `shares ${batch()} with ${rows.nameOf(first)}, but ${families}`);
  }
  if (filled > batchCapacity + MARGIN) {
    rows.failAt(placement, `fills ${batch()} to ${showAmount(filled)}, above its batchCapacity of ${batchCapacity}`);
  }
}

/** Holds a row to the one before it on its machine, and to the changeover between them. */
function checkNeighbours(
  rows: Placements,
  previous: Placement | undefined,
  placement: Placement,
  { time, vacant, end: free }: Changeover,
): void {
  const { start, ready, setupStart } = placement;
  if (placement.done !== undefined && !previous) return;
  if (start < free) {
    const after = previous ? `, after ${rows.nameOf(previous)}${time > 0 ? " and the setup" : ""}` : "";
    const from = setupStart === undefined ? "" : `${previous ? "" : ", after the setup"} from ${rows.when(setupStart)}`;
    const busy = `machine ${show(rows.machineOf(placement).id)} is free only at ${rows.when(free)}${after}${from}`;
    rows.failAt(placement, `starts at ${rows.when(start)}, but ${busy}`);
  }
  if (rows.valid.problem.idle === false) {
    const breaks = rows.machineBreaksOf(placement);
    const resumed = finish(breaks, Math.max(vacant, rows.frozenUntil), time);
    const earliest = firstStart(breaks, Math.max(resumed, ready), unbrokenWork(rows, placement));
    if (start > earliest) {
      const sooner = `idle is false and it can start at ${rows.when(earliest)}`;
      rows.failAt(placement, `waits until ${rows.when(start)}, but ${sooner}`);
    }
  }
}

export function checkPermutation({ valid: { machines }, inOrder }: Placements): void {
  const orders = new Map<number, number[]>();
  for (const { lane, job } of inOrder) if (!orders.get(lane)?.push(job)) orders.set(lane, [job]);
  const firstOfFactory = new Map<number, string>();
  for (const [lane, jobs] of orders) {
    const [factory, order] = [Math.floor(lane / machines.length), jobs.join()];
    if ((firstOfFactory.get(factory) ?? order) !== order) {
      const { id } = machines[lane % machines.length];
      throw new Fault(`machine ${show(id)} of factory ${factory + 1} takes the jobs in another order than the others`);
    }
    firstOfFactory.set(factory, order);
  }
}
