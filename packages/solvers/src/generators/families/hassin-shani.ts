import { oneOf, real, whole } from "../../model/parameters.ts";
import { family, jobCount } from "../family.ts";

export const hassinShani = family({
  name: "hassin-shani",
  source: "Punctual, for Hassin and Shani (2005)",
  summary: "Equal jobs that may be rejected; the paper has no instances of its own",
  parameters: {
    jobs: jobCount(100),
    machines: whole("the number of machines", 1, 1, 10_000),
    duration: whole("the duration of every job", 10, 1, 1_000_000),
    dueRange: real("the range of the target starts, as a share of a machine's work; 0 is a common date", 0.8, 0, 1000),
    weights: oneOf("one pair of weights for all jobs, one weight for each job, or two", [
      "shared",
      "symmetric",
      "independent",
    ]),
    penalty: oneOf("the shape of earliness and tardiness", ["linear", "squared"]),
    rejection: real("the dearest rejection, in durations of delay at the mean weight; 0 forbids it", 5, 0, 1_000_000),
  },
  draw({ jobs: count, machines, duration, dueRange, weights, penalty, rejection }, random) {
    const work = Math.ceil(count / machines) * duration;
    const dearest = 5.5 * (rejection * duration) ** (penalty === "squared" ? 2 : 1);
    const shared = random.wholes(2, 1, 10);
    const jobs = Array.from({ length: count }, () => {
      const own = random.wholes(2, 1, 10);
      const [earlyWeight, tardyWeight] =
        weights === "shared" ? shared : weights === "symmetric" ? [own[0], own[0]] : own;
      // Targets begin after a machine's work, so time 0 does not bind.
      const due = work + random.whole(0, dueRange * work) + duration;
      return {
        duration,
        due,
        earlyWeight,
        tardyWeight,
        ...(rejection > 0 && { rejectCost: random.whole(0, dearest) }),
      };
    });
    return { machines, penalty: penalty as "linear" | "squared", jobs };
  },
});
