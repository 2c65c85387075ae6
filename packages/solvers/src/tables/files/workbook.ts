// Reads the cells of an XLSX workbook as they show. Ready-made readers turn #N/A and uncalculated formulas into empty
// cells and hide the formats, which would lose due dates and leading zeros in silence.
import { InputError, show } from "../../model/input-error.ts";
import { LIMITS, showCount } from "../../model/limits.ts";
import { Placeholders, sumsColumn } from "./formulas.ts";
import { builtInCode, cellOfIso, type Format, formatOf } from "./number-formats.ts";
import { type Cell, type Row, type Sheet, tidy, UNCALCULATED } from "./sheet.ts";
import { type Attribute, walk } from "./xml.ts";
import { Archive } from "./zip.ts";

/** Over all sheets, with the empty cells to the left of filled ones. */
const MOST_CELLS = 20_000_000;
/** A spreadsheet has no more, and no longer format. */
const [MOST_COLUMNS, LONGEST_FORMAT] = [16_384, 255];

export function readWorkbook(bytes: Uint8Array): Omit<Sheet, "place">[] {
  try {
    return new Workbook(new Archive(bytes)).sheets();
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError("the workbook is damaged or cut short; open it in a spreadsheet and save it again as .xlsx");
  }
}

class Workbook {
  private readonly strings: (string | undefined)[] = [];
  private readonly formats: Format[] = [];
  private cellCount = 0;
  private textLength = 0;

  constructor(private readonly archive: Archive) {}

  sheets(): Omit<Sheet, "place">[] {
    const path = this.linksOf("").get("officeDocument") ?? "xl/workbook.xml";
    const links = this.linksOf(path);
    const parts: { name: string; path?: string; isHidden: boolean }[] = [];
    let [countsFrom1904, awaitsCalculation] = [false, false];
    walk(this.archive.text(path.endsWith(".xml") ? path : ""), {
      open(tag, attribute) {
        const isSet = (name: string): boolean => /^(1|true)$/.test(attribute(name) ?? "");
        if (tag === "workbookPr") countsFrom1904 ||= isSet("date1904");
        if (tag === "calcPr") awaitsCalculation = isSet("fullCalcOnLoad");
        if (tag !== "sheet") return;
        const isHidden = /hidden/i.test(attribute("state") ?? "");
        parts.push({ name: attribute("name") ?? "", path: links.get(attribute("id") ?? ""), isHidden });
      },
    });
    if (parts.length === 0) {
      throw new InputError("it is an archive, but no .xlsx workbook; unpack it, or save it as .xlsx or CSV");
    }
    this.readStrings(links.get("sharedStrings"));
    this.readFormats(links.get("styles"), countsFrom1904);
    return parts.map(({ name, path = "", isHidden }) => {
      const xml = this.archive.text(path);
      if (xml === undefined) throw new InputError(`the sheet ${show(name)} is missing; save the workbook again`);
      const rows = this.rowsOf(xml, awaitsCalculation ? new Placeholders() : undefined);
      return { name, rows, ...(isHidden && { isHidden }), ...(countsFrom1904 && { countsFrom1904 }) };
    });
  }

  /** The paths of the parts that a part refers to, by id and by type. */
  private linksOf(path: string): Map<string, string> {
    const folder = path.slice(0, path.lastIndexOf("/") + 1);
    const links = new Map<string, string>();
    walk(this.archive.text(`${folder}_rels/${path.slice(folder.length)}.rels`), {
      open(_, attribute) {
        const target = attribute("Target") ?? "";
        for (const key of [attribute("Id"), attribute("Type")?.split("/").at(-1)]) {
          if (key) links.set(key, target.startsWith("/") ? target : folder + target);
        }
      },
    });
    return links;
  }

  private readStrings(path = "xl/sharedStrings.xml"): void {
    const text = new RichText();
    walk(this.archive.text(path), {
      open: (tag) => text.open(tag),
      close: (tag, content) => (tag === "si" ? this.strings.push(tidy(text.take())) : text.close(tag, content)),
    });
  }

  private readFormats(path = "xl/styles.xml", countsFrom1904: boolean): void {
    const byId = new Map<string | undefined, Format>();
    let inCellStyles = false;
    walk(this.archive.text(path), {
      open: (tag, attribute) => {
        if (tag === "cellXfs") inCellStyles = true;
        const id = attribute("numFmtId");
        const code = tag === "numFmt" ? attribute("formatCode") : undefined;
        if (code !== undefined) byId.set(id, formatOf(code.slice(0, LONGEST_FORMAT), countsFrom1904));
        if (tag !== "xf" || !inCellStyles) return;
        this.formats.push(byId.get(id) ?? formatOf(builtInCode(Number(id)), countsFrom1904));
      },
      close: (tag) => {
        if (tag === "cellXfs") inCellStyles = false;
      },
    });
  }

