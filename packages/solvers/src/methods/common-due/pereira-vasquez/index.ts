import type { LazyMethod, Requirement } from "../../../engine/method.ts";
import { loadHighs } from "../../../lp/highs.ts";
import { onOff } from "../../../model/parameters.ts";
import { commonRelease } from "../../parts/common-release.ts";
import { positiveDurations } from "../../parts/requirements.ts";

/** HiGHS needs about a kilobyte for each start time of each job. */
const MOST_JOBS_TIMES_WORK = 1e6;

const squared: Requirement = ({ penalty }) => (penalty === "squared" ? undefined : 'needs "penalty": "squared"');

/** The date of a job without weights does not matter, nor the early weight of one that cannot be early. */
const oneDateAndWeight: Requirement = ({ jobCount, jobs, operations, machines }, nameOf) => {
  let first = -1;
  for (let job = 0; job < jobCount; job++) {
    if (jobs.earlyWeight[job] + jobs.tardyWeight[job] === 0) continue;
    if (first < 0) first = job;
    if (jobs.dueFrom[job] !== jobs.dueFrom[first]) {
      return `needs a common due date (due), but jobs ${nameOf(first)} and ${nameOf(job)} differ`;
    }
    const soonestEnd = Math.max(jobs.release[job], machines[0].availableFrom) + operations.optionDuration[job];
    if (jobs.earlyWeight[job] !== jobs.tardyWeight[job] && soonestEnd < jobs.dueFrom[job]) {
      return `needs earlyWeight equal to tardyWeight, but those of job ${nameOf(job)} differ`;
    }
  }
  return undefined;
};

const smallGrid: Requirement = ({ jobCount, operations }) => {
  const size = jobCount * operations.optionDuration.reduce((sum, duration) => sum + duration, 0);
  if (size <= MOST_JOBS_TIMES_WORK) return undefined;
  return `needs the number of jobs times their total duration in time steps to be at most ${MOST_JOBS_TIMES_WORK}, but that is ${size}`;
};

export const PEREIRA_VASQUEZ_METHODS: readonly LazyMethod[] = [
  {
    name: "pereira-vasquez",
    kind: "solve",
    exact: true,
    source: "Pereira and Vásquez (2017)",
    page: "pereira-vasquez-2017",
    summary: "Branch and cut on the time-indexed model, with cuts from dominance rules",
    needs: "one machine, a common due date, a squared penalty with one weight for each job",
    supports: ["earliness costs", "a squared penalty", "no idle time", "release dates"],
    requires: [squared, commonRelease, oneDateAndWeight, positiveDurations, smallGrid],
    parameters: {
      cuts: onOff("add the dominance rules as cuts", true),
      fixing: onOff("rule out start times by the dominance rules before the first LP", true),
      heuristics: onOff("build schedules from each LP solution, and improve them by swaps", true),
    },
    blocking: true,
    load: async () => (await Promise.all([import("./branch-and-cut.ts"), loadHighs()]))[0].run,
  },
];
