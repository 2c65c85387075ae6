// ERPNext's exports of work orders and job cards, which count in minutes without saying so.
import type { Intake } from "../intake.ts";
import type { JobTable } from "../problem/job-rows.ts";

/** They are known by headers such as "Workstation (Operations)", or by the field names of a job card. */
export function settleErpnextColumns(table: JobTable, intake: Intake): void {
  const { duration } = table.columns;
  const has = (key: string): boolean => table.all.some(({ keys }) => keys[0] === key);
  const isErpnext = has("workstationoperations") || ["workstation", "forquantity", "timerequired"].every(has);
  if (isErpnext && duration && !intake.options.durationUnit) duration.unit ??= "minute";
}
