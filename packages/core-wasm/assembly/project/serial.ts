// The serial builder for a project: activities that need only crews, and wait only for one another. It works forwards,
// or backwards in mirrored time. What is free of up to eight crews at a tick is one vector.
import { Column } from "../common/column";
import { Work } from "../common/work";
import { newColumn, none } from "../shop/model/records";

/** The arcs into each activity, in one direction of time. */
@unmanaged
export class Direction {
  arcStart: Column<i32>;
  arcFrom: Column<i32>;
  /** The least time from start to start. */
  arcLag: Column<i32>;
  /** The earliest start of each activity. */
  heads: Column<i32>;
  /** The least time from its start to the end of the project, by its own duration and wait alone. */
  spans: Column<i32>;
}

export class Project {
  static count: i32 = 0;
  static durations: Column<i32> = none<Column<i32>>();
  static demands: Column<v128> = none<Column<v128>>();
  static capacities: Column<v128> = none<Column<v128>>();
}

let free = none<Column<v128>>();
/** The ticks from here on are all free. */
let usedUntil = 0;

/** No serial plan is longer than `horizon`. */
export function createProfile(horizon: i32): void {
  free = newColumn<v128>(horizon + 1);
  usedUntil = horizon + 1;
}

/** Gives each activity of `order`, which respects the arcs, its first possible start. Returns the makespan. */
export function build(direction: Direction, order: Column<i32>, starts: Column<i32>): i32 {
  const profile = free;
  const capacity = Project.capacities[0];
  for (let tick = 0; tick < usedUntil; tick++) profile[tick] = capacity;
  let makespan = 0;
  let looks = 0;
  for (let rank = 0; rank < Project.count; rank++) {
    const activity = order[rank];
    const duration = Project.durations[activity];
    const demand = Project.demands[activity];
    let start = direction.heads[activity];
    for (let arc = direction.arcStart[activity], last = direction.arcStart[activity + 1]; arc < last; arc++) {
      start = max(start, starts[direction.arcFrom[arc]] + direction.arcLag[arc]);
    }
    looks -= start;
    // From the end backwards, so that a shortage lets the start jump past it, and no tick is looked at twice.
    for (let tick = start + duration - 1, known = start; tick >= known; ) {
      if (v128.any_true(i16x8.lt_s(profile[tick], demand))) {
        known = start + duration;
        start = tick + 1;
        tick = start + duration - 1;
      } else tick--;
    }
    for (let tick = start; tick < start + duration; tick++) profile[tick] = i16x8.sub(profile[tick], demand);
    starts[activity] = start;
    makespan = max(makespan, start + direction.spans[activity]);
    looks += start + 4 * duration;
  }
  usedUntil = makespan;
  Work.charge(60 * Project.count + 1.7 * (looks + makespan));
  return makespan;
}
