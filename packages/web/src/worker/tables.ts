// The spreadsheet readers, which a JSON problem does without.
import { inspectTables, type OpenFile, openTable } from "@punctual/solvers/tables";
import type { InputFile, Source } from "../shared/source.ts";

export { inspectTables };

/** A text file's only sheet gets the file's name, so that it can be given a role like any other. */
function opened(input: InputFile, encoding?: string): OpenFile & { notes: string[] } {
  const file = openTable(input, encoding);
  return { ...file, sheets: file.sheets.map((sheet) => ({ ...sheet, name: sheet.name || input.name })) };
}

/** The readers want the jobs first, while dropped files come in any order. */
export function sourceOfTables(inputs: InputFile[], encoding?: string): Source {
  const files = inputs.map((input) => opened(input, encoding));
  const orders = files.map((first) => [first, ...files.filter((other) => other !== first)]);
  const ordered =
    (files.length > 1 && orders.find((order) => inspectTables(order).problem)) ||
    orders.find(([{ name = "" }]) => /order|job/i.test(name)) ||
    files;
  const title = ordered[0].name as string;
  return { kind: "tables", title, files: ordered, options: {}, notes: ordered.flatMap(({ notes }) => notes) };
}

/** A file takes the place of one with its name. */
export function addTables({ source, inputs }: { source: Source; inputs: InputFile[] }): Source {
  const added = inputs.map((input) => opened(input));
  const files = new Map([...source.files, ...added].map((file) => [file.name, file]));
  const notes = [...source.notes, ...added.flatMap((file) => file.notes)];
  return { ...source, isExample: false, files: [...files.values()], notes };
}
