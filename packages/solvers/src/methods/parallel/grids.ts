// The grid for a plant's networks: as fine as memory and time allow.
import type { PathGrid } from "@punctual/core-wasm/parallel";
import type { RunContext } from "../../engine/method.ts";
import { largest } from "../../model/costs.ts";
import { greatestCommonDivisor } from "../../model/decimals.ts";
import { ANY_MACHINE, type Instance, type Schedule } from "../../model/instance.ts";
import type { Plant } from "../plant/plant.ts";
import { meanDuration } from "./searcher.ts";

/**
 * Pairs of a job and a cell that are looked at, over all networks. Each takes 8 bytes, and about a nanosecond in a
 * scan.
 */
const MOST_ENTRIES = 6e6;
/** A group's labels at a cell take the memory and time of so many pairs. */
const ENTRIES_PER_GROUP = 5;
/** With fewer cells than this for a mean job, a path sees too little of the work. */
const FEWEST_CELLS_PER_JOB = 3;
/** More cells than this for a mean job add little but work. */
const MOST_CELLS_PER_JOB = 200;
/** A scan takes the square of the groups for each cell. */
const MOST_GROUPS = 32;

const WAITING_FEATURES = ["release dates", "breaks", "pins", "precedence", "setup times"];

interface GridWishes {
  roundsDown: boolean;
  cellsPerJob?: number;
  /** The share of the pairs of a job and a cell that will be looked at. */
  listedShare?: number;
}

/** None if it would be too coarse to tell anything. It reaches a little past the end of the incumbent. */
export function gridOf(context: RunContext, plant: Plant, wishes: GridWishes): PathGrid | undefined {
  const { roundsDown, cellsPerJob = MOST_CELLS_PER_JOB, listedShare = 1 } = wishes;
  const { instance } = plant;
  const { features, operations, setups, factoryCount } = instance;
  const { ends } = context.incumbent as Schedule;
  const mean = meanDuration(plant);
  const classes = classesOf(plant);
  const { groups, groupCount } = groupsOf(instance);
  // Networks that give no bound come with their mirrors and with tables for the sweeps.
  const mostEntries = Math.min(MOST_ENTRIES, context.memoryBytes / (roundsDown ? 32 : 128));
  const entriesPerCell = listedShare * instance.jobCount + ENTRIES_PER_GROUP * groupCount;
  const leastCells = Math.max(32, (FEWEST_CELLS_PER_JOB * ends.length) / plant.laneCount);
  if (leastCells * classes.length * entriesPerCell > mostEntries) return undefined;

  const longestJob = largest(operations.optionDuration);
  const until = Math.min(instance.horizon, largest(ends) + 2 * longestJob);
  const spanOf = (machine: number): number => {
    const calendar = plant.calendars[machine];
    return Math.max(0, calendar.workBefore(until) - calendar.workBefore(instance.machines[machine].availableFrom));
  };
  const span = classes.reduce((sum, [machine]) => sum + spanOf(machine), 0);
  const ticks = ticksFor(instance, Math.max((entriesPerCell * span) / mostEntries, mean / cellsPerJob));
  if (ticks > 1 && ticks * FEWEST_CELLS_PER_JOB > mean) return undefined;
  const mayWait =
    instance.idle ||
    features.some((feature) => WAITING_FEATURES.includes(feature)) ||
    operations.optionDuration.some((duration) => duration % ticks !== 0);
  const longest = longestJob + Math.max(largest(setups.times), largest(setups.initialTimes));
  const mostCosts = (1.5 * mostEntries) / classes.length;
  const ceiling = roundsDown ? context.upperBound : Infinity;
  return { ticks, roundsDown, ceiling, mayWait, groups, groupCount, classes, factoryCount, until, longest, mostCosts };
}

/** The families in use, or one group for all jobs if they are too many. */
function groupsOf({ jobs }: Instance): Pick<PathGrid, "groups" | "groupCount"> {
  const families = [...new Set(jobs.setupClass)];
  if (families.length > MOST_GROUPS) return { groups: new Int32Array(jobs.setupClass.length), groupCount: 1 };
  return { groups: jobs.setupClass.map((family) => families.indexOf(family)), groupCount: families.length };
}

/** At least `finest`. A common divisor of the durations loses none of their length. */
function ticksFor({ operations }: Instance, finest: number): number {
  const divisor = operations.optionDuration.reduce(greatestCommonDivisor);
  let ticks = Math.max(1, Math.ceil(finest));
  if (ticks > 1 && ticks <= divisor && divisor <= 1e6) while (divisor % ticks !== 0) ticks++;
  return ticks;
}

/** The machines, in groups that no job can tell apart. */
function classesOf({ instance }: Plant): number[][] {
  const { optionStart, optionMachine, optionDuration } = instance.operations;
  const traits = instance.machines.map((machine) => [JSON.stringify(machine)]);
  instance.jobs.pinMachine.forEach((pinned, job) => {
    if (pinned >= 0) traits[pinned].push(`${job}`);
    for (let option = optionStart[job]; option < optionStart[job + 1]; option++) {
      if (optionMachine[option] !== ANY_MACHINE) traits[optionMachine[option]].push(`${job}:${optionDuration[option]}`);
    }
  });
  const classes = new Map<string, number[]>();
  traits.forEach((own, machine) => {
    const key = own.join();
    if (!classes.get(key)?.push(machine)) classes.set(key, [machine]);
  });
  return [...classes.values()];
}
