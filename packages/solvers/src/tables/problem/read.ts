import type { DatedProblem } from "../../model/dated/problem.ts";
import { InputError, show, showList } from "../../model/input-error.ts";
import { LIMITS, showCount } from "../../model/limits.ts";
import { nearest } from "../../model/nearest.ts";
import type { Problem } from "../../model/problem.ts";
import type { Time } from "../cell-reader.ts";
import type { Names } from "../cells/names.ts";
import { refuseDoubts } from "../doubts.ts";
import type { Cell } from "../files/sheet.ts";
import { CHANGEOVERS, HOLIDAYS, headingOf, JOBS, MACHINES, ROUTINGS, rankOf, SHIFTS, squash } from "../headers.ts";
import { Intake } from "../intake.ts";
import type { TableFile, TableOptions } from "../options.ts";
import { type Column, columnsOf, isHeaded, reachedBy, Table } from "../table.ts";
import { Changeovers } from "./changeovers.ts";
import { type DraftJob, type DraftSetups, defined } from "./draft.ts";
import { JobReader, type JobTable } from "./jobs.ts";
import { Plant } from "./plant.ts";
import { type Cast, castSheets } from "./roles.ts";
import { Routings } from "./routings.ts";
import { readSettings } from "./settings.ts";
import { checkPlainTimes, defaultPlanStart, hasDates, weightsPerOf } from "./times.ts";

export interface TableReading {
  /** Its cells have been checked. The functions that take a problem check the rest. */
  problem: Problem | DatedProblem;
  /** How the tables were understood, and what in them was not used: lines for the user. */
  notes: string[];
  /** What may have been misread and would change the plan: lines to show beside any result. */
  warnings: string[];
}

const FIELDS = [JOBS, ROUTINGS, MACHINES, CHANGEOVERS, SHIFTS, HOLIDAYS].flatMap(Object.keys).concat("details");

/** Reads a problem from CSV, TSV and XLSX files, the first of which holds the jobs. One InputError names all bad cells. */
export function readTables(files: TableFile[], options: TableOptions = {}): TableReading {
  if (files.length === 0) throw new InputError("there is no table; give at least the file of the jobs");
  const notes: string[] = [];
  const cast = castSheets(files, options, notes);
  return readCast(cast, intakeFor(cast, options, notes));
}

export function intakeFor(cast: Cast, options: TableOptions, notes: string[]): Intake {
  return new Intake({ ...options, columns: options.columns?.map(fieldFirst) }, Object.values(cast).flat(), notes);
}

export function readCast(cast: Cast, intake: Intake): TableReading {
  const { notes } = intake;
  requireMappedHeaders(intake.options.columns ?? [], cast);
  const settings = readSettings(cast.settings[0], intake);
  const table = new Table(cast.jobs[0], "jobs", JOBS, intake);
  const shifts = cast.shifts.map((sheet) => new Table(sheet, "shifts", SHIFTS, intake));
  intake.hasShifts = shifts.some(({ rows }) => rows.length > 0);
  intake.isDated = intake.options.planStart !== undefined || intake.hasShifts || hasDates(table);

  const plant = new Plant(intake);
  const changeovers = readChangeovers(cast, table, intake);
  const familyNamed =
    changeovers &&
    ((cell: Cell): string => changeovers.families[changeovers.isOpen ? "adopt" : "require"](String(cell)));
  if (cast.machines[0]) plant.readMachines(cast.machines[0], familyNamed);
  const routings = readRoutings(cast, table, plant, intake);
  const reader = new JobReader(table, intake, { plant, routings, familyNamed });
  checkTerms(table, intake);
  const jobs = reader.read();
  table.describe("carried through");
  for (const own of shifts) plant.readShifts(own);
  for (const sheet of cast.holidays) plant.readHolidays(sheet);
  const unmet = intake.options.columns?.find((pair) => !intake.metColumns.has(pair));
  if (unmet)
    throw new InputError(
      `--column: the table with the column ${show(unmet[1])} has no field ${unmet[0]}; name another`,
    );
  intake.faults.throwIfAny();
  if (routings?.unused.length)
    intake.note(routings.table.sheet, `no job takes the routings ${showList(routings.unused)}`);

  const families = new Set([...jobs.map(({ family }) => family as string), ...plant.initialFamilies]);
  const setups =
    families.size === 0 ? undefined : (changeovers?.setupsFor(families) ?? ownSetups(jobs, reader.setups, table));
  const calendar = intake.isDated ? calendarOf(jobs, table, plant, intake) : checkPlainTimes(table, intake);
  if (!intake.isDated) refuseDatedOptions(intake.options);
  const machines = plant.machines();
  if (Array.isArray(machines) && cast.machines.length === 0) notes.push(`machines: ${showList(plant.names.all, 30)}`);
  const problem = defined({ ...settings, ...(calendar ?? {}), idle: intake.options.idle, machines, setups, jobs });
  if (intake.options.strict) refuseDoubts(intake.warnings);
  return { problem: problem as Problem | DatedProblem, notes, warnings: intake.warnings };
}

