// What the page may ask of a worker. No task keeps any state, so a worker may be ended at any time.
import { ORDER_TASKS } from "./order-tasks.ts";
import { PLAN_TASKS } from "./plan-tasks.ts";

export const TASKS = { ...ORDER_TASKS, ...PLAN_TASKS };
