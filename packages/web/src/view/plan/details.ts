// The user's own columns, such as the customer, which the solver only carries along.
import type { Problem } from "@punctual/solvers";
import { useMemo } from "preact/hooks";

export interface Details {
  /** Without those that differ between the steps of a routing. */
  labels: string[];
  ofJob(id: string, label: string): string;
  /** Those that do differ, without the number of the step. */
  stepLabels: string[];
}

const OF_A_STEP = / \(step \d+\)$/;

export function useDetails(problem: string): Details {
  return useMemo(() => {
    const { jobs }: Problem = JSON.parse(problem);
    const byId = new Map(
      jobs.map(({ id, details }, index) => [String(id ?? index + 1), new Map(Object.entries(details ?? {}))]),
    );
    const labels = new Set([...byId.values()].flatMap((details) => [...details.keys()]));
    return {
      labels: [...labels].filter((label) => !OF_A_STEP.test(label)),
      stepLabels: [
        ...new Set([...labels].filter((label) => OF_A_STEP.test(label)).map((label) => label.replace(OF_A_STEP, ""))),
      ],
      ofJob: (id, label) => String(byId.get(id)?.get(label) ?? ""),
    };
  }, [problem]);
}
