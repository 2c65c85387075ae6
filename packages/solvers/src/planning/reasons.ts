// Why a job of a plan is late or early, read off the plan: what fills the time between where it is and where it
// would be on time.
import type { Slot } from "../engine/mending.ts";
import { Account } from "./reasons/account.ts";
import { accountForEarliness } from "./reasons/early.ts";
import { accountForLateness } from "./reasons/late.ts";
import type { Occupation } from "./reasons/occupation.ts";

export interface Reason {
  kind:
    | "overdue"
    | "duration"
    | "release"
    | "availability"
    | "predecessor"
    | "successor"
    | "minWait"
    | "maxWait"
    | "busy"
    | "room"
    | "changeover"
    | "tool"
    | "crew"
    | "batch"
    | "gap"
    | "forbidden"
    | "weekend"
    | "holiday"
    | "shift"
    | "break"
    | "unpausable"
    | "alternative"
    | "pin"
    | "deadline"
    | "kept"
    | "no-idle"
    | "price"
    | "distant"
    | "free";
  /** For a person. The wording may change. */
  text: string;
  /** Its share of the job's tardiness or earliness, in the problem's unit of time. The shares add up to that. */
  time?: number;
  /** The other jobs concerned: at most 50, the earliest first. */
  jobs?: string[];
  /** The operation that it holds up, for a job with `operations`. */
  operation?: number;
  operationId?: string;
  /** The id of the tool or the crew. */
  resource?: string;
}

/** `slot` is an operation that ends outside its due window. */
export function reasonsFor(occupation: Occupation, slot: Slot): Reason[] {
  const { plan } = occupation;
  const account = new Account(plan);
  const isLate = slot.end > plan.dueOf(slot)[1];
  const { earlyWeight, tardyWeight } = plan.termsOf(slot);
  const isPriced = (earlyWeight ?? tardyWeight) === undefined || Boolean(isLate ? tardyWeight : earlyWeight);
  if (!isPriced) {
    const words =
      plan.costOf(slot.job) === 0
        ? `being ${isLate ? "late" : "early"} costs it nothing`
        : `its cost is not for this ${isLate ? "lateness" : "earliness"}, which has no price`;
    account.add({ kind: "price", words });
  }
  if (isLate) accountForLateness(occupation, account, slot);
  else accountForEarliness(occupation, account, slot, isPriced);
  return account.reasons;
}
