// Odoo's exports of manufacturing orders and of their work orders, whose headers leave some things unsaid.
import type { Column } from "../columns.ts";
import type { Intake } from "../intake.ts";
import type { JobTable } from "../problem/job-rows.ts";

const isPath = ({ header, words }: Column): boolean => /^[^/(]+\/[^/]{4,}/.test(header) && words.includes("order");
const says = (column: Column | undefined, ...meanings: string[]): boolean =>
  column?.core.length === meanings.length && meanings.every((word) => column.core.includes(word));

/**
 * A work order is a step of a manufacturing order, an expected duration is in minutes, and a deadline is a due date
 * that may well have passed. Such an export is known by paths such as "Work Orders/Work Center", or by "Expected
 * Duration" beside "Reference" or "Manufacturing Order".
 */
export function settleOdooColumns(table: JobTable, intake: Intake): void {
  const { id, step, duration, due, deadline } = table.columns;
  const ids = id ? [id, ...table.rivals("id")] : [];
  const order = ids.find(
    (column) => !isPath(column) && (says(column, "reference") || says(column, "production", "order")),
  );
  if (!table.all.some(isPath) && !(order && says(duration, "planned", "duration"))) return;
  const own = order ?? ids.find((column) => !isPath(column));
  if (id && own && own !== id && !table.isFixed(id)) {
    table.bind("id", own);
    if (!step && !isPath(id)) table.bind("step", id);
  }
  if (duration && !duration.unit && !intake.options.durationUnit && says(duration, "planned", "duration"))
    duration.unit = "minute";
  if (deadline && !table.isFixed(deadline) && (!due || table.guessed.has(due))) {
    table.release("deadline");
    table.bind("due", deadline);
  }
}
