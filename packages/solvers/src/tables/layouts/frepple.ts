// A model of frePPLe: sales orders for items, the operations that make them, and the resources of those.
import { InputError, show, showList } from "../../model/input-error.ts";
import type { Cell, Row, Sheet } from "../files/sheet.ts";
import { squash } from "../headers.ts";
import type { Layout } from "./layout.ts";

/** The headers of the operations that have a meaning here, and what they are called in a routing. Times are seconds. */
const STEP_HEADERS = new Map([
  ["duration", "Fixed time (s)"],
  ["durationperunit", "Time per piece (s)"],
  ["durationper", "Time per piece (s)"],
  ["postoptime", "Wait after (s)"],
  ["posttime", "Wait after (s)"],
]);
/** Those that only tie the sheets together. */
const STRUCTURE = ["type", "item", "location", "owner", "priority"];

function fieldsOf({ rows: [header] }: Sheet): (row: Row, name: string) => string | undefined {
  const keys = Array.from(header.cells, (cell) => squash(String(cell ?? "")).replace(/(?<=.)(?:id|name)$/, ""));
  return ({ cells }, name) => cells[keys.indexOf(name)]?.toString();
}

function withoutTitles(sheet: Sheet): Sheet {
  const isKey = (cell?: Cell): boolean => /^(?:name|operation(?:id|name)?)$/.test(squash(String(cell)));
  const at = sheet.rows.findIndex(({ cells }) => cells.length > 1 && cells.some(isKey));
  return at > 0 ? { ...sheet, rows: sheet.rows.slice(at) } : sheet;
}

function groupedBy(rows: Row[], keyOf: (row: Row) => string | undefined): Map<string | undefined, Row[]> {
  const groups = new Map<string | undefined, Row[]>();
  for (const row of rows) if (!groups.get(keyOf(row))?.push(row)) groups.set(keyOf(row), [row]);
  return groups;
}

/** An item is made by the operation that names it: by itself or, if it is a routing, by those that name it as owner. */
export function castFrepple(sheets: Sheet[], stemOf: (sheet: Sheet) => string): Layout | undefined {
  const named = (pattern: RegExp): Sheet | undefined => sheets.find((sheet) => pattern.test(stemOf(sheet)));
  const taken = [named(/^operations?$/), named(/^(?:operationresources?|loads?)$/)];
  const [operations, loads] = taken.map((sheet) => sheet && withoutTitles(sheet));
  // The first file of several has no name here.
  const orders = named(/^(?:salesorders?|demands?|)$/);
  if (!orders || !operations || !loads) return undefined;
  const [field, ofLoad] = [fieldsOf(operations), fieldsOf(loads)];
  if (field(operations.rows[0], "name") === undefined || ofLoad(loads.rows[0], "resource") === undefined)
    return undefined;
  const [header, ...rows] = operations.rows;
  const owned = groupedBy(rows, (row) => field(row, "owner"));
  const loadsOf = groupedBy(loads.rows.slice(1), (row) => ofLoad(row, "operation"));
  const ofOrder = fieldsOf(withoutTitles(orders));
  const ordered = new Set(orders.rows.slice(1).map((row) => ofOrder(row, "item")));
  const layout: Layout = { roles: [["jobs", orders]], taken: taken as Sheet[], doubts: [] };
  const isDropped = (index: number): boolean => STRUCTURE.includes(squash(String(header.cells[index] ?? "")));
  const restated = (cells: Row["cells"], more: (Cell | undefined)[]): Row["cells"] => [
    ...Array.from(header.cells, (_, index) => (isDropped(index) ? undefined : cells[index])),
    ...more,
  ];
  const unclear: string[] = [];
  const steps = [...groupedBy(owned.get(undefined) ?? [], (row) => field(row, "item"))].flatMap(
    ([item, [top, second]]) => {
      if (item === undefined || !ordered.has(item)) return [];
      const own = field(top, "type") === "routing" ? (owned.get(field(top, "name") ?? "") ?? []) : [top];
      const odd = second ?? own.find((row) => !/^(?:fixed_time|time_per)$/.test(field(row, "type") ?? "fixed_time"));
      if (odd) {
        const remedy = "give each item one operation, or one routing, of the types fixed_time and time_per";
        throw new InputError(
          `${operations.place}, row ${odd.number}: ${show(item)} can be made in several ways; ${remedy}`,
        );
      }
      return own.map((row, k) => {
        const name = field(row, "name") ?? "";
        const resources = loadsOf.get(name) ?? [];
        if (resources.length !== 1 || Number(ofLoad(resources[0], "quantity") ?? 1) !== 1) unclear.push(name);
        const machine = resources[0] && ofLoad(resources[0], "resource");
        const isFixed = field(row, "type") !== "time_per";
        // An operation of fixed time takes no notice of a time per unit.
        const cells = row.cells.map((cell, index) =>
          isFixed && /^durationper/.test(squash(String(header.cells[index]))) ? undefined : cell,
        );
        return { number: row.number, cells: restated(cells, [item, machine, field(row, "priority") ?? k + 1]) };
      });
    },
  );
  const headers = header.cells.map(
    (cell) => STEP_HEADERS.get(squash(String(cell))) ?? (squash(String(cell)) === "name" ? "Description" : cell),
  );
  const extra = headers.includes("Time per piece (s)") ? [] : ["Time per piece (s)"];
  const top = { number: header.number, cells: restated(headers, ["Item", "Machine", "Step", ...extra]) };
  layout.roles.push(["routings", { ...operations, widthOf: undefined, rows: [top, ...steps] }]);
  const resources = named(/^resources?$/);
  if (resources) layout.roles.push(["machines", resources]);
  if (unclear.length > 0) {
    const cause = `${showList(unclear, 10)} do not take exactly 1 of one resource, and are planned on the first, or on any`;
    layout.doubts.push([loads, `${cause}; give each one row`]);
  }
  return layout;
}
