import { oneOf, real, whole } from "../../model/parameters.ts";
import { type Family, family, jobCount, total } from "../family.ts";
import type { Random } from "../random.ts";

/** A whole due date from `dueRange` times the work around `1 - tardiness` times it. Both limits are rounded. */
export function drawDueAround(random: Random, work: number, tardiness: number, dueRange: number): number {
  const limit = (side: number): number => Math.round(work * (1 - tardiness + (side * dueRange) / 2));
  return random.whole(limit(-1), limit(1));
}

const SCHEMES = ["S1", "S2", "S3", "S4", "S5", "S6", "S7", "S8"];

export const ALMEIDA_CENTENO_FAMILIES: readonly Family[] = [
  family({
    name: "almeida-centeno",
    source: "Almeida and Centeno (1998)",
    summary: "No idle time, with eight schemes of weights.",
    parameters: {
      jobs: jobCount(20),
      scheme: oneOf("the weights, which grow with the duration in S1 to S4", SCHEMES),
      tardiness: real("the tardiness factor", 0.4, 0, 1),
      dueRange: real("the range of the due dates, as a share of all the work", 0.6, 0, 2),
      longest: whole("the longest duration", 10, 1, 1_000_000),
    },
    draw({ jobs, scheme, tardiness, dueRange, longest }, random) {
      const durations = random.wholes(jobs, 1, longest);
      const work = total(durations);
      const index = SCHEMES.indexOf(scheme);
      return {
        idle: false,
        jobs: durations.map((duration) => {
          const drawWeight = (): number => random.whole(1, 10) * (index < 4 ? duration : 1);
          const tardyWeight = drawWeight();
          const earlyWeight = index % 4 === 0 ? drawWeight() : (tardyWeight * (4 - (index % 4))) / 4;
          return { duration, due: drawDueAround(random, work, tardiness, dueRange), earlyWeight, tardyWeight };
        }),
      };
    },
  }),
];
