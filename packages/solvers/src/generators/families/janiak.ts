import { oneOf, real, whole } from "../../model/parameters.ts";
import type { Problem } from "../../model/problem.ts";
import { family, jobCount } from "../family.ts";

export const janiak = family({
  name: "janiak",
  source: "Punctual, for Janiak, Janiak and Januszkiewicz (2009)",
  summary: "Unit jobs with due windows on identical machines; the paper has no instances of its own",
  parameters: {
    jobs: jobCount(200),
    machines: whole("the number of machines", 10, 1, 10_000),
    dueRange: real("the range of the windows' starts, as a share of the slots that the jobs need", 1, 0, 1000),
    widest: whole("the greatest width of a window", 5, 0, 1_000_000),
    objective: oneOf("the sum or the largest of the weighted deviations, or the weighted count", [
      "sum",
      "max",
      "count",
    ]),
    weights: oneOf("whether a job's two weights are drawn apart or are one", ["independent", "agreeable"]),
    releases: real("the share of the jobs that have a release", 0, 0, 1),
  },
  draw({ jobs: count, machines, dueRange, widest, objective, weights, releases }, random) {
    const slots = Math.ceil(count / machines);
    // The range is centred on the slots that the jobs need, as far as time 0 allows.
    const earliest = Math.max(1, (slots * (1 - dueRange)) / 2);
    const jobs = Array.from({ length: count }, () => {
      const from = random.whole(earliest, earliest + slots * dueRange);
      const due: [number, number] = [from, from + random.whole(0, widest)];
      const earlyWeight = random.whole(1, 100);
      const tardyWeight = weights === "agreeable" ? earlyWeight : random.whole(1, 100);
      const release = random.share() < releases ? { release: random.whole(0, from - 1) } : {};
      return { duration: 1, due, earlyWeight, tardyWeight, ...release };
    });
    const problem: Problem = { machines, jobs };
    if (objective === "max") problem.aggregate = "max";
    if (objective === "count") problem.penalty = "count";
    return problem;
  },
});
