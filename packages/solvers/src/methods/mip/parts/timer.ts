// Turns a solver's starts into a schedule that owes nothing to its tolerances.
import { Timer } from "@punctual/core-wasm";
import type { Schedule } from "../../../model/instance.ts";
import { oneMachineOf } from "../../single/parts/one-machine.ts";
import { isComplete, orderByStarts, shopSchedule } from "./orders.ts";
import type { Shop } from "./shop.ts";

export function isJobShop(shop: Shop): boolean {
  return shop.has("several machines", "chains of operations", "due dates of operations");
}

/**
 * Reads the order of the starts, times it and counts its cost; undefined if that order is not feasible. On one machine
 * the timing is optimal. In a job shop it is the nearest feasible one.
 */
export function orderTimer(shop: Shop): (starts: Float64Array) => Schedule | undefined {
  const timer = isJobShop(shop) ? undefined : new Timer(oneMachineOf(shop.instance));
  return (wished) => {
    const order = orderByStarts(shop, wished);
    if (!isComplete(shop, order)) return undefined;
    if (!timer) return shopSchedule(shop, order, wished);
    const { order: operations, ends, cost, overrun } = timer.time(Int32Array.from(order));
    timer.endStep();
    const starts = ends.map((end, position) => end - shop.duration[operations[position]]);
    return overrun > 0 ? undefined : { operations, lanes: new Int32Array(order.length), starts, ends, cost };
  };
}
