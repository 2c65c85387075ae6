// Job shops and orders of their operations.
import { Random } from "../../src/model/random.ts";

/** Features of `plants` under which timing is a network of lags with convex costs. */
export const LAG_FEATURES = [
  ...["unrelated", "lateMachines", "operationDues", "releases", "windows", "completion", "precedence", "setups"],
  "thirds",
];

/** The jobs' ids, once for each operation, interleaved at random as far as links allow. */
export function interleaved({ jobs }, seed = 1) {
  const random = new Random(seed);
  const left = jobs.map(({ operations }) => operations?.length ?? 1);
  const sequence = [];
  for (;;) {
    const ready = [...jobs.keys()].filter((job) => left[job] > 0 && !jobs[job].after?.some((id) => left[id - 1] > 0));
    if (ready.length === 0) return sequence;
    const job = ready[random.whole(0, ready.length - 1)];
    left[job]--;
    sequence.push(`${job + 1}`);
  }
}

/** The jobs' ids in the order of their operations' due dates. */
export function byDueDate({ jobs }) {
  const dated = jobs.flatMap(({ operations }, job) => operations.map(({ due }) => ({ due, id: `${job + 1}` })));
  return dated.sort((one, other) => one.due - other.due).map(({ id }) => id);
}
