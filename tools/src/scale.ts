import type { Problem } from "@punctual/solvers";
import { type Measured, runCommand, runNode } from "./command.ts";
import { drawer, FAMILIES } from "./fresh.ts";

const START_UP_RUNS = 21;

function inDueOrder(count: number): Problem {
  const { jobs } = FAMILIES.spread(count, drawer(count));
  return { jobs: jobs.sort((first, second) => Number(first.due) - Number(second.due)) };
}

function median(values: number[]): number {
  return values.toSorted((first, second) => first - second)[values.length >> 1];
}

function usage({ seconds, megabytes }: Measured): string {
  return `${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB`;
}

export function runScale(): void {
  const tiny = inDueOrder(5);
  const pairs = Array.from({ length: START_UP_RUNS }, () => [
    runNode(["-e", "0"]).seconds,
    runCommand("solve", tiny, []).seconds,
  ]);
  const [bare, ours] = [0, 1].map((side) => 1000 * median(pairs.map((pair) => pair[side])));
  console.log(`five jobs: ${ours.toFixed(0)} ms, against ${bare.toFixed(0)} ms for node -e 0`);

  for (const count of [1000, 10_000, 100_000, 1_000_000]) {
    const problem = inDueOrder(count);
    const timed = runCommand("time", problem, []);
    console.log(`time, ${count} jobs: ${usage(timed)}`);
    for (const threads of [1, 2]) {
      const solved = runCommand("solve", problem, ["--time-limit", 10, "--threads", threads]);
      const [cost, bound] = [solved.result.cost, solved.result.lowerBound].map((value) =>
        (Number(value) / Number(timed.result.cost)).toFixed(3),
      );
      console.log(
        `solve, ${count} jobs, ${threads} threads: cost ${cost} and bound ${bound} of the timed due-date order; ${usage(solved)}`,
      );
    }
  }
}
