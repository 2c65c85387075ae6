// A formulation as a file for another solver, in the user's units of cost and time.
import type { LinearModel } from "../lp/model.ts";
import { InputError, show } from "../model/input-error.ts";
import type { Problem } from "../model/problem.ts";
import { fromTicks } from "../model/time-grid.ts";
import { type NamedModel, namedModel } from "./named-model.ts";
import { lpLines, type ModelFile, mpsLines } from "./writers.ts";

export type ModelFormat = "lp" | "mps";

const WRITERS = { lp: lpLines, mps: mpsLines };
const LINES_PER_CHUNK = 5000;

/** MPS readers have short line buffers. */
const LONGEST_QUOTE = 150;

/** The file's text in chunks. Throws an InputError, before the first, if the model does not take the problem. */
export function exportModel(problem: Problem, model: string, format: ModelFormat = "lp"): Iterable<string> {
  if (!Object.hasOwn(WRITERS, format)) throw new InputError(`the format is ${show(format)}; it must be "lp" or "mps"`);
  return inChunks(WRITERS[format](fileOf(namedModel(problem, model))));
}

function* inChunks(lines: Iterable<string>): Generator<string> {
  let chunk: string[] = [];
  for (const line of lines) {
    if (chunk.push(`${line}\n`) < LINES_PER_CHUNK) continue;
    yield chunk.join("");
    chunk = [];
  }
  yield chunk.join("");
}

/** For each column, what one of its units is in the file. A whole column stays in ticks. */
export function columnUnits({ valid, formulation: { draft, model } }: NamedModel): Float64Array {
  const units = new Float64Array(model.columnCount).fill(1);
  for (const column of draft.timeColumns) if (!model.integer[column]) units[column] = fromTicks(valid.grid, 1);
  for (const column of draft.costColumns) units[column] = 1 / draft.shop.instance.costScale;
  return units;
}

/** Each row is scaled like its continuous columns, which all hold times or all costs, so that they keep their entries. */
function inUserUnits(named: NamedModel): LinearModel {
  const { model, draft } = named.formulation;
  const { rowStart, entryColumn } = model;
  const { costScale } = draft.shop.instance;
  const units = columnUnits(named);
  const rowUnits = new Float64Array(model.rowCount).fill(1);
  const entryValue = model.entryValue.slice();
  for (let row = 0; row < model.rowCount; row++) {
    const [from, to] = [rowStart[row], rowStart[row + 1]];
    for (let entry = from; entry < to; entry++)
      if (!model.integer[entryColumn[entry]]) rowUnits[row] = units[entryColumn[entry]];
    for (let entry = from; entry < to; entry++) entryValue[entry] *= rowUnits[row] / units[entryColumn[entry]];
  }
  return {
    ...model,
    offset: model.offset / costScale,
    cost: model.cost.map((cost, column) => cost / costScale / units[column]),
    lower: model.lower.map((bound, column) => bound * units[column]),
    upper: model.upper.map((bound, column) => bound * units[column]),
    rowLower: model.rowLower.map((bound, row) => bound * rowUnits[row]),
    rowUpper: model.rowUpper.map((bound, row) => bound * rowUnits[row]),
    entryValue,
  };
}

/** A user's text as one short line of ASCII. */
function quoted(text: string): string {
  const escaped = show(text).replace(/[^ -~]/g, (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`);
  return escaped.length > LONGEST_QUOTE ? `${escaped.slice(0, LONGEST_QUOTE)}...` : escaped;
}

function fileOf(named: NamedModel): ModelFile {
  const { card, valid, labels, formulation } = named;
  const { builder, origin, shop } = formulation.draft;
  const step = fromTicks(valid.grid, 1);
  const comments = [`Punctual model ${card.name}, after ${card.source}`];
  if (valid.problem.name !== undefined) comments.push(`Problem ${quoted(valid.problem.name)}`);
  if (origin > 0)
    comments.push(`Variables that hold a start or finish count from time ${fromTicks(valid.grid, origin)}`);
  if (shop.instance.aggregate === "max" && step !== 1)
    comments.push(`Variables that hold times count steps of ${step}`);
  valid.jobIds.forEach((id, job) => {
    if (labels[job] !== id) comments.push(`Job ${labels[job]} is ${quoted(id)}`);
  });
  const { columnNames, rowNames } = builder;
  return { title: card.name, comments, model: inUserUnits(named), columnNames, rowNames };
}
