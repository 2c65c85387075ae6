// Mends the old plan where the board cannot: without idle time, or under a common job order.
import type { Draft } from "../../engine/drafting.ts";
import { follow, type Wish } from "../../engine/mending.ts";
import type { Instance } from "../../model/instance.ts";
import { Lineup } from "../../model/lineup.ts";
import type { Rules } from "../../model/rules.ts";
import { ShopFloor } from "../../model/shop-floor.ts";

export function needsLiningUp({ idle, permutation, machines }: Instance): boolean {
  return !idle || (permutation && machines.length > 1);
}

/** The steps follow their old order. New work goes last, or `nearDate` among them. Jobs for which `isLeftOut` stay out. */
export function linedUp(
  plain: Instance,
  { steps }: Rules,
  nearDate: boolean,
  isLeftOut: (job: number) => boolean,
): Draft {
  const { jobs } = plain;
  const floor = new ShopFloor(plain);
  const wishes: (Wish & { isFirst: boolean })[] = [];
  for (let job = 0; job < plain.jobCount; job++) {
    if (isLeftOut(job)) continue;
    const hasDate = jobs.earlyWeight[job] + jobs.tardyWeight[job] > 0;
    let start = Math.min(hasDate ? jobs.dueFrom[job] : Infinity, jobs.deadline[job]);
    if (start === Infinity) start = 0;
    for (let operation = floor.lengthOf(job) - 1; operation >= 0; operation--) {
      const { home, pinStart, modes } = steps[floor.firstOf(job) + operation];
      if (modes.length > 0) start = floor.calendars[modes[0].machine].begin(start, modes[0].duration);
      const isPinned = !Number.isNaN(pinStart);
      const wished = isPinned ? pinStart : (home?.start ?? start);
      wishes.push({
        job,
        operation,
        lane: home?.machine,
        start: wished,
        isFirst: nearDate || isPinned || home !== undefined,
      });
    }
  }
  wishes.sort((first, second) => first.job - second.job || first.operation - second.operation);
  const lineup = follow(
    new Lineup(floor),
    wishes.filter(({ isFirst }) => isFirst),
  );
  const { order, lanes, starts, ends } = follow(lineup, wishes);
  const operations = Int32Array.from(order);
  const gathered = (times: Float64Array): Float64Array => Float64Array.from(operations, (step) => times[step]);
  const isFeasible = steps.every(({ job, pinStart }, step) =>
    lineup.isPlaced(step)
      ? ends[step] <= jobs.deadline[job] && !(starts[step] > pinStart)
      : jobs.rejectCost[job] < Infinity && !lineup.isPlaced(floor.firstOf(job)),
  );
  const schedule = {
    operations,
    lanes: operations.map((step) => lanes[step]),
    starts: gathered(starts),
    ends: gathered(ends),
    cost: NaN,
  };
  return { schedule, isFeasible };
}
