// One table of resources, in which a column tells the machines from the crews and the tools.
import { columnsOf } from "../columns.ts";
import type { Cell, Sheet } from "../files/sheet.ts";
import { findHeader } from "../header-row.ts";
import { headingOf } from "../headers.ts";
import type { TableRole } from "../options.ts";
import { MACHINES } from "../vocabulary/plant-fields.ts";
import { RESOURCE_KINDS } from "../vocabulary/values.ts";

function roleOf(cell: Cell | undefined): TableRole {
  return RESOURCE_KINDS.get(headingOf(String(cell ?? "")).words.join()) ?? "machines";
}

/** A sheet for each kind, without the column that told it. Undefined if all rows are machines. */
export function splitResources(sheet: Sheet): [TableRole, Sheet][] | undefined {
  const { at } = findHeader(sheet, MACHINES);
  const rows = sheet.rows.slice(at + 1);
  const kind = columnsOf(sheet.rows[at]).find(({ words }) => words.includes("type"));
  const roles = kind ? rows.map(({ cells }) => roleOf(cells[kind.index])) : [];
  if (!kind || roles.every((role) => role === "machines")) return undefined;
  return [...new Set(roles)].map((role) => {
    const own = [...sheet.rows.slice(0, at + 1), ...rows.filter((_, k) => roles[k] === role)];
    const blanked = own.map((row) => ({
      ...row,
      cells: row.cells.map((cell, index) => (index === kind.index ? undefined : cell)),
    }));
    return [role, { ...sheet, rows: blanked }];
  });
}