/** A field may be spelt loosely or by one of its headers, and may come second. */
function fieldFirst(pair: [string, string]): [string, string] {
  const byName = (word: string): string | undefined => FIELDS.find((field) => squash(field) === squash(word));
  const byHeader = (word: string): string | undefined =>
    Object.entries(JOBS).find(([, names]) => rankOf(headingOf(word), names) >= 0)?.[0];
  for (const find of [byName, byHeader]) {
    for (const [word, header] of [pair, pair.toReversed()]) {
      const field = find(word);
      if (field !== undefined) return [field, header];
    }
  }
  throw new InputError(`--column: there is no field ${show(pair[0])}; did you mean "${nearest(pair[0], FIELDS)}"?`);
}

/** Before any table is read, so that a misspelt header is not reported as a missing column. */
function requireMappedHeaders(pairs: [string, string][], cast: Cast): void {
  if (pairs.length === 0) return;
  const top = Object.values(cast)
    .flat()
    .flatMap(({ rows }) => rows.slice(0, 50).flatMap(columnsOf));
  for (const [, header] of pairs) {
    if (top.some((column) => isHeaded(column, header))) continue;
    const meant = nearest(
      header,
      top.map((column) => column.header),
    );
    throw new InputError(`--column: no table has a column ${show(header)}; did you mean ${show(meant)}?`);
  }
}

/** The column that holds the most of `names`, if it holds them in most rows. */
function columnHolding(table: JobTable, candidates: (Column | undefined)[], names: Names): Column | undefined {
  const rows = table.rows.slice(0, 1000);
  const counts = new Map<number, number>();
  const reached = reachedBy([...new Set(candidates)].filter((column) => column !== undefined));
  for (const row of rows) {
    for (const { index } of reached(row)) {
      const cell = row.cells[index];
      if (cell !== undefined && names.find(String(cell))) counts.set(index, (counts.get(index) ?? 0) + 1);
    }
  }
  const shares = candidates.map((column) => counts.get(column?.index ?? -1) ?? 0);
  const most = shares.reduce((best, share) => Math.max(best, share), 0);
  return most > rows.length / 2 ? candidates[shares.indexOf(most)] : undefined;
}

function readChangeovers(cast: Cast, table: JobTable, intake: Intake): Changeovers | undefined {
  const [[times], [costs]] = [cast.changeovers, cast["changeover-costs"]];
  const changeovers = new Changeovers(intake, table.columns.duration?.unit);
  if (times) changeovers.read(times, "times");
  if (costs) changeovers.read(costs, "costs");
  if (changeovers.families.all.length === 0 && !changeovers.isOpen) return void table.release("family");
  table.release("setup");
  const { family, id } = table.columns;
  const holding = table.isFixed(family)
    ? family
    : columnHolding(table, [family, ...table.free, id], changeovers.families);
  // Bare numbers such as quantities may match the names of families by chance.
  const isChance = family && holding && table.rows.every(({ cells }) => !Number.isNaN(Number(cells[holding.index])));
  if (holding && holding !== family && !isChance) table.bind("family", holding);
  table.require("family", "Family");
  return changeovers;
}

