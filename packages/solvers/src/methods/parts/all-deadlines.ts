import type { Conflict } from "../../engine/method.ts";
import type { Instance } from "../../model/instance.ts";

/** For a proof of infeasibility that does not tell which jobs clash. */
export function allDeadlines({ jobs: { deadline } }: Instance): Conflict {
  return { kind: "deadlines", jobs: [...deadline.keys()].filter((job) => deadline[job] < Infinity) };
}
