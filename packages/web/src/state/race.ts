// Several methods on one problem, each from nothing, on one thread, with the same seed and time limit.
import { computed, signal } from "@preact/signals";
import type { MethodInfo, Progress } from "@punctual/solvers";
import type { DrawnResult } from "../shared/plan.ts";
import { extended } from "./curve.ts";
import { commit, type Work, work } from "./history.ts";
import { messageOf, notice } from "./notices.ts";
import { tab } from "./selection.ts";
import { interrupt, spareCores } from "./solving.ts";
import { run } from "./workers.ts";

export const MOST_RUNNERS = 6;

export interface Runner {
  method: MethodInfo;
  state: "waiting" | "running" | "ended" | "stopped" | "failed";
  curve: Progress[];
  best?: DrawnResult;
  error?: string;
}

export interface Race {
  problem: string;
  timeLimit: number;
  /** All run at once if each can have a core. Else each has the machine to itself in turn. */
  isSideBySide: boolean;
  runners: Runner[];
  controller: AbortController;
}

const lastRace = signal<Race | undefined>();
const picked = signal<string[] | undefined>();

export const raceLimit = signal(3);

/** The last race, while it is one on the orders as they stand. */
export const race = computed(() =>
  lastRace.value?.problem === work.value?.reading.problem ? lastRace.value : undefined,
);
export const isRacing = computed(
  () => race.value?.runners.some(({ state }) => ["waiting", "running"].includes(state)) ?? false,
);

/** Those picked that still apply. Until the user picks, `auto` meets the papers' methods. */
export const entrants = computed(() => {
  const methods = work.value?.reading.methods ?? [];
  if (picked.value) return methods.filter(({ name }) => picked.value?.includes(name));
  const ofPapers = methods.filter(({ page, name }) => page && !name.startsWith("mip-"));
  return [...methods.slice(0, ofPapers.length > 0 ? 1 : 2), ...ofPapers.slice(0, 2)];
});

export function setEntered(method: string, isEntered: boolean): void {
  const others = entrants.value.map(({ name }) => name).filter((name) => name !== method);
  picked.value = isEntered ? [...others, method] : others;
}

export function stopRace(): void {
  lastRace.value?.controller.abort();
}

export async function startRace(): Promise<void> {
  interrupt();
  stopRace();
  const problem = work.value?.reading.problem as string;
  const [methods, timeLimit, controller] = [entrants.value, raceLimit.value, new AbortController()];
  const isSideBySide = methods.length <= spareCores;
  const runners = methods.map((method): Runner => ({ method, state: "waiting", curve: [] }));
  const { signal } = controller;
  lastRace.value = { problem, timeLimit, isSideBySide, runners: [...runners], controller };
  const forget = race.subscribe((shown) => shown?.controller === controller || controller.abort());

  const runOne = async (index: number): Promise<void> => {
    const update = (news: Partial<Runner>): void => {
      runners[index] = { ...runners[index], ...news };
      if (lastRace.value?.controller === controller) lastRace.value = { ...lastRace.value, runners: [...runners] };
    };
    if (signal.aborted) return update({ state: "stopped" });
    update({ state: "running" });
    try {
      const { name } = methods[index];
      // By default a MIP model is handed the plan of our search, which would then race under its name.
      const parameters = name.startsWith("mip-") ? { start: false } : undefined;
      const best = await run(
        "solve",
        { problem, options: { method: name, parameters, timeLimit, threads: 1 }, isUnwatched: true },
        { signal, isCold: true, onReport: ({ points }) => update({ curve: extended(runners[index].curve, points) }) },
      );
      update({ best, state: signal.aborted ? "stopped" : "ended" });
    } catch (error) {
      update({ state: "failed", error: messageOf(error) });
    }
  };
  if (isSideBySide) await Promise.all(methods.map((_, index) => runOne(index)));
  else for (const index of methods.keys()) await runOne(index);
  forget();
}

/** A race knows only the orders, so its plans may break what the present plan holds fast. */
export const isPlanHeld = computed(() => Boolean(work.value?.plan?.pins?.length || work.value?.plan?.head.replan));

export function takePlanOf({ method, best, curve }: Runner): void {
  if (!best || !race.value) return;
  interrupt();
  notice.value = undefined;
  const plan = { ...best, problem: race.value.problem, curve, origin: "solved" as const };
  commit(`taking the plan of ${method.name}`, { ...(work.value as Work), plan });
  tab.value = "Plan";
}
