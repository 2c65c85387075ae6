// A source in the fragment of a URL: JSON, deflated, in base64. A link may come from anybody.
import { InputError } from "@punctual/solvers";
import type { OpenSheet } from "@punctual/solvers/tables";
import { deflateSync, inflateSync, strFromU8, strToU8 } from "fflate";
import type { SheetAnswers } from "../shared/answers.ts";
import { type Cell, dayOf, type Source } from "../shared/source.ts";
import { ROLE_LABELS } from "../text/roles.ts";
import type { Opened } from "./opening.ts";
import { readingOf } from "./reading.ts";
import { inPresentForm } from "./reopening.ts";

const MOST_LETTERS = 16_000;
const MOST_BYTES = 1_000_000;
const DAMAGED = "the link is damaged or cut short; ask for it again, or for the file";
const TOO_LARGE = "these orders are too large for a link; download them, and send the file";

export function packLink({ kind, title, files, options }: Source): string {
  const bytes = strToU8(
    JSON.stringify({ kind, title, options, files: files.map(({ name, sheets }) => ({ name, sheets })) }),
  );
  const packed = bytes.length <= MOST_BYTES && deflateSync(bytes, { level: 9 });
  if (!packed || packed.length > 0.75 * MOST_LETTERS) throw new InputError(TOO_LARGE);
  return btoa(strFromU8(packed, true)).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

export async function openLink(data: string): Promise<Opened> {
  if (data.length > MOST_LETTERS) throw new InputError("the link holds more than a link may");
  try {
    const packed = strToU8(atob(data.replaceAll("-", "+").replaceAll("_", "/")), true);
    // What does not fit into `out` is dropped.
    const bytes = inflateSync(packed, { out: new Uint8Array(MOST_BYTES + 1) });
    if (bytes.length > MOST_BYTES) throw new InputError("the link unpacks to more than a link may hold");
    const source = await inPresentForm(sourceOf(JSON.parse(strFromU8(bytes))), () => dayOf(Date.now()));
    return { source, reading: await readingOf(source) };
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(DAMAGED);
  }
}

function must(holds: boolean): void {
  if (!holds) throw new InputError(DAMAGED);
}

/** Builds the source anew from the parts that one has, so that nothing else gets in. Throws if any is amiss. */
function sourceOf({ kind, title, files, options }: Source): Source {
  const { columns = [], sheets = {}, ...settings } = options;
  must((kind === "tables" && files.length > 0) || (kind === "json" && files[0].sheets.length === 2));
  must([title, ...columns.flat(), ...Object.values(sheets)].every((text) => typeof text === "string"));
  must(Object.values(settings).every((value) => typeof value !== "object"));
  const own = files.map((file) => ({ name: String(file.name), sheets: file.sheets.map(sheetOf) }));
  must(own.every((file) => file.sheets.length > 0));
  return { kind, title, files: own, options, notes: [] };
}

function answersOf({ role, headerRow, columns = [], delimiter }: SheetAnswers): SheetAnswers {
  must(role === undefined || role === "nothing" || Object.hasOwn(ROLE_LABELS, role));
  must(headerRow === undefined || Number.isSafeInteger(headerRow));
  const pairs = columns.map(([field, header]): [string, string] => [String(field), String(header)]);
  return { role, headerRow, columns: pairs, delimiter: delimiter?.toString() };
}

function sheetOf({ name, delimiter, rows, isHidden, countsFrom1904, answers }: OpenSheet): OpenSheet {
  must(rows.every(({ number }, index) => Number.isSafeInteger(number) && number > (rows[index - 1]?.number ?? 0)));
  const cellOf = (cell: Cell): Cell => (typeof cell === "number" ? cell : cell?.toString());
  return {
    name: String(name),
    delimiter: delimiter?.toString(),
    isHidden: isHidden === true || undefined,
    countsFrom1904: countsFrom1904 === true || undefined,
    answers: answers && answersOf(answers),
    rows: rows.map(({ number, cells, width, hasSum }) => ({
      number,
      hasSum: hasSum === true || undefined,
      cells: cells.map(cellOf),
      width: Number(width) || undefined,
    })),
  };
}
