// An order that is like one of the present ones, as rows for the user's own sheets.
import { InputError } from "@punctual/solvers";
import {
  type Cell,
  columnOf,
  placesOf,
  type Reading,
  type SheetPlace,
  type SheetRow,
  type Source,
  sheetAt,
  withRows,
} from "../shared/source.ts";
import { type JobRows, rowsOfJob } from "./reading.ts";

/** What has become of the model, or holds for it alone. */
const OF_THE_MODEL =
  /\b(status|is(Done|Started)|actual\w*|quantity(Done|Left)|timeLeft|shareDone|(step)?[pP]in\w*|(step)?[rR]elease\w*|deadline|(step)?[aA]fter|parent)\b/;
const WISH = /^due/;

export interface OrderField {
  column: number;
  label: string;
  value: string;
  kind: "id" | "due" | "other";
}

function rowsOf(source: Source, reading: Reading, model: string): JobRows {
  if (reading.hasSetupsByJob)
    throw new InputError("the changeovers are given from job to job, so a new order would have none");
  const found = rowsOfJob(source, reading, model);
  if (!found || columnOf(found.sheet, "id") < 0)
    throw new InputError("a new order needs a name; give the orders a column of ids");
  return found;
}

/** The cells that all rows of the model agree on. Its name and its date are not taken over. */
export function orderForm({
  source,
  reading,
  model,
}: {
  source: Source;
  reading: Reading;
  model: string;
}): OrderField[] {
  const { place, sheet, rows } = rowsOf(source, reading, model);
  const headers = sheetAt(source, place).rows.find(({ number }) => number === sheet.header)?.cells ?? [];
  return headers.flatMap((header, column): OrderField[] => {
    const use = sheet.uses?.[column] ?? "";
    const values = new Set(rows.map(({ cells }) => cells[column]).filter((cell) => cell !== undefined));
    const kind = column === columnOf(sheet, "id") ? "id" : WISH.test(use) ? "due" : "other";
    if (header === undefined || OF_THE_MODEL.test(use) || use === "operations" || values.size > 1) return [];
    return [{ column, label: String(header), value: kind === "other" ? String([...values][0] ?? "") : "", kind }];
  });
}

/** A routing that belongs to the model alone is copied too. */
export function withNewOrder(
  before: Source,
  reading: Reading,
  model: string,
  fields: OrderField[],
): { source: Source; id: string } {
  const { place, sheet, rows } = rowsOf(before, reading, model);
  const id = fields.find(({ kind }) => kind === "id")?.value.trim() ?? "";
  if (!id) throw new InputError("the new order needs a name");
  if (rowsOfJob(before, reading, id))
    throw new InputError(`there is an order ${JSON.stringify(id)} already; give the new one another name`);
  const typed = new Map(fields.map(({ column, value }) => [column, value.trim()]));
  let source = appended(before, reading, place, rows, typed);
  const isOwnRouting = columnOf(sheet, "route") === columnOf(sheet, "id");
  for (const other of isOwnRouting ? placesOf(before) : []) {
    const routings = reading.sheets[other[0]][other[1]];
    if (routings.role !== "routings") continue;
    const key = columnOf(routings, "route");
    const steps = sheetAt(before, other).rows.filter(({ cells }) => String(cells[key]) === model);
    source = appended(source, reading, other, steps, new Map([[key, id]]));
  }
  return { source, id };
}

function appended(
  source: Source,
  { sheets }: Reading,
  place: SheetPlace,
  models: SheetRow[],
  typed: Map<number, string>,
): Source {
  const { uses = [] } = sheets[place[0]][place[1]];
  const { rows } = sheetAt(source, place);
  const cellOf = ({ cells }: SheetRow, column: number): Cell => {
    const [cell, text, use = ""] = [cells[column], typed.get(column), uses[column]];
    if (OF_THE_MODEL.test(use)) return undefined;
    if (use === "operations") return JSON.stringify(JSON.parse(String(cell)).map(unbegun));
    // A cell that was not typed over keeps its kind, such as a workbook's number.
    return text === undefined || text === String(cell) ? cell : text || undefined;
  };
  const copies = models.map((model, index) => ({
    ...model,
    number: (rows.at(-1)?.number ?? 0) + 1 + index,
    cells: Array.from({ length: Math.max(model.cells.length, uses.length) }, (_, column) => cellOf(model, column)),
  }));
  return withRows(source, place, [...rows, ...copies]);
}

function unbegun(step: object): object {
  return Object.fromEntries(Object.entries(step).filter(([field]) => !OF_THE_MODEL.test(field) && !WISH.test(field)));
}
