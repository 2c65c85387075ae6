// First schedules for a job shop.
import type { Schedule } from "../../../model/instance.ts";
import { orderByStarts, pullLeft, pushRight, shopSchedule } from "./orders.ts";
import type { Shop } from "./shop.ts";

/** For each operation, the last start that meets its own date and lets its successors meet theirs, machines aside. */
function urgencies(shop: Shop, useDues: boolean): Float64Array {
  const { jobs, operations, horizon } = shop.instance;
  const starts = Float64Array.from(shop.owner, (job, operation) => {
    let end = Math.min(horizon, jobs.deadline[job]);
    if (useDues && jobs.tardyWeight[job] + jobs.earlyWeight[job] > 0) end = Math.min(end, jobs.dueTo[job]);
    const { dues } = operations;
    if (useDues && dues && dues.tardyWeight[operation] + dues.earlyWeight[operation] > 0) {
      end = Math.min(end, dues.dueTo[operation]);
    }
    return end - shop.duration[operation];
  });
  for (const operation of shop.linkedOrder().reverse()) {
    for (const before of shop.predecessors(operation)) {
      starts[before] = Math.min(starts[before], starts[operation] - shop.duration[before]);
    }
  }
  return starts;
}

/** The most urgent operation first, by due dates and by deadlines alone; each as early as possible and just in time. */
export function dispatched(shop: Shop): Schedule[] {
  return [true, false].flatMap((useDues) => {
    const urgency = urgencies(shop, useDues);
    const order = orderByStarts(shop, urgency);
    const earliest = pushRight(shop, order, new Float64Array(shop.count));
    const justInTime = pullLeft(
      shop,
      order,
      urgency.map((start, operation) => Math.max(start, earliest[operation])),
    );
    return [earliest, justInTime].flatMap((starts) => shopSchedule(shop, order, starts) ?? []);
  });
}
