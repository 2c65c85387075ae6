// The pins that a problem cannot state by itself: those kept with the plan, and a pinned job's factory.
import type { Job, Result } from "@punctual/solvers";
import type { SavedPlan, StepPin } from "../shared/plan.ts";
import { type AnyProblem, jobsById, machinesFor, stepsOf } from "./problems.ts";

/** The step that a pin means, or -1 if the orders have changed so that it means none. */
export function stepFor(job: Job | undefined, { stepsAfter, operationId, machine }: StepPin): number {
  const steps = job ? stepsOf(job) : [];
  const index =
    operationId === undefined || steps[0]?.id === undefined
      ? steps.length - 1 - stepsAfter
      : steps.findIndex(({ id }) => String(id) === operationId);
  const step = steps[index];
  return step && !step.actual && machinesFor(step)?.includes(machine) !== false ? index : -1;
}

/** The plan's problem with the plan's pins. A pin in the orders goes before them. */
export function problemOf({ problem: text, pins = [] }: Pick<SavedPlan, "problem" | "pins">): AnyProblem {
  const problem: AnyProblem = JSON.parse(text);
  const jobs = pins.length > 0 ? jobsById(problem) : undefined;
  for (const pin of pins) {
    const job = jobs?.get(pin.job);
    const index = stepFor(job, pin);
    if (!job || index < 0) continue;
    const owner = index === 0 && !job.operations?.[0].pin ? job : stepsOf(job)[index];
    owner.pin ??= { machine: pin.machine, start: pin.start as number };
  }
  return problem;
}

/**
 * Factories are alike, so the search numbers them as it pleases. They get the numbers that leave each pinned job where
 * `earlier` has it. Undefined if there are none, as the search has parted pinned jobs or put them together.
 */
export function inPinnedFactories(problem: AnyProblem, result: Result, earlier?: Result): Result | undefined {
  const { factories = 1 } = problem;
  if (factories === 1 || !earlier) return result;
  const jobs = jobsById(problem);
  const homes = new Map(earlier.schedule.map(({ job, factory }) => [job, jobs.get(job)?.pin && factory]));
  const numbers = new Map<number | undefined, number>();
  for (const { job, factory } of result.schedule) {
    const home = homes.get(job);
    if (!home || home > factories) continue;
    if ((numbers.get(factory) ?? home) !== home) return undefined;
    numbers.set(factory, home);
  }
  const taken = new Set(numbers.values());
  if (taken.size < numbers.size) return undefined;
  const all = Array.from({ length: factories }, (_, index) => index + 1);
  const free = all.filter((number) => !taken.has(number));
  for (const number of all) if (!numbers.has(number)) numbers.set(number, free.shift() as number);
  return { ...result, schedule: result.schedule.map((row) => ({ ...row, factory: numbers.get(row.factory) })) };
}