  private rowsOf(xml: string, placeholders?: Placeholders): Row[] {
    const rows: Row[] = [];
    const inline = new RichText();
    let row: Row = { number: 0, cells: [] };
    let [column, type, style, isFormula] = [-1, "n", 0, false];
    let value: string | undefined;
    const open = (tag: string, attribute: Attribute): void => {
      if (tag === "c") {
        column = addressOf(attribute("r"))?.column ?? column + 1;
        [type, style, isFormula, value] = [attribute("t") ?? "n", Number(attribute("s") ?? 0), false, undefined];
      } else if (tag === "row") {
        [row, column] = [{ number: Number(attribute("r")) || row.number + 1, cells: [] }, -1];
      } else if (tag === "f") isFormula = true;
      else if (tag === "mergeCell") this.fillDown(rows, attribute("ref") ?? "");
      else inline.open(tag);
    };
    const close = (tag: string, text: string): void => {
      if (tag === "v") value = text;
      else if (tag === "f" && sumsColumn(text, column)) row.hasSum = true;
      else if (tag === "is") value = inline.take();
      else if (tag === "c") {
        const isMissing = isFormula && (value === undefined || (value === "" && type !== "str"));
        this.put(row, column, isMissing ? UNCALCULATED : this.cellOf(type, style, value));
        if (isFormula && value !== undefined) placeholders?.see(row, column, value);
      } else if (tag === "row" && row.cells.length > 0) rows.push(row);
      else inline.close(tag, text);
    };
    walk(xml, { open, close });
    placeholders?.mark();
    return rows;
  }

  private cellOf(type: string, style: number, value: string | undefined): Cell | undefined {
    if (!value) return undefined;
    if (type === "s") {
      if (!(Number(value) in this.strings)) throw new RangeError("no such text");
      return this.strings[Number(value)];
    }
    if (type === "b") return value === "0" ? "FALSE" : "TRUE";
    if (type === "d") return cellOfIso(value, this.formats[style]) ?? tidy(value);
    if (type !== "n" || !Number.isFinite(Number(value))) return tidy(value);
    // A spreadsheet counts to 15 digits; any further ones are the noise of its binary arithmetic.
    const number = value.length > 16 && value.includes(".") ? Number(Number(value).toPrecision(15)) : Number(value);
    return this.formats[style]?.(number) ?? number;
  }

  private put({ cells }: Row, column: number, cell: Cell | undefined): void {
    if (cell === undefined) return;
    this.cellCount += Math.max(1, column + 1 - cells.length);
    if (this.cellCount > MOST_CELLS) {
      throw new InputError(
        `the workbook has more than ${showCount(MOST_CELLS)} cells; delete those that are not needed`,
      );
    }
    // Any number of cells may show one stored text.
    this.textLength += typeof cell === "string" ? cell.length : 0;
    if (this.textLength > LIMITS.fileBytes) {
      const limit = `${LIMITS.fileBytes / 1e6} MB`;
      throw new InputError(`the workbook's cells hold more than ${limit} of text; delete those that are not needed`);
    }
    cells[column] = cell;
  }

  /** A cell that is merged over several rows counts in each. */
  private fillDown(rows: Row[], range: string): void {
    if (!/^[$A-Z]+\d+:[$A-Z]+\d+$/i.test(range)) return;
    const [first, last] = range.split(":").map(addressOf);
    if (!first || !last) return;
    let [top, beyond] = [0, rows.length];
    while (top < beyond) {
      const middle = (top + beyond) >> 1;
      if (rows[middle].number < first.row) top = middle + 1;
      else beyond = middle;
    }
    const cell = rows[top]?.number === first.row ? rows[top].cells[first.column] : undefined;
    for (let k = top + 1; cell !== undefined && rows[k]?.number <= last.row; k++) this.put(rows[k], first.column, cell);
  }
}

/** Throws a RangeError for a cell that no spreadsheet has. */
function addressOf(reference: string | undefined): { row: number; column: number } | undefined {
  if (!reference) return undefined;
  const plain = reference.replaceAll("$", "").toUpperCase();
  let [column, at] = [0, 0];
  for (; plain[at] >= "A" && plain[at] <= "Z"; at++) column = 26 * column + plain.charCodeAt(at) - 64;
  if (column < 1 || column > MOST_COLUMNS) throw new RangeError("no such column");
  return { row: Number(plain.slice(at)), column: column - 1 };
}

/** Joins the runs of a text, without its phonetic hints. */
class RichText {
  private text = "";
  private inHint = false;

  open(tag: string): void {
    if (tag === "rPh") this.inHint = true;
  }

  close(tag: string, content: string): void {
    if (tag === "rPh") this.inHint = false;
    else if (tag === "t" && !this.inHint) this.text += content;
  }

  take(): string {
    const { text } = this;
    this.text = "";
    return text.replace(/_x([\dA-Fa-f]{4})_/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
  }
}
