import { closing, Machine, opening } from "../model/machine";
import { Plan } from "../model/plan";
import { timePlanQuickly } from "../timing/timing";
import { ends, line, Span, settleSpan } from "./span";

let scratch: Plan | null = null;

/** Moves price themselves with most times held. If the span is the whole order, this makes its times optimal again. */
export function retimeSpan(): void {
  const count = Span.count;
  if (Machine.packed || Machine.minimax || line[0] !== opening() || line[count + 1] !== closing()) return;
  if (!scratch) scratch = new Plan();
  const plan = scratch as Plan;
  for (let position = 0; position < count; position++) plan.order[position] = line[position + 1];
  plan.size = count;
  plan.listRejected();
  timePlanQuickly(plan);
  for (let position = 0; position < count; position++) ends[position + 1] = plan.ends[position];
  ends[count + 1] = 0;
  settleSpan();
}
