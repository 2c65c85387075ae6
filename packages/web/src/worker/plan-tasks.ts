// The tasks that make, change and question a plan.
import { lazy } from "./lazy.ts";
import { solvePlan } from "./solving.ts";

export const PLAN_TASKS = {
  solve: solvePlan,
  move: lazy(async () => (await import("./moving.ts")).move),
  pin: lazy(async () => (await import("./pinning.ts")).pin),
  explain: lazy(async () => (await import("./explaining.ts")).explainJob),
  explainClash: lazy(async () => (await import("./explaining.ts")).explainClash),
};
