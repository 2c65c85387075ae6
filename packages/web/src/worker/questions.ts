// What a planner asks of a plan without changing it: its load, a date for a new order, and another plant.
import { InputError, type Result } from "@punctual/solvers";
import {
  type Load,
  load,
  type PlantChange,
  type Promised,
  promise,
  type VariantOutcome,
  type WhatIf,
  whatIf,
} from "@punctual/solvers/planning";
import type { Plan, SavedPlan } from "../shared/plan.ts";
import type { TaskContext } from "../shared/protocol.ts";
import type { Reading, Source } from "../shared/source.ts";
import { drawn } from "./drawing.ts";
import type { Moment } from "./morning.ts";
import { type OrderField, withNewOrder } from "./new-order.ts";
import { type Opened, openFiles } from "./opening.ts";
import { problemOf } from "./pins.ts";
import { readingOf } from "./reading.ts";
import { continuing, requirePlan } from "./replanning.ts";

export { orderForm } from "./new-order.ts";

/** Somebody is waiting on the telephone, so the longer limit is only for when this one gives no plan. */
const PROMISE_SECONDS = 2;

export function loadOf({ plan, period }: { plan: SavedPlan; period?: string }): Load {
  return load(problemOf(plan), JSON.parse(plan.result), { period });
}

/** A plan in which nothing has started is no replanning. */
function planWith(earlier: SavedPlan, problem: string, found: Result): Plan {
  const old: Result = JSON.parse(earlier.result);
  const isBegun = old.replan || (found.replan?.frozenUntil ?? 0) > 0;
  const result = isBegun ? continuing(old, found) : { ...found, replan: undefined };
  const next = { ...earlier, problem };
  return { ...next, ...drawn(problemOf(next), result), origin: "solved", curve: [] };
}

interface PromiseRequest extends Moment {
  source: Source;
  reading: Reading;
  plan: SavedPlan;
  model: string;
  fields: OrderField[];
  timeLimit: number;
}

export interface Offer extends Opened, Pick<Promised, "isEarliest"> {
  order: Promised["orders"][number];
  plan: Plan;
  /** The number of other orders that get another start or machine. */
  moved: number;
  wish?: Omit<NonNullable<Promised["wish"]>, "result"> & { plan?: Plan };
}

export async function offer(request: PromiseRequest, { signal }: TaskContext): Promise<Offer> {
  const { plan, now, freeze, timeLimit } = request;
  const { source, id } = withNewOrder(request.source, request.reading, request.model, request.fields);
  const reading = await readingOf(source);
  const { problem } = reading;
  if (!problem) throw new InputError(reading.error);
  const ask = (seconds: number): Promise<Promised> =>
    promise(problemOf({ ...plan, problem }), JSON.parse(plan.result), [id], {
      now,
      freeze,
      signal,
      timeLimit: seconds,
    });
  let found = await ask(PROMISE_SECONDS);
  if (found.result.replan.status === "unknown" && timeLimit > PROMISE_SECONDS) found = await ask(timeLimit);
  const { result, ...wish } = found.wish ?? {};
  return {
    source,
    reading,
    plan: planWith(plan, problem, requirePlan(found.result)),
    order: found.orders[0],
    isEarliest: found.isEarliest,
    moved: new Set(found.result.replan.moved.map(({ job }) => job)).size,
    wish: found.wish && ({ ...wish, plan: result && planWith(plan, problem, result) } as Offer["wish"]),
  };
}

interface TrialRequest extends Moment {
  plan: SavedPlan;
  name: string;
  change: PlantChange;
  timeLimit: number;
}

export type Outcome = Omit<VariantOutcome, "problem" | "result">;

export interface Trial extends Pick<WhatIf, "present" | "warnings"> {
  unchanged: Outcome;
  variant: Outcome;
  /** The changed plant and its plan, to be opened beside the present work. */
  work?: Opened & { plan: Plan };
}

export async function trial(
  { plan, name, change, now, freeze, timeLimit }: TrialRequest,
  { signal }: TaskContext,
): Promise<Trial> {
  const own = problemOf(plan);
  // These are solved anew, so nothing of them has started.
  const moment = own.quoteDue || (own.factories ?? 1) > 1 ? {} : { now, freeze };
  const variants = [{ name, changes: [change] }];
  const found = await whatIf(own, JSON.parse(plan.result), variants, { ...moment, timeLimit, signal });
  const [{ problem, result, ...variant }] = found.variants;
  const { problem: _, result: __, ...unchanged } = found.unchanged;
  const figures = { present: found.present, warnings: found.warnings, unchanged, variant };
  if (result.cost === null) return figures;
  const title = [own.name, name].filter(Boolean).join(": ");
  const inputs = [{ name: `${title}.json`, content: JSON.stringify({ ...problem, name: title }) }];
  const opened = await openFiles({ inputs, choices: {} });
  const earlier = { ...plan, pins: undefined, yesterday: plan.result };
  return { ...figures, work: { ...opened, plan: planWith(earlier, opened.reading.problem as string, result) } };
}
