// From saved work and links, of this form or an earlier one, to work that can be shown.
import type { SavedPlan } from "../shared/plan.ts";
import { dayOf, type Source } from "../shared/source.ts";
import { read, type Settled } from "./reading.ts";

/** The first form kept no day for the default plan start, and had the answers about sheets and columns as options. */
export async function inPresentForm(source: Source, openingDay: () => string): Promise<Source> {
  if (source.kind !== "tables" || source.options.openedOn !== undefined) return source;
  const { withOwnAnswers } = await import("./own-answers.ts");
  return withOwnAnswers({ ...source, options: { ...source.options, openedOn: openingDay() } });
}

interface Stored {
  source: Source;
  plan?: SavedPlan;
  savedAt: number;
}

/** `migrated` is there if the source had an earlier form. A plan that does not fit the orders comes back as it was. */
export async function reopen({ source, plan, savedAt }: Stored): Promise<Settled & { migrated?: Source }> {
  const own = await inPresentForm(source, () => defaultStartOf(plan) ?? dayOf(savedAt));
  const settled = await read({ source: own, earlier: plan });
  if (plan) settled.plan ??= await (await import("./carrying.ts")).carryOver(plan, plan.problem);
  return { ...settled, migrated: own === source ? undefined : own };
}

/** A default start is a day without a time. */
function defaultStartOf(plan?: SavedPlan): string | undefined {
  const start: string | undefined = plan && JSON.parse(plan.problem).planStart;
  return start?.length === 10 ? start : undefined;
}
