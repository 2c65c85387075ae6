// The tasks that make, change and question a plan.
import { lazy } from "./lazy.ts";
import { solvePlan } from "./solving.ts";

export const PLAN_TASKS = {
  solve: solvePlan,
  move: lazy(async () => (await import("./moving.ts")).move),
  pin: lazy(async () => (await import("./pinning.ts")).pin),
  explain: lazy(async () => (await import("./explaining.ts")).explainJob),
  explainClash: lazy(async () => (await import("./explaining.ts")).explainClash),
  replanToday: lazy(async () => (await import("./morning.ts")).replanToday),
  changes: lazy(async () => (await import("./morning.ts")).changes),
  load: lazy(async () => (await import("./questions.ts")).loadOf),
  orderForm: lazy(async () => (await import("./questions.ts")).orderForm),
  offer: lazy(async () => (await import("./questions.ts")).offer),
  trial: lazy(async () => (await import("./questions.ts")).trial),
};
