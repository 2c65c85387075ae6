// What takes up machines and resources, and when: the input of the count, from a plan or from the orders alone.
import type { Stretch } from "../../model/stretches.ts";
import type { ValidProblem } from "../../model/validate.ts";
import { type Lane, setupStretch } from "../lanes.ts";
import { holdsOf } from "../resource-use.ts";
import type { Use } from "../rule-terms.ts";

/** Work or a changeover. It runs in `stretch` outside `breaks`. */
export interface Activity {
  kind: "work" | "setup";
  machine: number;
  stretch: Stretch;
  breaks: Stretch[];
  /** How much of it counts: 1 in a plan. */
  share: number;
  /** Tools and crews. */
  uses: Use[];
}

export interface Usage {
  activities: Activity[];
  /** The tools, from their changeover to the end of their work, with pauses and while they stay mounted. */
  holds: (Use & { stretch: Stretch })[];
}

/** A batch counts once. */
export function usageOfPlan({ machineIndex, problem }: ValidProblem, lanes: Lane[]): Usage {
  const activities: Activity[] = [];
  for (const { name, bars, breaks } of lanes) {
    const machine = machineIndex.get(name) as number;
    let vacant = -Infinity;
    for (const bar of bars) {
      const { row, terms } = bar;
      if (terms?.leads === false) continue;
      const { tools = [], crews = [], setters = [], workBreaks = breaks, setupBreaks = breaks } = terms ?? {};
      const add = (kind: Activity["kind"], stretch: Stretch, pauses: Stretch[], people: Use[]): void => {
        activities.push({ kind, machine, stretch, breaks: pauses, share: 1, uses: [...tools, ...people] });
      };
      add("work", [row.start, row.end], workBreaks, crews);
      if (bar.setup > 0) {
        // After replanning, a row that has begun may have followed a job that is gone, and have no room for this.
        const [from, to] = setupStretch(bar);
        if (vacant < to) add("setup", [Math.max(from, vacant), to], setupBreaks, setters);
      }
      vacant = row.end;
    }
  }
  const tools = problem.resources?.filter(({ kind }) => kind === "tool").map(({ id }) => String(id)) ?? [];
  const held = tools.length > 0 ? holdsOf(lanes) : undefined;
  const holds = tools.flatMap((resource) =>
    (held?.get(resource) ?? []).map(({ stretch, amount }) => ({ resource, amount, stretch })),
  );
  return { activities, holds };
}
