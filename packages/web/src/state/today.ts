// The planner's day: the time now, today's export, and answers that are taken over.
import { batch, computed, signal } from "@preact/signals";
import { type Plan, savedPlanOf } from "../shared/plan.ts";
import { clockOf, DAY, MINUTE } from "../text/clock.ts";
import type { Moment } from "../worker/morning.ts";
import type { Opened } from "../worker/opening.ts";
import { undo } from "./editing.ts";
import { commit, type Work, work } from "./history.ts";
import { notice } from "./notices.ts";
import { inputOf } from "./opening.ts";
import { look, selectedStep, tab } from "./selection.ts";
import { interrupt, shownPlan, timeLimit } from "./solving.ts";
import { Refusal, run } from "./workers.ts";

const MOST_SECONDS = 60;

interface Form {
  /** As a field for a date and time has it, or a number. */
  now: string;
  /** In hours if there are dates. */
  freeze: string;
  moveCost: string;
  files: File[];
}

/** It holds for one opening of orders. */
const typed = signal<Partial<Form> & { workId?: string }>({});

export function fieldText(wall: number): string {
  return new Date(wall).toISOString().slice(0, 16);
}

/** The clock's time if the plan is under way. A plan for other days is looked at from its own beginning. */
function usualMoment({ head, chart }: Plan): Pick<Form, "now" | "freeze"> {
  const { now = 0, frozenUntil = 0 } = chart.moment ?? {};
  const clock = clockOf(head);
  if (!clock.isDated) return { now: String(now), freeze: String(Number((frozenUntil - now).toPrecision(12))) };
  const elapsed = (Date.now() - Date.parse(head.planStart as string)) / clock.unit;
  // Without a time zone, the plan's times are those of the user's wall.
  const wall = head.timeZone === "UTC" ? Date.now() - MINUTE * new Date().getTimezoneOffset() : clock.wallAt(elapsed);
  const last = chart.bars.end.reduce((latest, end) => Math.max(latest, end), now);
  const isUnderWay = wall > clock.wallAt(now) && wall < clock.wallAt(last) + 7 * DAY;
  const hours = (24 * (frozenUntil - now) * clock.unit) / DAY;
  return { now: fieldText(isUnderWay ? wall : clock.wallAt(now)), freeze: String(Number(hours.toFixed(2))) };
}

export const form = computed(
  (): Form => ({
    ...usualMoment(shownPlan.value as Plan),
    moveCost: "",
    files: [],
    ...(typed.value.workId === work.value?.workId && typed.value),
  }),
);

export function fillIn(news: Partial<Form>): void {
  const { workId } = work.value as Work;
  typed.value = { ...(typed.value.workId === workId && typed.value), ...news, workId };
}

export function momentOf({ head }: Plan): Moment {
  const { now, freeze } = form.value;
  if (!now) throw new Refusal("say what time it is now");
  if (!(Number(freeze) >= 0)) throw new Refusal("the frozen span cannot be below 0");
  if (!head.planStart) return { now, freeze: freeze || undefined };
  return { now: now.replace("T", " "), freeze: `${Math.round(60 * Number(freeze))} min` };
}

/** Nothing shows while these searches run, so they are not left to run without end. */
export function searchSeconds(): number {
  return Math.min(MOST_SECONDS, timeLimit.value);
}

/** Ends a solve, whose best plan is then the one that is asked about. */
export function settledWork(): Work & { plan: Plan } {
  interrupt();
  return work.value as Work & { plan: Plan };
}

/** Takes other orders with their plan as the next state of `present`, unless the work has changed meanwhile. */
export function takeOver(
  label: string,
  text: string,
  present: Work,
  { source, reading, plan }: Opened & { plan: Plan },
): void {
  interrupt();
  if (work.value?.source !== present.source) throw new Refusal("the orders have changed meanwhile; try again");
  batch(() => {
    commit(label, { ...(work.value as Work), source, reading, plan, isUnread: false });
    tab.value = "Plan";
    selectedStep.value = undefined;
    notice.value = { text, action: { label: "Undo", run: undo } };
  });
}

export async function replanToday(signal: AbortSignal): Promise<void> {
  const present = settledWork();
  const request = { source: present.source, plan: savedPlanOf(present.plan), ...momentOf(present.plan) };
  const moveCost = Number(form.value.moveCost);
  if (!(moveCost >= 0)) throw new Refusal("the price of a move cannot be below 0");
  const inputs = await Promise.all(form.value.files.map(inputOf));
  const today = await run("replanToday", { ...request, inputs, moveCost, timeLimit: searchSeconds() }, { signal });
  if (signal.aborted) return;
  takeOver("replanning", "Replanned. What has started or is frozen stays.", present, today);
  fillIn({ files: [] });
  look.value = "Changes";
}
