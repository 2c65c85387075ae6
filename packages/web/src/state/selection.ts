// What the user is looking at.
import { computed, signal } from "@preact/signals";
import { barsOfJob, type Step, tellingBar } from "../shared/plan.ts";
import { shownPlan } from "./solving.ts";

export const TABS = ["Plan", "Orders", "Today", "Race"] as const;
export const tab = signal<(typeof TABS)[number]>("Plan");

/** The ways to look at a plan. */
export type Look = "Chart" | "List" | "Load" | "Dispatch" | "Changes";
export const look = signal<Look>("Chart");

/** A file that is dropped now is today's export, and not other work. */
export const isTakingExport = signal(false);

export const dialog = signal<"open" | "examples" | "share" | undefined>();

/** By name, so that it outlasts a change of the plan. */
export const selectedStep = signal<Step | undefined>();

/** The selected step's place in the chart. A job that is left out has no bar. */
export const selected = computed((): { job: number; bar?: number } | undefined => {
  const [step, chart] = [selectedStep.value, shownPlan.value?.chart];
  const job = step && chart ? chart.jobs.ids.indexOf(step.job) : -1;
  if (!step || !chart || job < 0) return undefined;
  const bars = barsOfJob(chart, job);
  return { job, bar: bars[step.operation] ?? bars.at(-1) };
});

export function selectJob(job: number): void {
  const chart = shownPlan.value?.chart;
  if (chart)
    selectedStep.value = {
      job: chart.jobs.ids[job],
      operation: chart.bars.operation[tellingBar(chart, job) ?? -1] ?? 0,
    };
}

export function showDialog(name?: typeof dialog.value): void {
  dialog.value = name;
}

export function showTab(name: typeof tab.value): void {
  tab.value = name;
}
