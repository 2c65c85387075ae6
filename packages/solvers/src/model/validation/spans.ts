// How much time can pass between the start and the end of an operation.
import { type Job, type Machine, type Operation, operationsOf, type Uses } from "../problem.ts";
import { toTicks } from "../time-grid.ts";
import type { ValidProblem } from "../validate.ts";
import { machinesFor } from "./scope.ts";

export class Spans {
  /** For each batch machine, the longest operation that can run there. */
  private readonly longestBatch = new Map<Machine, number>();
  /** The ids of the crews that are not always all there. */
  private readonly partTimeCrews: Set<string>;

  constructor(private readonly valid: ValidProblem) {
    const { problem, rules } = valid;
    const crews = problem.resources?.filter(({ kind, periods }) => kind === "crew" && periods?.length);
    this.partTimeCrews = new Set(crews?.map(({ id }) => String(id)));
    for (const step of rules.includes("batch machines") ? problem.jobs.flatMap(operationsOf) : []) {
      for (const machine of machinesFor(valid, step)) {
        if (machine.batchCapacity === undefined) continue;
        this.longestBatch.set(machine, Math.max(this.longestBatch.get(machine) ?? 0, durationOn(machine, step)));
      }
    }
  }

  /** Bounds over all its machines, in ticks, for the job's operation at `position`. A pause may be of any length. */
  of(job: Job, step: Operation, position: number): [shortest: number, longest: number] {
    const pausable = step.pausable ?? job.pausable ?? true;
    const machines = machinesFor(this.valid, step, step.pin ?? (position === 0 ? job.pin : undefined));
    if (machines.length === 0) return [0, Infinity];
    const stepMayPause = this.needsPartTimeCrew(step);
    let [shortest, longest] = [Infinity, 0];
    for (const machine of machines) {
      const duration = durationOn(machine, step);
      const mayPause = pausable && (stepMayPause || machine.breaks?.length || this.needsPartTimeCrew(machine));
      shortest = Math.min(shortest, duration);
      longest = Math.max(longest, mayPause ? Infinity : (this.longestBatch.get(machine) ?? duration));
    }
    return [toTicks(this.valid.grid, shortest), toTicks(this.valid.grid, longest)];
  }

  private needsPartTimeCrew({ uses }: Uses): boolean {
    return uses !== undefined && Object.keys(uses).some((id) => this.partTimeCrews.has(id));
  }
}

function durationOn({ id }: Machine, { duration }: Operation): number {
  return typeof duration === "number" ? duration : duration[id];
}
