import { isDated } from "./dated/problem.ts";
import type { Timeline } from "./dated/timeline.ts";
import { type Dating, type Reach, toNumbers } from "./dated/to-numbers.ts";
import { InputError, show, showList } from "./input-error.ts";
import { requireProblemShape } from "./input-shape.ts";
import { LIMITS, requireAtMost } from "./limits.ts";
import { nearest } from "./nearest.ts";
import { linkJobs, type Precedence } from "./precedence.ts";
import { type DueTerms, idOf, type Job, type JobIndex, type Machine, machinesOf, type Problem } from "./problem.ts";
import { type PlantRule, rulesIn } from "./rule-fields.ts";
import { fromTicks, type TimeGrid, timeGridOf } from "./time-grid.ts";

export { validateClaim } from "./input-shape.ts";

/** A problem that has passed validation, with its names resolved. The input is not changed. */
export interface ValidProblem {
  /** Always in numbers: the input itself, or what a dated input compiles to. */
  problem: Problem;
  jobIds: string[];
  jobIndex: JobIndex;
  machines: Machine[];
  machineIndex: Map<string, number>;
  /** Empty unless the setups are by family. */
  familyIndex: Map<string, number>;
  precedence: Precedence;
  grid: TimeGrid;
  /** The plant rules that it states. */
  rules: PlantRule[];
  /** Both only for a dated input. The timeline turns times into dates and back. */
  timeline?: Timeline;
  dating?: Dating;
}

/**
 * Throws an InputError for the first fault. O(size of the input). For shifts to be laid out as far as a given result
 * goes, pass `reachOf(result)`.
 */
export function validate(input: unknown, reach?: Reach): ValidProblem {
  const source = requireProblemShape(input);
  if (!isDated(source)) return resolve(source);
  const compiled = toNumbers(source, reach);
  return { ...resolve(compiled.problem), ...compiled };
}

/** The problem with other numbers, on the same dates and the same grid. */
export function derived({ timeline, dating, grid }: ValidProblem, problem: Problem): ValidProblem {
  return { ...resolve({ ...problem, timeStep: fromTicks(grid, 1) }), timeline, dating };
}

function resolve(problem: Problem): ValidProblem {
  const jobIds = problem.jobs.map(idOf);
  const jobIndex = indexJobs(jobIds);
  const machines = machinesOf(problem);
  const machineIds = machines.map(({ id }) => String(id));
  const machineIndex = indexNames(machineIds, "machines", "id");
  const familyIndex = indexNames(problem.setups?.families?.map(String) ?? [], "setups.families", "name");
  requireAtMost(machines.length * (problem.factories ?? 1), LIMITS.machines, "machines over all factories");

  const rules = rulesIn(problem, machines);
  const families = rules.length > 0 ? new Map<string, number>() : familyIndex;
  for (const machine of machines) if (rules.length === 0) validateMachine(machine, familyIndex);
  problem.jobs.forEach((job, index) => {
    const fault = faultOfJob(job, problem, machineIndex, families);
    if (fault) throw new InputError(`job ${show(jobIds[index])}: ${fault}`);
  });
  validateSetupSizes(problem);
  const precedence = linkJobs(problem.jobs, jobIds, jobIndex);
  const grid = timeGridOf(problem, machines);
  return { problem, jobIds, jobIndex, machines, machineIndex, familyIndex, precedence, grid, rules };
}

/** Large problems mostly number their jobs in order, and then need no table of a million names. */
function indexJobs(jobIds: string[]): JobIndex {
  if (jobIds.some((id, index) => Number(id) !== index + 1)) return indexNames(jobIds, "jobs", "id");
  return { get: (id) => (jobIds[Number(id) - 1] === id ? Number(id) - 1 : undefined) };
}

function indexNames(names: string[], list: string, noun: string): Map<string, number> {
  const index = new Map<string, number>();
  names.forEach((name, position) => {
    if (index.set(name, position).size > position) return;
    const places = `entries ${names.indexOf(name) + 1} and ${position + 1}`;
    throw new InputError(`${list}: the ${noun} ${show(name)} is repeated, in ${places}; make each ${noun} unique`);
  });
  return index;
}