/** The routings and the jobs are joined by a column that both have, or else by the job's id. */
function readRoutings(cast: Cast, table: JobTable, plant: Plant, intake: Intake): Routings | undefined {
  const routings = cast.routings[0] && new Routings(cast.routings[0], intake);
  if (!routings?.table.rows.length) return void table.release("route");
  const own = routings.table;
  const byOrder = own.all.find((column) => column.header && column.keys[0] === table.columns.id?.keys[0]);
  const key = (own.isFixed(own.columns.route) ? undefined : byOrder) ?? own.require("route", "Order");
  routings.read(key, plant);
  if (!table.columns.route) {
    const column = table.named(key.header) ?? columnHolding(table, [table.columns.id, ...table.free], routings.names);
    if (column) table.bind("route", column);
  }
  table.require("route", key.header);
  table.release("setup");
  if (!table.columns.duration) table.release("machine");
  return routings;
}

function checkTerms(table: JobTable, intake: Intake): void {
  const { due, dueFrom, earlyWeight, tardyWeight, completionWeight, deadline } = table.columns;
  if (deadline) table.use(deadline, "deadline (hard)");
  if (dueFrom || earlyWeight || tardyWeight) table.require("due", "Due Date");
  if (!due && !completionWeight) {
    intake.note(table.sheet, 'no column gives due dates, so no job is early or late; --column "due=HEADER" names one');
  } else if (due && !earlyWeight !== !tardyWeight) {
    intake.note(
      table.sheet,
      `no column gives ${earlyWeight ? "tardyWeight, so lateness" : "earlyWeight, so earliness"} costs nothing`,
    );
  }
}

/** A setup time of the job's own is a changeover into it from anything: jobs with the same one form a family. */
function ownSetups(jobs: DraftJob[], setups: Time[], table: JobTable): DraftSetups | undefined {
  const times = [...new Set(setups)];
  if (times.length === 0) return undefined;
  if (times.length > LIMITS.setupRows) {
    table.refuse(`there are more than ${showCount(LIMITS.setupRows)} different setup times; add them to the durations`);
  }
  for (const [index, job] of jobs.entries()) job.family = `setup ${setups[index]}`;
  return { families: times.map((time) => `setup ${time}`), times: times.map(() => [...times]), initialTimes: times };
}

function calendarOf(jobs: DraftJob[], table: JobTable, plant: Plant, intake: Intake): Partial<DatedProblem> {
  const { planStart: given, timeZone } = intake.options;
  const [planStart, why] = given === undefined ? defaultPlanStart(jobs, intake) : [given];
  const weightsPer = weightsPerOf(table, intake);
  const start = `the plan starts ${planStart}${why ? `, which is ${why} (--plan-start)` : ""}`;
  const zone = timeZone ?? "no clock changes (--time-zone)";
  intake.note(undefined, `${start}; ${zone}; weights per ${weightsPer ?? "hour (--weights-per)"}`);
  const { shifts, holidays } = plant;
  return {
    planStart,
    timeZone,
    weightsPer,
    shifts: shifts.length > 0 ? shifts : undefined,
    holidays: holidays.length > 0 ? holidays : undefined,
  };
}

function refuseDatedOptions({ timeZone, weightsPer, durationUnit }: TableOptions): void {
  const name = timeZone ? "time zone" : weightsPer ? "span for the weights" : durationUnit && "unit for the durations";
  if (!name) return;
  throw new InputError(`a ${name} is given, but the jobs have plain numbers and no dates; leave it out, or give dates`);
}
