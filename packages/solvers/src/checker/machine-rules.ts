// The constraints between the rows of a machine, and between the machines of a factory.
import { show } from "../model/input-error.ts";
import { setupBefore } from "../model/setups.ts";
import { finish, firstStart } from "./calendar.ts";
import { Fault, type Placement, type Placements } from "./placements.ts";

/** Holds a row to its machine's breaks and to the row before it there. Returns the cost of the setup between them. */
export function checkNeighbours(rows: Placements, previous: Placement | undefined, placement: Placement): number {
  const { job, lane, start, duration, ready } = placement;
  const { valid, frozenUntil } = rows;
  const { problem, machines, jobIds } = valid;
  const machine = machines[lane % machines.length];
  const breaks = rows.breaks[lane % machines.length];
  const setup = setupBefore(valid, machine, previous?.job, job);
  const setupTime = rows.ticks(setup.time);
  const since = previous?.end ?? rows.earliest(machine.availableFrom, start);
  const free = !previous && start < frozenUntil ? since : finish(breaks, since, setupTime);
  const unbroken = problem.jobs[job].pausable === false ? duration : 0;
  if (firstStart(breaks, start, unbroken) !== start) {
    const closed = valid.dating?.calendar ? "a break, or time outside the shifts," : "a break";
    rows.fail(job, `starts at ${rows.when(start)} and runs into ${closed} of machine ${show(machine.id)}`);
  }
  if (start < free) {
    const after = previous ? `, after job ${show(jobIds[previous.job])}${setupTime > 0 ? " and the setup" : ""}` : "";
    const busy = `machine ${show(machine.id)} is free only at ${rows.when(free)}${after}`;
    rows.fail(job, `starts at ${rows.when(start)}, but ${busy}`);
  }
  if (problem.idle === false) {
    const resumed = finish(breaks, Math.max(since, frozenUntil), setupTime);
    const earliest = firstStart(breaks, Math.max(resumed, ready), unbroken);
    if (start > earliest) {
      rows.fail(job, `waits until ${rows.when(start)}, but idle is false and it can start at ${rows.when(earliest)}`);
    }
  }
  return setup.cost;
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