function faultOfName(field: string, name: unknown, known: Map<string, number>, list: string): string | undefined {
  if (name === undefined || known.has(String(name))) return undefined;
  const remedy = known.size > 0 ? `did you mean ${show(nearest(String(name), [...known.keys()]))}?` : "add it there";
  return `${field} is ${show(name)}, which is not in ${list}; ${remedy}`;
}

function validateMachine(machine: Machine, familyIndex: Map<string, number>): void {
  const backward = machine.breaks?.find(([from, to]) => to <= from);
  const fault = backward
    ? `the entry ${show(backward)} of breaks does not end after it starts; write it as [from, to]`
    : faultOfName("initialFamily", machine.initialFamily, familyIndex, "setups.families");
  if (fault) throw new InputError(`machine ${show(machine.id)}: ${fault}`);
}

function faultOfJob(
  job: Job,
  problem: Problem,
  machineIndex: Map<string, number>,
  familyIndex: Map<string, number>,
): string | undefined {
  if (job.duration === undefined && !job.operations) return "duration is missing; give a duration or operations";
  if (job.duration !== undefined && job.operations) return "it has both duration and operations; keep one of them";
  if (problem.quoteDue && job.due !== undefined) {
    return `due is ${show(job.due)}, but quoteDue picks the date for all jobs; remove one of them`;
  }
  if (familyIndex.size > 0 && job.family === undefined) {
    return `family is missing; with setups.families each job needs one of ${showList([...familyIndex.keys()])}`;
  }
  const unordered = job.costCurve?.find(([time], k, points) => k > 0 && time <= points[k - 1][0]);
  if (unordered) return `costCurve has the point ${show(unordered)} out of order; its times must rise`;
  for (const [k, { machine, duration, ...terms }] of job.operations?.entries() ?? []) {
    const fault =
      faultOfWindow(terms) ??
      faultOfName("machine", machine, machineIndex, "machines") ??
      faultOfDuration(duration, machineIndex, machine);
    if (fault) return `operations[${k}].${fault}`;
  }
  return (
    faultOfWindow(job) ??
    faultOfDuration(job.duration, machineIndex) ??
    faultOfName("pin.machine", job.pin?.machine, machineIndex, "machines") ??
    (familyIndex.size > 0 ? faultOfName("family", job.family, familyIndex, "setups.families") : undefined)
  );
}

function faultOfWindow({ due }: DueTerms): string | undefined {
  if (!Array.isArray(due) || due[0] <= due[1]) return undefined;
  return `due is ${show(due)}, a window that ends before it starts; write it as [from, to]`;
}

function faultOfDuration(
  duration: Job["duration"],
  machineIndex: Map<string, number>,
  required?: unknown,
): string | undefined {
  if (typeof duration !== "object") return undefined;
  const names = Object.keys(duration);
  if (names.length === 0) return "duration is {}; name at least one machine, or give a number";
  if (required !== undefined && !names.includes(String(required))) {
    return `duration is ${show(duration)}, with no entry for its machine ${show(required)}; add one`;
  }
  const unknown = names.find((name) => !machineIndex.has(name));
  return faultOfName("duration's machine", unknown, machineIndex, "machines");
}

function validateSetupSizes({ setups, jobs }: Problem): void {
  if (!setups) return;
  const size = setups.families?.length ?? jobs.length;
  const requireSize = (field: string, list: unknown[] | undefined, noun: string): void => {
    if (list === undefined || list.length === size) return;
    const each = setups.families ? "family" : "job";
    throw new InputError(`setups.${field} has ${list.length} ${noun}; it must have ${size}, one for each ${each}`);
  };
  for (const field of ["times", "costs"] as const) {
    requireSize(field, setups[field], "rows");
    for (const [row, entries] of setups[field]?.entries() ?? []) {
      const from = setups.families ? `family ${show(setups.families[row])}` : `job ${show(idOf(jobs[row], row))}`;
      requireSize(`${field}[${row}], the row of ${from},`, entries, "entries");
    }
  }
  requireSize("initialTimes", setups.initialTimes, "entries");
  requireSize("initialCosts", setups.initialCosts, "entries");
}
