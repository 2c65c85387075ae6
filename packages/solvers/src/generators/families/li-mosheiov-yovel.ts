import { real, whole } from "../../model/parameters.ts";
import { family, jobCount } from "../family.ts";

export const liMosheiovYovel = family({
  name: "li-mosheiov-yovel",
  source: "Punctual",
  summary: "Unit jobs with their own weights, a quoted due date and the max aggregate.",
  parameters: {
    jobs: jobCount(50),
    heaviest: whole("the largest weight of earliness or tardiness", 100, 1, 1_000_000),
    quoteWeight: real("the price of each unit of the quoted date", 10, 0, 1_000_000),
  },
  draw: ({ jobs, heaviest, quoteWeight }, random) => ({
    aggregate: "max",
    quoteDue: { weight: quoteWeight },
    jobs: Array.from({ length: jobs }, () => ({
      duration: 1,
      earlyWeight: random.whole(1, heaviest),
      tardyWeight: random.whole(1, heaviest),
    })),
  }),
});
