import type { JobTable } from "../problem/job-rows.ts";

/**
 * Odoo calls the due date of a manufacturing order its deadline, and an order may well be past it. Its exports are known
 * by their headers: paths such as "Work Orders/Work Center", or "Reference" beside "State".
 */
export function softenOdooDeadline(table: JobTable): void {
  const { deadline, due, id, status } = table.columns;
  if (!deadline || table.isFixed(deadline) || (due && !table.guessed.has(due))) return;
  const hasPaths = table.all.some(({ header, words, core }) => header.includes("/") && core.length < words.length && words.includes("order"));
  if (!hasPaths && !(id?.words.join() === "reference" && status) && deadline.header !== "date_deadline") return;
  table.release("deadline");
  table.bind("due", deadline);
}
