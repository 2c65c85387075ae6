// Tables with several columns of times: a choice of machines, or the steps of each job from left to right.
import { showList } from "../../model/input-error.ts";
import { type Column, columnAt } from "../columns.ts";
import { isKnownWord } from "../headers.ts";
import type { Intake } from "../intake.ts";
import { fitsAmong, holds, kindOf, sampleOf } from "../recognition.ts";
import { flagFor } from "../suspects.ts";
import { WORK } from "../vocabulary/job-fields.ts";
import type { Plant } from "./plant.ts";
import type { RunColumns } from "./run-times.ts";
import type { WorkTable } from "./spans.ts";

export interface Stage extends RunColumns {
  /** The machine or work centre, unless the column `machine` names it. */
  name?: string;
  machine?: Column;
  setup?: Column;
}

export interface TimeColumns {
  stages: Stage[];
  /** The stages are machines to choose from, not steps. */
  areChoices: boolean;
}

const RUN_FIELDS = ["duration", "pieceTime", "rate"] as const;
const ON_MACHINE = /^(?:(?:duration|processing time|run time|time) on |(?:duration|processing time) ?: ?)(.+)$/i;
const AROUND_A_NAME = /^(?:time|hours|minutes)[ _]|[ _](?:time|hours|hrs|minutes|mins?|duration)$/gi;
const OF_A_STAGE = [
  "time",
  "each",
  "hourly",
  "piece",
  "duration",
  "machine",
  "line",
  "press",
  "step",
  "operation",
  "work",
  "center",
  "cell",
  "cure",
  "processing",
];
/** In the notes. */
const LONGEST_NAME = 60;

