// A search may pass through its best order and leave it again, so the cheapest line of the span is kept aside.
import { Column } from "../common/column";
import { Job } from "../model/machine";
import { Plan } from "../model/plan";
import { line, SPAN_ROOM, Span } from "./span";

const recordLine = changetype<Column<Job>>(memory.data(4 * SPAN_ROOM, 16));
let recordTotal = -Infinity;
let recordCount = -1;

/** From now on, lines whose total is below `total` are recorded. */
export function awaitRecord(total: f64): void {
  recordTotal = total;
  recordCount = -1;
}

export function noteRecord(): void {
  if (Span.total >= recordTotal) return;
  recordTotal = Span.total;
  recordCount = Span.count;
  memory.copy(recordLine.at(0), line.at(1), 4 * Span.count);
}

/** Writes a new record into `plan`, untimed. False if there is none. */
export function takeRecord(plan: Plan): bool {
  if (recordCount < 0) return false;
  for (let position = 0; position < recordCount; position++) plan.order[position] = recordLine[position];
  plan.size = recordCount;
  plan.listRejected();
  recordCount = -1;
  return true;
}
