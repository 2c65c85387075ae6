// The spreadsheet readers, which a JSON problem does without.
import { inspectTables, type OpenFile, openTable, type TableRole } from "@punctual/solvers/tables";
import { dayOf, type InputFile, type Source } from "../shared/source.ts";

export { inspectTables };

/** A text file's only sheet gets the file's name, so that it can be given a role like any other. */
export function opened({ holds, ...input }: InputFile, encoding?: string): OpenFile & { notes: string[] } {
  const file = openTable(input, encoding);
  const own = { ...(holds && { answers: { role: holds } }) };
  return { ...file, sheets: file.sheets.map((sheet) => ({ ...sheet, ...own, name: sheet.name || input.name })) };
}

/** The readers want the jobs first, while dropped files come in any order. */
export function sourceOfTables(inputs: InputFile[], encoding?: string): Source {
  const files = inputs.map((input) => opened(input, encoding));
  const orders = files.map((first) => [first, ...files.filter((other) => other !== first)]);
  const ordered =
    (files.length > 1 && orders.find((order) => inspectTables(order).problem)) ||
    orders.find(([{ name = "" }]) => /order|job/i.test(name)) ||
    files;
  const [title, notes] = [ordered[0].name as string, ordered.flatMap((file) => file.notes)];
  return { kind: "tables", title, files: ordered, options: { openedOn: dayOf(Date.now()) }, notes };
}

/** What the files would hold beside other orders. Missing if one of them would be of no use. */
export function rolesBesideOrders({ files }: Source): TableRole[] | undefined {
  const orders = opened({ name: "orders", content: "Order,Duration,Due", holds: "jobs" });
  const [, ...readings] = inspectTables([orders, ...files]).sheets;
  const roles = readings.map((sheets) => sheets.flatMap(({ role }) => role ?? []));
  return roles.every((some) => some.length > 0) ? [...new Set(roles.flat())] : undefined;
}

export interface Addition {
  source: Source;
  inputs: InputFile[];
  /** A file takes the place of the one with its name. Otherwise it gets a name of its own. */
  replaces?: boolean;
}

export function addTables({ source, inputs, replaces }: Addition): Source {
  let larger = source;
  for (const given of inputs) {
    const { files, notes, original = { inputs: [], choices: {} } } = larger;
    let { name } = given;
    // The end of a name tells what the table holds.
    for (let copy = 2; !replaces && files.some((file) => file.name === name); copy++) name = `${copy} ${given.name}`;
    const input = { ...given, name };
    const isGuessed = opened(input).notes.length > 0;
    const file = opened(input, isGuessed ? original.choices.encoding : undefined);
    const kept = [...original.inputs.filter((other) => other.name !== name), ...(isGuessed ? [input] : [])];
    larger = {
      ...larger,
      files: [...new Map([...files, file].map((one) => [one.name, one])).values()],
      notes: [...notes.filter((note) => !note.startsWith(`${name}: `)), ...file.notes],
      original: kept.length > 0 ? { ...original, inputs: kept } : undefined,
    };
  }
  return { ...larger, isExample: false };
}
