import { instanceOf } from "../../engine/run.ts";
import { Calendar } from "../../model/calendar.ts";
import type { Instance } from "../../model/instance.ts";
import { rulesOf } from "../../model/rule-tables.ts";
import type { Rules } from "../../model/rules.ts";
import { tickFrom } from "../../model/time-grid.ts";
import type { ValidProblem } from "../../model/validate.ts";

/** In the problem's units of time. */
export interface Moment {
  now: number;
  frozenUntil: number;
}

/** Today's orders with their past, in the primitives of the board whether they have plant rules or not. */
export interface Today {
  valid: ValidProblem;
  whole: Instance;
  rules: Rules;
  /** Beside those of `rules`. */
  calendars: Calendar[];
  /** The ticks of the moment. Without one they are -Infinity, and nothing has happened yet. */
  now: number;
  cut: number;
}

export function todayOf(valid: ValidProblem, moment: Moment | undefined): Today {
  const whole = instanceOf(valid, { withPast: moment !== undefined });
  const rules = whole.rules ?? plainRulesOf(valid, whole);
  const [now, cut] = [moment?.now, moment?.frozenUntil].map((time) => tickFrom(valid.grid, time ?? -Infinity));
  return { valid, whole, rules, calendars: rules.calendars.map((breaks) => new Calendar(breaks)), now, cut };
}

/** Without plant rules, changeovers are all that they put a price on. */
function plainRulesOf(valid: ValidProblem, { jobs, operations, setups }: Instance): Rules {
  const rules = rulesOf(valid, jobs, operations, -Infinity);
  return { ...rules, changeovers: rules.changeovers.map((table) => ({ ...table, ...setups })) };
}
