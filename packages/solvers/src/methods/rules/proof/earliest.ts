// The earliest times of the steps if each job has the plant to itself.
import type { Plant } from "./end-cost.ts";
import { Openings } from "./openings.ts";

/** How many steps may be timed again for longest waits. Stopping sooner only leaves the times lower. */
const MOST_RETRIES = 10_000;

/** Each time is a lower bound of its own: the start and the end may come from different modes. O(modes log breaks). */
export class Earliest {
  readonly openings: Openings;
  /** By step. Infinity where the job has no schedule. */
  readonly starts: Float64Array;
  readonly ends: Float64Array;
  private readonly handovers: Float64Array;
  /** By machine: the longest that a batch can take. */
  private readonly longest: Float64Array;
  private retriesLeft = MOST_RETRIES;

  constructor(private readonly plant: Plant) {
    const { steps, stations } = plant.rules;
    this.openings = new Openings(plant.rules);
    [this.starts, this.ends, this.handovers] = [0, 1, 2].map(() => new Float64Array(steps.length));
    this.longest = new Float64Array(stations.length);
    for (const { modes } of stations.some(({ kind }) => kind === "batches") ? steps : []) {
      for (const { machine, duration } of modes) {
        if (stations[machine].kind === "batches") this.longest[machine] = Math.max(this.longest[machine], duration);
      }
    }
  }

  /** After the jobs that it waits for. Returns its earliest completion, or Infinity if it has no schedule. */
  timeJob(job: number): number {
    const { jobs, rules, horizon } = this.plant;
    const [first, last] = [jobs.operationStart[job], jobs.operationStart[job + 1] - 1];
    const latestEnd = Math.min(horizon, jobs.deadline[job]) - rules.tails[job];
    for (let step = first; step <= last; step++) {
      this.timeStep(step);
      if (this.ends[step] > latestEnd) {
        this.ends[last] = this.handovers[last] = Infinity;
        break;
      }
      // A step that cannot start in time for a longest wait draws the one before it later.
      const drawnTo = step > first ? this.starts[step] - rules.steps[step].arcs[0].maxWait : -Infinity;
      if (drawnTo > this.ends[step - 1] && this.retriesLeft-- > 0) {
        this.ends[step - 1] = drawnTo;
        step -= 2;
      }
    }
    return this.ends[last] + rules.tails[job];
  }

  private timeStep(step: number): void {
    const { openings } = this;
    const { release, pinStart, pausable, modes, arcs } = this.plant.rules.steps[step];
    let ready = release;
    let leastEnd = this.ends[step];
    for (const { from, minWait } of arcs) {
      ready = Math.max(ready, this.handovers[from] + minWait);
      leastEnd = Math.max(leastEnd, this.ends[from] + minWait);
    }
    this.starts[step] = this.ends[step] = this.handovers[step] = Infinity;
    for (let index = 0; index < modes.length && ready < Infinity; index++) {
      const { machine, duration, handover, workCalendar } = modes[index];
      const calendar = openings.calendars[workCalendar];
      let start = Math.max(ready, openings.of(step, index));
      const mayBeSooner =
        start < this.starts[step] || start + duration < this.ends[step] || start + handover < this.handovers[step];
      if (!mayBeSooner) continue;
      const longest = Math.max(duration, this.longest[machine]);
      if (leastEnd > start) start = Math.max(start, calendar.begin(leastEnd - 1, longest) + 1);
      start = calendar.firstStart(start, pausable ? 0 : duration);
      if (start > pinStart) continue;
      const end = Math.max(leastEnd, calendar.finish(start, duration));
      this.starts[step] = Math.min(this.starts[step], start);
      this.ends[step] = Math.min(this.ends[step], end);
      this.handovers[step] = Math.min(
        this.handovers[step],
        handover < duration ? calendar.finish(start, handover) : end,
      );
    }
  }
}
