import type { Tables } from "./instance.ts";
import { describeRule, PLANT_RULES, type PlantRule } from "./rule-fields.ts";

const positive = (value: number): boolean => value > 0;

/** Each feature that a method may or may not handle: the fields that bring it in, and how to tell. */
const DEFINITIONS = {
  "several machines": ["machines", ({ machines }) => machines.length > 1],
  "several factories": ["factories", ({ factoryCount }) => factoryCount > 1],
  "a common job order": ["permutation", ({ permutation, machines }) => permutation && machines.length > 1],
  "chains of operations": ["operations", ({ jobs, jobCount }) => jobs.operationStart[jobCount] > jobCount],
  "due dates of operations": ["operations[].due", ({ operations }) => operations.dues !== null],
  breaks: ["breaks", ({ machines }) => machines.some(({ breaks }) => breaks.length > 0)],
  pins: ["pin", ({ jobs }) => jobs.pinMachine.some((id) => id >= 0) || jobs.pinStart.some((start) => start >= 0)],
  "a quoted due date": ["quoteDue", ({ quoteWeight }) => quoteWeight !== null],
  "release dates": [
    "release, availableFrom",
    ({ jobs, machines }) => jobs.release.some(positive) || machines.some(({ availableFrom }) => availableFrom > 0),
  ],
  deadlines: ["deadline", ({ jobs }) => jobs.deadline.some(Number.isFinite)],
  "due windows": ["due", ({ jobs }) => jobs.dueFrom.some((from, job) => from < jobs.dueTo[job])],
  "earliness costs": ["earlyWeight", ({ jobs }) => jobs.earlyWeight.some(positive)],
  "completion weights": ["completionWeight", ({ jobs }) => jobs.completionWeight.some(positive)],
  "cost curves": ["costCurve", ({ curves }) => curves.time.length > 0],
  rejection: ["rejectCost", ({ jobs }) => jobs.rejectCost.some(Number.isFinite)],
  precedence: ["after", ({ jobs }) => jobs.predecessors.length > 0],
  "setup times": ["setups.times", ({ setups }) => setups.times.length + setups.initialTimes.length > 0],
  "setup costs": ["setups.costs", ({ setups }) => setups.costs.length + setups.initialCosts.length > 0],
  "no idle time": ["idle", ({ idle }) => !idle],
  "a squared penalty": ["penalty", ({ penalty }) => penalty === "squared"],
  "a count penalty": ["penalty", ({ penalty }) => penalty === "count"],
  "the max aggregate": ["aggregate", ({ aggregate }) => aggregate === "max"],
  "links against the order of simultaneous jobs": ["after", hasLinkAgainstTies],
} satisfies Record<string, [string, (tables: Tables) => boolean]>;

export type Feature = keyof typeof DEFINITIONS | PlantRule;

export const FEATURES_WITHOUT_RULES = Object.keys(DEFINITIONS) as readonly (keyof typeof DEFINITIONS)[];

export const ALL_FEATURES: readonly Feature[] = [...FEATURES_WITHOUT_RULES, ...PLANT_RULES];

export function featuresOf(tables: Tables): Feature[] {
  if (tables.jobCount === 0) return [];
  const found = FEATURES_WITHOUT_RULES.filter((feature) => DEFINITIONS[feature][1](tables));
  return [...found, ...(tables.rules?.stated ?? [])];
}

/** The feature with the field that brings it in, for messages. */
export function describeFeature(feature: Feature): string {
  if (!(feature in DEFINITIONS)) return describeRule(feature as PlantRule);
  return `${feature} (${DEFINITIONS[feature as keyof typeof DEFINITIONS][0]})`;
}

/**
 * Jobs of no duration that share an instant count as running in the order of the job list. That matters only where a
 * job's start depends on its neighbour: with setups, or with releases and no idle time.
 */
export function tiesAreOrdered({ operations, setups, idle, jobs }: Tables): boolean {
  const neighboursMatter = setups.classCount > 1 || (!idle && jobs.release.some(positive));
  return neighboursMatter && operations.optionDuration.indexOf(0) !== operations.optionDuration.lastIndexOf(0);
}

/** Such a pair may share an instant with the successor first, which no order that respects `after` can express. */
function hasLinkAgainstTies(tables: Tables): boolean {
  const { jobs, operations } = tables;
  if (jobs.predecessors.length === 0 || !tiesAreOrdered(tables)) return false;
  const instant = (job: number): boolean =>
    operations.optionDuration[operations.optionStart[jobs.operationStart[job]]] === 0;
  for (let job = 0; job < tables.jobCount; job++) {
    const before = jobs.predecessors.subarray(jobs.predecessorStart[job], jobs.predecessorStart[job + 1]);
    if (instant(job) && before.some((other) => other > job && instant(other))) return true;
  }
  return false;
}
