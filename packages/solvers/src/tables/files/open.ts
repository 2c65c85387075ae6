import { containerOf } from "../../formats/table-signs.ts";
import { requireFileSize } from "../../formats/text.ts";
import { InputError, show } from "../../model/input-error.ts";
import { withAnswers } from "./answer-sheet.ts";
import { decodeTable, splitTable } from "./delimited.ts";
import type { Sheet } from "./sheet.ts";
import { readWorkbook } from "./workbook.ts";

/** The sheets of a file that hold anything. `label` names the file in messages, unless it is empty. */
export function openSheets(
  content: Uint8Array | string,
  label: string,
  encoding: string | undefined,
  notes: string[],
): Sheet[] {
  const prefix = label && `${label}: `;
  try {
    requireFileSize(content.length);
    const container = containerOf(content);
    if (container === "compound") {
      throw new InputError("it is an old .xls workbook or has a password; save it as .xlsx without one, or as CSV");
    }
    const sheets = container
      ? readWorkbook(content as Uint8Array).map((sheet) => ({
          ...sheet,
          place: `${label && `${label}, `}sheet ${show(sheet.name)}`,
        }))
      : [
          {
            name: "",
            place: label,
            ...splitTable(decodeTable(content, encoding, (note) => notes.push(prefix + note))),
          },
        ];
    const filled = sheets.filter(({ rows }) => rows.length > 0);
    if (filled.length === 0) throw new InputError("it is empty; it must hold a row of headers and rows below it");
    return withAnswers(filled);
  } catch (error) {
    throw error instanceof InputError ? new InputError(prefix + error.message) : error;
  }
}

/** Leaves out a file's hidden sheets, which tend to be old copies, unless they are `named`. */
export function shownSheets(sheets: Sheet[], named: string[], notes: string[]): Sheet[] {
  const wanted = named.map((name) => name.trim().toLowerCase());
  const hidden = new Set(
    sheets.filter(
      ({ name, isHidden, answers }) => isHidden && !answers?.role && !wanted.includes(name.trim().toLowerCase()),
    ),
  );
  if (hidden.size > 0 && hidden.size === sheets.length) {
    throw new InputError(
      `${sheets[0].place} is hidden, and no other holds anything; unhide it, or name it with --sheet`,
    );
  }
  for (const { place } of hidden) notes.push(`${place}: hidden, so left out (--sheet KIND=NAME reads it)`);
  return sheets.filter((sheet) => !hidden.has(sheet));
}
