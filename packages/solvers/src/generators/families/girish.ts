import { InputError } from "../../model/input-error.ts";
import { oneOf, whole } from "../../model/parameters.ts";
import { family, jobCount } from "../family.ts";

const MOST_OPERATIONS = 1_000_000;

export const girish = family({
  name: "girish",
  source: "Girish et al. (2022)",
  summary: "A job shop in which each job visits every machine once, with due dates on all operations or on the last.",
  parameters: {
    jobs: jobCount(10, 100_000),
    machines: whole("the number of machines", 5, 1, 1000),
    dates: oneOf("which operations have a due date", ["all", "last"]),
    slack: oneOf("tight dates are a duration apart; loose ones up to 10 more", ["tight", "loose"]),
    weights: oneOf("early weights go up to 1 if equal, and up to 0.3 if tard", ["equal", "tard"]),
  },
  draw({ jobs: count, machines, dates, slack, weights }, random) {
    if (count * machines > MOST_OPERATIONS) {
      throw new InputError(`the generator "girish": jobs times machines must be at most ${MOST_OPERATIONS}`);
    }
    const jobs = Array.from({ length: count }, () => {
      const route = Array.from({ length: machines }, (_, machine) => ({ machine, key: random.share() }));
      let due = random.whole(0, 10 * count);
      const steps = route
        .sort((one, other) => one.key - other.key)
        .map(({ machine }) => {
          const duration = random.whole(10, 30);
          due += duration + (slack === "loose" ? random.whole(0, 10) : 0);
          const earlyWeight = random.whole(10, weights === "equal" ? 100 : 30) / 100;
          const terms = { due, earlyWeight, tardyWeight: random.whole(10, 100) / 100 };
          return { operation: { machine: `M${machine + 1}`, duration }, terms };
        });
      if (dates === "all") return { operations: steps.map(({ operation, terms }) => ({ ...operation, ...terms })) };
      return { operations: steps.map(({ operation }) => operation), ...steps[machines - 1].terms };
    });
    return { machines, jobs };
  },
});
