// The pin of a job's first step is written into the orders, where it can be seen and edited like any other cell.
import type { Job } from "@punctual/solvers";
import { type Cell, type CellEdit, columnOf, type Source, sheetAt, widthOf, withCells } from "../shared/source.ts";
import { cellOf } from "./json-sheets.ts";
import { readingOf, rowsOfJob } from "./reading.ts";

const HEADERS: Record<string, string> = { pin: "pin", pinMachine: "Fixed Machine", pinStart: "Fixed Start" };

/** The job's first row gets the pin, in new columns if need be, and its other rows lose theirs. */
export async function withPinCells(source: Source, job: string, pin: Job["pin"]): Promise<Source> {
  const found = rowsOfJob(source, await readingOf(source), job);
  if (!found) return source;
  const { place, sheet, rows } = found;
  const values: Record<string, Cell> =
    source.kind === "json" ? { pin: cellOf(pin) } : { pinMachine: pin?.machine, pinStart: pin?.start };
  let width = widthOf(sheetAt(source, place));
  const edits = Object.entries(values).flatMap(([field, value]): CellEdit[] => {
    const known = columnOf(sheet, field);
    if (known < 0 && value === undefined) return [];
    const column = known < 0 ? width++ : known;
    const own = rows.map(({ number }, index) => ({ row: number, column, value: index === 0 ? value : undefined }));
    return known < 0 ? [...own, { row: sheet.header as number, column, value: HEADERS[field] }] : own;
  });
  return withCells(source, place, edits);
}
