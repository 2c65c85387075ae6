// Runs one of replanning's chores on the board, on this thread.
import type { Chore, Draft } from "../methods/rules/near-old-plan.ts";
import { ALL_FEATURES } from "../model/features.ts";
import type { Instance, Schedule } from "../model/instance.ts";
import type { Method } from "./method.ts";
import { drivenWith } from "./run.ts";
import { now } from "./runner.ts";

export type { Chore, Draft };

/** No limit cuts it short: mending takes time in proportion to the plan, and homing is given its work. */
export async function drafted(
  instance: Instance,
  chore: Chore,
  { seed, start = null }: { seed?: number; start?: Schedule | null },
): Promise<{ draft?: Draft; work: number }> {
  const { draft } = await import("../methods/rules/near-old-plan.ts");
  let found: Draft | undefined;
  const method: Method = {
    name: "auto",
    kind: "solve",
    exact: false,
    source: "Punctual",
    summary: "Keeps near an old plan.",
    needs: "homes",
    supports: ALL_FEATURES,
    *run(context) {
      found = yield* draft(context, chore);
    },
  };
  const { stats } = await drivenWith(method, instance, { seed, timeLimit: Infinity }, { startTime: now(), start });
  return { draft: found, work: stats.work };
}
