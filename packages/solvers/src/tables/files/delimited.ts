// CSV and TSV as spreadsheets and ERP systems save them.
import Papa from "papaparse";
import { decodeText, encodingOf, placeAt } from "../../formats/text.ts";
import { InputError, show } from "../../model/input-error.ts";
import { isKnownHeader } from "../header-row.ts";
import { type Row, type Sheet, tidy } from "./sheet.ts";

const DELIMITERS = ["\t", ";", ",", "|"];
const SAMPLE_ROWS = 50;

/** UTF-8 or UTF-16 by its marks; any other text is Windows-1252 unless `encoding` names another. */
export function decodeTable(
  content: Uint8Array | string,
  encoding: string | undefined,
  note: (text: string) => void,
): string {
  if (typeof content === "string") return content.replace(/^\uFEFF/, "");
  if (encoding !== undefined) return decodeAs(content, encoding);
  if (encodingOf(content) !== "utf-8") return decodeText(content);
  if (content.includes(0)) {
    const text = new TextDecoder().decode(content);
    throw new InputError(
      `${placeAt(text, text.indexOf("\0"))}: there is a zero byte, which no text has; save it as CSV`,
    );
  }
  const text = new TextDecoder().decode(content);
  if (!text.includes("\uFFFD")) return text;
  // Text in a code page hardly ever holds a valid sequence of UTF-8, so with one this is UTF-8, perhaps damaged.
  if (content[0] === 0xef || (text.match(/[^\0-\x7f\uFFFD]/g)?.length ?? 0) >= text.split("\uFFFD").length - 1) {
    return decodeText(content);
  }
  note("read as Windows-1252, as it is not UTF-8 (--encoding names another)");
  return decodeAs(content, "windows-1252");
}

function decodeAs(bytes: Uint8Array, encoding: string): string {
  try {
    const decoder = new TextDecoder(encoding, { fatal: true });
    // Unless it streams, Node 20 reads Windows-1252 as Latin-1, which has no euro sign.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch (error) {
    const fault = error instanceof RangeError ? "is no known encoding" : "does not fit the file";
    throw new InputError(`--encoding ${show(encoding)} ${fault}; name one such as windows-1250, or save it as UTF-8`);
  }
}

export function splitTable(source: string): Pick<Sheet, "rows" | "delimiter" | "widthOf"> {
  const lines = source.replace(/\r\r\n|\r\n?/g, "\n").replace(/\cZ\s*$/, "");
  const [hint = "", declared] = /^"?sep=(.)"?[^\w\n]*(?=\n)/i.exec(lines) ?? [];
  const text = lines.slice(hint.length);
  const delimiter = declared ?? delimiterOf(text);
  const rows: Row[] = [];
  const widths: number[] = [];
  const step = ({ data, errors }: Papa.ParseStepResult<string[]>): void => {
    const number = widths.push(data.length);
    if (errors.length > 0) {
      const cell = data.find((one) => /["\n]/.test(one)) ?? data.at(-1);
      throw new InputError(
        `row ${number}: the cell ${show(cell)} opens a quote that does not close at its end; close it, and double any quote inside`,
      );
    }
    // `="007"` is how exports keep a spreadsheet from dropping zeros.
    const cells = data.map((cell) => tidy(cell[0] === "=" ? cell.replace(/^="([^"]*)"$/, "$1") : cell));
    while (cells.length > 0 && cells.at(-1) === undefined) cells.pop();
    if (cells.length > 0) rows.push({ number, cells });
  };
  Papa.parse<string[]>(withoutPadding(text, delimiter), { delimiter, newline: "\n", step });
  return { rows, delimiter, widthOf: ({ number }) => widths[number - 1] };
}

/** Spaces before an opening quote would make it a letter of the cell. */
function withoutPadding(text: string, delimiter: string): string {
  if (!text.includes(' "') || !DELIMITERS.includes(delimiter)) return text;
  return text.replace(new RegExp(`(?<=^|[${delimiter}]) *((?:"[^"]*")+) *`, "gm"), "$1");
}

/** The one that shows the most known headers in a row, and then the one that splits the most rows. */
function delimiterOf(text: string): string {
  const scores = DELIMITERS.map((delimiter) => {
    const sample = withoutPadding(text.slice(0, 50_000), delimiter);
    const { data } = Papa.parse<string[]>(sample, { delimiter, newline: "\n", preview: SAMPLE_ROWS });
    const split = data.filter((cells) => cells.length > 1);
    const known = Math.max(0, ...split.map((cells) => cells.filter(isKnownHeader).length));
    return (known > 1 ? known * (SAMPLE_ROWS + 1) : 0) + split.length;
  });
  const best = Math.max(...scores);
  // In a single column, a comma can only be part of a value.
  const isOneColumn = best <= SAMPLE_ROWS && /^\s*[^\n\t;,|]+\n[\d\s.,]*$/.test(text.slice(0, 2000));
  return isOneColumn ? ";" : DELIMITERS[scores.indexOf(best)];
}
