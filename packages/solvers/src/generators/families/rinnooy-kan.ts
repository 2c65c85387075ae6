import { onOff, real } from "../../model/parameters.ts";
import { family, jobCount } from "../family.ts";

const MEAN_DURATION = 100;

export const rinnooyKan = family({
  name: "rinnooy-kan",
  source: "Rinnooy Kan, Lageweg and Lenstra (1974)",
  summary: "Weighted tardiness with normal durations, and due dates that may follow them.",
  parameters: {
    jobs: jobCount(15),
    tardiness: real("the share of the total duration by which the mean due date precedes the end", 0.6, 0, 1),
    dueRange: real("the width of the due dates' range, as a share of the total duration", 0.2, 0, 10),
    variation: real("the standard deviation of the durations, as a share of their mean of 100", 0.25, 0, 10),
    correlated: onOff("scale each due date by the job's own duration instead of the mean", false),
  },
  draw: ({ jobs, tardiness, dueRange, variation, correlated }, random) => ({
    jobs: Array.from({ length: jobs }, () => {
      const duration = Math.max(1, Math.round(random.normal(MEAN_DURATION, MEAN_DURATION * variation)));
      const share = 1 - tardiness + random.real(-dueRange / 2, dueRange / 2);
      const due = Math.max(0, Math.round(share * jobs * (correlated ? duration : MEAN_DURATION)));
      return { duration, due, tardyWeight: random.whole(5, 15) };
    }),
  }),
});
