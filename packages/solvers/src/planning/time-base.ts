import type { Timeline } from "../model/dated/timeline.ts";
import type { Result } from "../model/result.ts";

/** For a dated problem: the date of time 0 and what times count, as in a result. */
export type TimeBase = Pick<Result, "planStart" | "timeZone" | "timeUnit">;

export function timeBaseOf(timeline: Timeline | undefined): TimeBase {
  return timeline ? { planStart: timeline.dateOf(0), timeZone: timeline.zone.name, timeUnit: timeline.unit } : {};
}