const titleOf = ({ header, unit, per }: Column): string =>
  (unit ?? per) ? header.replace(/[([（][^([（]*$/, "").trimEnd() : header;

function stageOf(column: Column, name?: string): Stage {
  return { name, [column.per ? "rate" : column.words.includes("each") ? "pieceTime" : "duration"]: column };
}

export function timeColumnOf({ duration, pieceTime, rate }: Stage): Column {
  return (duration ?? pieceTime ?? rate) as Column;
}

/** As in "Machine 1, Time 1, Machine 2, Time 2". */
function numberedStages(table: WorkTable, open: Column[]): Stage[] {
  const groups = new Map<number, Column[]>();
  for (const { header, index } of open) {
    const [number, second] = header.match(/\d+/g) ?? [];
    if (number === undefined || second !== undefined) continue;
    const column = columnAt(index, header.replace(/\d+/, " "));
    if (!groups.get(Number(number))?.push(column)) groups.set(Number(number), [column]);
  }
  const stages = [...groups]
    .sort(([one], [other]) => one - other)
    .flatMap(([, columns]) => {
      const stage: Stage = {};
      for (const { field, column } of columns.length > 1 ? fitsAmong(columns, sampleOf(table.rows), WORK) : []) {
        const own = [...RUN_FIELDS, "machine" as const, "setup" as const].find((one) => one === field);
        if (own && !Object.values(stage).includes(table.all[column.index])) stage[own] ??= table.all[column.index];
      }
      return stage.machine && timeColumnOf(stage) ? [stage] : [];
    });
  return stages.length > 1 ? stages : [];
}

/** As in "Cutting (min), Sewing (min)", each perhaps with its "Cutting setup (min)". */
function namedStages(table: WorkTable, open: Column[]): Stage[] {
  const isTimes = (column: Column): boolean =>
    column.words.every((word) => OF_A_STAGE.includes(word) || !isKnownWord(word)) &&
    holds(table.sample(column), "span") &&
    table.sample(column).length > 0;
  const figures = open.filter(isTimes);
  const timed = figures.filter(
    (one) => one.per ?? (one.words.includes("time") || table.sample(one).some((cell) => kindOf(cell) === "span")),
  );
  const columns = timed.length > 0 ? timed : figures;
  const setups = open.filter(({ words }) => words.includes("setup"));
  const topicOf = ({ words }: Column): string => words.filter((word) => !/^(?:setup|time|each)$/.test(word)).join();
  if (columns.length < 2) return [];
  return columns.map((column) => ({
    ...stageOf(column, titleOf(column).replace(AROUND_A_NAME, "")),
    setup: setups.find((setup) => topicOf(setup) === topicOf(column)),
  }));
}

/** Undefined for a table whose times are in one column. */
export function timeColumnsOf(table: WorkTable, plant: Plant, intake: Intake): TimeColumns | undefined {
  const { columns: c } = table;
  if (RUN_FIELDS.some((field) => c[field] && !table.guessed.has(c[field]))) return undefined;
  const loose = [...RUN_FIELDS, "stage" as const, "choice" as const, "minWait" as const].filter(
    (field) => field !== "minWait" || !(c.minWait?.words.includes("wait") || table.isFixed(c.minWait)),
  );
  const open = [...table.free, ...loose.flatMap((field) => c[field] ?? [])].sort((a, b) => a.index - b.index);
  const onMachines = open.flatMap((column) => {
    const name = ON_MACHINE.exec(titleOf(column))?.[1];
    const machine = name === undefined ? plant.names.find(titleOf(column)) : plant.names.adopt(name);
    return machine === undefined ? [] : stageOf(column, machine);
  });
  const isSaid = open.some((column) => ON_MACHINE.test(titleOf(column)));
  const hasCentres = open.some((column) => plant.isWorkCenter(titleOf(column)));
  const numbered = isSaid ? [] : numberedStages(table, open);
  const areListed = numbered.length === 0 && onMachines.length > 0 && (isSaid || !hasCentres);
  const stages = areListed ? onMachines : numbered.length > 0 ? numbered : namedStages(table, open);
  if (stages.length === 0) return undefined;
  const areChoices = !c.stage && (c.choice !== undefined || areListed);
  const columns = stages.map(timeColumnOf);
  if (!c.stage && !c.choice && !isSaid && numbered.length === 0 && stages.length > 1) {
    // "Line 1, Line 2" may well be a choice, and machines that every job has a time on may well be steps.
    const areAlike = new Set(stages.map(({ name = "" }) => name.replace(/\d+|\b[A-Z]$/g, ""))).size === 1;
    const areSteps = columns[0].words.some((word) => word === "step" || word === "operation");
    const isFull = table.rows.every(({ cells }) => columns.every(({ index }) => /\d/.test(String(cells[index] ?? ""))));
    const isTimed = columns[0].per !== undefined || columns[0].words.includes("time");
    if (areChoices ? isFull && !areAlike : !areSteps && (areAlike || !isTimed)) {
      const [steps, choices] = ["stage", "choice"].map((field) => flagFor(table, columns[0], field));
      const reading = areChoices ? "machines to choose from" : "the steps of each job, from left to right";
      const headers = showList(
        columns.map(({ header }) => header),
        10,
      );
      intake.doubt(
        table.sheet,
        `the columns ${headers} are read as ${reading}; give ${steps} for steps, or ${choices} for a choice of machines`,
      );
    }
  }
  for (const field of [...loose, "machine" as const]) table.release(field);
  for (const [k, stage] of stages.entries()) {
    const place = stage.name === undefined ? `of step ${k + 1}` : `on ${stage.name.slice(0, LONGEST_NAME)}`;
    if (stage.setup && stage.setup === c.setup) table.release("setup");
    for (const [field, column] of Object.entries(stage)) {
      if (typeof column === "object")
        table.use(column, `${field} ${place}${field === "machine" ? "" : inUnit(column, intake)}`);
    }
  }
  return { stages, areChoices };
}

/** For the notes. */
export function inUnit(column: Column, { options, isDated }: Intake): string {
  const unit = column.unit ?? options.durationUnit;
  return !isDated ? "" : column.per ? ` per ${column.per}` : unit ? ` in ${unit}s` : "";
}
