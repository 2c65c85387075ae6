// Settles what the columns of a table of jobs mean, before any of its jobs is read.
import type { Intake } from "../intake.ts";
import { settleBusinessCentralColumns } from "../layouts/business-central.ts";
import { settleErpnextColumns } from "../layouts/erpnext.ts";
import { settleOdooColumns } from "../layouts/odoo.ts";
import { findId, groupRows, type JobRows, type JobTable } from "./job-rows.ts";
import { settleWeights } from "./job-terms.ts";
import { settleMeasures } from "./measures.ts";
import { joinFurther, joinRoutings, type RoutingTable } from "./routings.ts";

export interface JobSource {
  table: JobTable;
  rows: JobRows;
  /** The routings, if its jobs take them. */
  steps?: RoutingTable;
}

/** What can be settled without knowing whether the tables have dates. */
export function settleLayout(table: JobTable, intake: Intake): void {
  settleOdooColumns(table, intake);
  settleErpnextColumns(table, intake);
  settleBusinessCentralColumns(table);
  findId(table);
}

export function jobSourceOf(table: JobTable, routings: RoutingTable | undefined, intake: Intake): JobSource {
  settleWeights(table, intake);
  if (routings && !table.isAdded) joinRoutings(routings, table);
  const steps = routings && (!table.isAdded || joinFurther(routings, table)) ? routings : undefined;
  if (!steps) table.release("route");
  settleMeasures(table, steps ?? table);
  return { table, steps, rows: groupRows(table, steps !== undefined, intake) };
}
