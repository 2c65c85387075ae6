// Tables of best known costs: CSV with the columns instance, best and, if it likes, proven.
import { dirname, resolve, sep } from "node:path";
import { InputError } from "@punctual/solvers";
import Papa from "papaparse";
import { blaming, readBytes } from "../io/input.ts";
import type { DueFactor } from "./options.ts";
import type { Known } from "./run-line.ts";

const YES = /^(1(\.0*)?|true|yes)$/i;
const NO = /^(0(\.0*)?|false|no|)$/i;
const NO_VALUE = /^(-|n\/?a|nan|null|)$/i;

export class BestTable {
  /** By the name of a file of common due date instances, the factors that the table has values for. */
  private readonly factors = new Map<string, Map<string, DueFactor>>();

  constructor(
    readonly file: string,
    private readonly values: Map<string, Known>,
  ) {
    for (const name of values.keys()) {
      const [, stem, from, to] = /^(.+)-k\d+-h(\d+(?:\.\d+)?)(?:-(\d+(?:\.\d+)?))?$/.exec(name) ?? [];
      if (stem === undefined) continue;
      const factor: DueFactor = to ? [Number(from), Number(to)] : Number(from);
      this.factors.set(stem, (this.factors.get(stem) ?? new Map()).set(String(factor), factor));
    }
  }

  /** A row may put folders before the instance's name. The row that matches most of the file's path stands. */
  find(instance: string, file?: string): Known | undefined {
    const folders = file === undefined ? [] : dirname(resolve(file)).split(sep);
    for (let from = 0; from <= folders.length; from++) {
      const known = this.values.get([...folders.slice(from), instance].join("/"));
      if (known) return known;
    }
    return undefined;
  }

  dueFactorsOf(stem: string): DueFactor[] | undefined {
    const factors = this.factors.get(stem);
    return factors && [...factors.values()];
  }
}

export async function loadBest(file: string): Promise<BestTable> {
  return blaming(file, async () => new BestTable(file, valuesOf(decode(await readBytes(file)))));
}

function decode(bytes: Uint8Array): string {
  const [first, second] = bytes;
  const encoding = first === 0xff || second === 0 ? "utf-16le" : first === 0xfe || first === 0 ? "utf-16be" : "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new InputError(`the text is not valid ${encoding.toUpperCase()}; save the file as UTF-8`);
  }
}

function valuesOf(text: string): Map<string, Known> {
  const { rows, header, delimiter } = tableOf(text.replace(/\r\n?/g, "\n"));
  const titles = rows[header].map((title) => title.toLowerCase());
  const values = new Map<string, Known>();
  for (let row = header + 1; row < rows.length; row++) {
    const fault = (cause: string): InputError => new InputError(`line ${row + 1}: ${cause}`);
    const cells = rows[row];
    const [instance, best, proven] = ["instance", "best", "proven"].map((title) => cells[titles.indexOf(title)] ?? "");
    if (cells.slice(titles.length).some(Boolean)) throw fault("it has more cells than the header; mend the line");
    if (NO_VALUE.test(best)) continue;
    if (instance === "") throw fault(`the cost ${quoted(best)} has no instance; name it`);
    // In 1,234 the comma may part thousands.
    const hasDecimalComma = delimiter !== "," && !/^-?[1-9]\d{0,2},\d{3}$/.test(best);
    const number = hasDecimalComma ? best.replace(",", ".") : best;
    if (!/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d{1,2})?$/i.test(number) || !Number.isFinite(Number(number))) {
      throw fault(`best is ${quoted(best)}; it must be a number such as 1234.5`);
    }
    if (!YES.test(proven) && !NO.test(proven)) throw fault(`proven is ${quoted(proven)}; it must be 1 or 0`);
    const name = instance.replaceAll("\\", "/").normalize();
    const known = { best: Number(number), proven: YES.test(proven) };
    const earlier = values.get(name) ?? known;
    if (earlier.best !== known.best) throw fault(`${quoted(instance)} already has the cost ${earlier.best}; keep one`);
    values.set(name, { ...known, proven: known.proven || earlier.proven });
  }
  return values;
}

/** The delimiter is the one under which a row names both columns. Titles may stand above that row. */
function tableOf(text: string): { rows: string[][]; header: number; delimiter: string } {
  for (const delimiter of [",", ";", "\t", "|"]) {
    const { data, errors } = Papa.parse<string[]>(text, { delimiter, newline: "\n" });
    const rows = data.map((cells) => cells.map((cell) => cell.trim()));
    const header = rows.findIndex((cells) =>
      ["instance", "best"].every((title) => cells.some((cell) => cell.toLowerCase() === title)),
    );
    if (header < 0) continue;
    if (errors.length === 0) return { rows, header, delimiter };
    throw new InputError(`line ${(errors[0].row ?? 0) + 1}: a quote is not closed where its cell ends; mend the line`);
  }
  throw new InputError('no line names the columns "instance" and "best"; begin the file with instance,best,proven');
}

function quoted(cell: string): string {
  return JSON.stringify(cell.length > 60 ? `${cell.slice(0, 60)}...` : cell);
}
