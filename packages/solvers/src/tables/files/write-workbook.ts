import writeXlsxFile, { type CellObject } from "write-excel-file/universal";
import { DAY, MINUTE, parseDate } from "../../model/dated/text.ts";
import { InputError } from "../../model/input-error.ts";
import { showCount } from "../../model/limits.ts";
import type { Value } from "../plan/view.ts";
import { fittedToCell } from "./sheet.ts";

const MOST_ROWS = 1_048_576;
const LONGEST_NAME = 31;
const HEADER: CellObject = { fontWeight: "bold", textColor: "#ffffff", backgroundColor: "#1f2933" };

export interface OutputSheet {
  name: string;
  /** The first is the header. */
  rows: Value[][];
  /** The colour of a cell's text. */
  colourOf?(value: Value, column: number): string | undefined;
  /** Long text runs over several lines. */
  wraps?: boolean;
}

export async function writeWorkbook(sheets: OutputSheet[]): Promise<Uint8Array> {
  const names = new Set(["history"]);
  const written = sheets.map(({ name, rows, colourOf, wraps }) => {
    if (rows.length > MOST_ROWS) {
      throw new InputError(`a sheet holds at most ${showCount(MOST_ROWS)} rows; write the plan as .csv`);
    }
    const [header, ...body] = rows;
    const sample = body.slice(0, 500);
    const isAmount = (value: Value): boolean =>
      typeof value !== "string" && !(typeof value === "object" && "date" in value);
    const aligns = header.map(
      (_, k): CellObject => ({
        align: sample.every((row) => isAmount(row[k])) ? "right" : "left",
        indent: 1,
        wrap: wraps,
      }),
    );
    const data = body.map((row) =>
      row.map((value, k) =>
        value === undefined ? null : { ...cellOf(value), ...aligns[k], textColor: colourOf?.(value, k) },
      ),
    );
    const widthOf = (k: number): number => Math.max(...[header, ...sample].map((row) => lengthOf(row[k])));
    return {
      sheet: uniqueName(name, names),
      data: [header.map((title, k) => ({ ...cellOf(String(title)), ...HEADER, ...aligns[k] })), ...data],
      columns: header.map((_, k) => ({ width: Math.min(header.length > 2 ? 60 : 110, widthOf(k) + 4) })),
      stickyRowsCount: 1,
      orientation: "landscape" as const,
    };
  });
  return new Uint8Array(
    await (await writeXlsxFile(written, { fontFamily: "Calibri", fontSize: 11 }).toBlob()).arrayBuffer(),
  );
}

function lengthOf(value: Value): number {
  if (typeof value === "object") return "date" in value ? value.date.length : 8;
  return Math.min(typeof value === "number" ? 11 : Infinity, String(value ?? "").length);
}

function codeOf(letter: string): string {
  return `_x${letter.charCodeAt(0).toString(16).padStart(4, "0").toUpperCase()}_`;
}

/** Text has the format of text, so that it stays so when a person edits the cell. */
function cellOf(value: NonNullable<Value>): CellObject {
  // Prices per hour give costs with endless decimals, which the cell keeps but does not show.
  if (typeof value === "number")
    return { type: Number, value, format: /\.\d{8}/.test(String(value)) ? "0.00" : undefined };
  if (typeof value === "string") {
    const escaped = fittedToCell(value).replace(/_(?=x[\da-f]{4}_)|[^\P{Cc}\t\n]|[\uFFFD-\uFFFF]/giu, codeOf);
    // The writer looks texts up in a plain object, and would damage the file over one such as "constructor".
    return { type: String, value: value in {} ? value.replace(/^./, codeOf) : escaped, format: "@" };
  }
  if ("share" in value) return { type: Number, value: value.share, format: "0.0%" };
  if ("milliseconds" in value) {
    return {
      type: Number,
      value: value.milliseconds / DAY,
      format: value.milliseconds % MINUTE ? "[h]:mm:ss" : "[h]:mm",
    };
  }
  const { wall, hasTime, offset } = parseDate(value.date);
  // A date cell cannot tell the two passes of a repeated hour apart.
  if (offset !== undefined) return cellOf(value.date);
  const clock = !hasTime ? "" : wall % MINUTE ? " hh:mm:ss" : " hh:mm";
  return { type: Date, value: new Date(wall), format: `yyyy-mm-dd${clock}` };
}

function uniqueName(wanted: string, taken: Set<string>): string {
  const plain = wanted.replace(/[[\]/\\:*?'\p{Cc}]/gu, " ").trim() || "Machine";
  for (let copy = 1; ; copy++) {
    const suffix = copy > 1 ? ` (${copy})` : "";
    const name = plain.slice(0, LONGEST_NAME - suffix.length).replace(/[\uD800-\uDBFF]$/, "") + suffix;
    if (taken.size < taken.add(name.toLowerCase()).size) return name;
  }
}
