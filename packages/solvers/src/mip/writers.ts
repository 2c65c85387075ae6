// The CPLEX LP and free MPS formats, in the part of them that all common solvers read alike.
import type { LinearModel } from "../lp/model.ts";

/** Its columns have finite bounds, and each row is an equation or has one side. */
export interface ModelFile {
  title: string;
  /** Single lines. */
  comments: string[];
  model: LinearModel;
  columnNames: string[];
  rowNames: string[];
}

/** Solvers disagree about a constant in the objective, so it is the cost of a last column that is fixed at 1. */
export const CONSTANT = "constant";

const LINE_WIDTH = 100;

/** Fifteen digits drop what a change of units has left in the last bits. */
function numeral(value: number): string {
  return String(Number.isInteger(value) ? value : Number(value.toPrecision(15)));
}

function term(coefficient: number, name: string): string {
  const size = numeral(Math.abs(coefficient));
  return `${coefficient < 0 ? "-" : "+"} ${size === "1" ? "" : `${size} `}${name}`;
}

function senseOf({ rowLower, rowUpper }: LinearModel, row: number): [sense: "E" | "L" | "G", side: number] {
  if (rowLower[row] === -Infinity) return ["L", rowUpper[row]];
  return [rowLower[row] === rowUpper[row] ? "E" : "G", rowLower[row]];
}

function isBinary({ integer, lower, upper }: LinearModel, column: number): boolean {
  return integer[column] === 1 && lower[column] === 0 && upper[column] === 1;
}

function* wrapped(words: Iterable<string>): Generator<string> {
  let line = "";
  for (const word of words) {
    if (line.length + word.length >= LINE_WIDTH && line !== "") {
      yield line;
      line = "  ";
    }
    line += ` ${word}`;
  }
  yield line;
}

/** The objective names every column, so that solvers number them as in the MPS file. */
export function* lpLines({ comments, model, columnNames, rowNames }: ModelFile): Generator<string> {
  const { rowStart, entryColumn, entryValue } = model;
  for (const comment of comments) yield `\\ ${comment}`;
  yield "Minimize";
  const costs = columnNames.map((name, column) => term(model.cost[column], name));
  yield* wrapped(["cost:", ...costs, term(model.offset, CONSTANT)]);
  yield "Subject To";
  for (let row = 0; row < model.rowCount; row++) {
    const words = [`${rowNames[row]}:`];
    for (let entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
      words.push(term(entryValue[entry], columnNames[entryColumn[entry]]));
    }
    if (words.length === 1) words.push(term(0, CONSTANT));
    const [sense, side] = senseOf(model, row);
    words.push(`${{ E: "=", L: "<=", G: ">=" }[sense]} ${numeral(side)}`);
    yield* wrapped(words);
  }
  yield ` set_${CONSTANT}: ${CONSTANT} = 1`;
  yield "Bounds";
  for (const [column, name] of columnNames.entries()) {
    if (!isBinary(model, column))
      yield ` ${numeral(model.lower[column])} <= ${name} <= ${numeral(model.upper[column])}`;
  }
  for (const [heading, binary] of [
    ["Binaries", true],
    ["Generals", false],
  ] as const) {
    const names = columnNames.filter((_, column) => model.integer[column] && isBinary(model, column) === binary);
    if (names.length === 0) continue;
    yield heading;
    yield* wrapped(names);
  }
  yield "End";
}

/** Column c has the entries `entries[start[c]..start[c + 1]]`, which lie in `rows` at the same places. */
function byColumns(model: LinearModel): { start: Int32Array; entries: Int32Array; rows: Int32Array } {
  const { rowStart, entryColumn } = model;
  const start = new Int32Array(model.columnCount + 1);
  for (const column of entryColumn) start[column + 1]++;
  for (let column = 0; column < model.columnCount; column++) start[column + 1] += start[column];
  const next = start.slice();
  const [entries, rows] = [new Int32Array(entryColumn.length), new Int32Array(entryColumn.length)];
  for (let row = 0; row < model.rowCount; row++) {
    for (let entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
      entries[next[entryColumn[entry]]] = entry;
      rows[next[entryColumn[entry]]++] = row;
    }
  }
  return { start, entries, rows };
}

export function* mpsLines({ title, comments, model, columnNames, rowNames }: ModelFile): Generator<string> {
  for (const comment of comments) yield `* ${comment}`;
  // Without the last word CBC reads short names by the columns of the fixed format.
  yield `NAME ${title} FREE`;
  yield "ROWS";
  yield " N cost";
  for (const [row, name] of rowNames.entries()) yield ` ${senseOf(model, row)[0]} ${name}`;
  yield ` E set_${CONSTANT}`;
  yield "COLUMNS";
  const { start, entries, rows } = byColumns(model);
  for (const [column, name] of columnNames.entries()) {
    if (model.integer[column] && !model.integer[column - 1]) yield " MARKER 'MARKER' 'INTORG'";
    yield ` ${name} cost ${numeral(model.cost[column])}`;
    for (let k = start[column]; k < start[column + 1]; k++) {
      yield ` ${name} ${rowNames[rows[k]]} ${numeral(model.entryValue[entries[k]])}`;
    }
    if (model.integer[column] && !model.integer[column + 1]) yield " MARKER 'MARKER' 'INTEND'";
  }
  yield ` ${CONSTANT} cost ${numeral(model.offset)} set_${CONSTANT} 1`;
  yield "RHS";
  for (const [row, name] of rowNames.entries()) {
    const [, side] = senseOf(model, row);
    if (side !== 0) yield ` RHS ${name} ${numeral(side)}`;
  }
  yield ` RHS set_${CONSTANT} 1`;
  yield "BOUNDS";
  for (const [column, name] of columnNames.entries()) {
    if (model.lower[column] !== 0) yield ` LO BOUND ${name} ${numeral(model.lower[column])}`;
    yield ` UP BOUND ${name} ${numeral(model.upper[column])}`;
  }
  yield "ENDATA";
}
