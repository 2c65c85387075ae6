import type { DatedProblem } from "../../model/dated/problem.ts";
import { InputError, show, showList } from "../../model/input-error.ts";
import { LIMITS } from "../../model/limits.ts";
import type { Problem } from "../../model/problem.ts";
import type { Time } from "../cell-reader.ts";
import { Names } from "../cells/names.ts";
import { refuseDoubts } from "../doubts.ts";
import type { Cell } from "../files/sheet.ts";
import { Intake } from "../intake.ts";
import type { TableFile, TableOptions } from "../options.ts";
import { flagFor } from "../suspects.ts";
import { Table } from "../table.ts";
import { JOBS, ROUTINGS } from "../vocabulary/job-fields.ts";
import { LINKS, MACHINES, SHIFTS } from "../vocabulary/plant-fields.ts";
import { EXTRA_HOURS } from "../vocabulary/values.ts";
import { stateActuals } from "./actuals.ts";
import { Changeovers } from "./changeovers.ts";
import { type DraftJob, type DraftSetups, defined } from "./draft.ts";
import { FinishedWork } from "./finished.ts";
import { readHolidays, readShifts } from "./hours.ts";
import { JobNames } from "./job-names.ts";
import type { JobTable } from "./job-rows.ts";
import { type JobSource, jobSourceOf, settleLayout } from "./job-source.ts";
import { JobReader, type Surroundings } from "./jobs.ts";
import { dropFinishedLinks, linkParents, readLinks } from "./links.ts";
import { fieldFirst, requireMappedHeaders, requireMetColumns } from "./mappings.ts";
import { doubtNewMachines, reprice, requireNewIds, sheetOfNewJobs } from "./new-jobs.ts";
import { Plant } from "./plant.ts";
import { Resources, sharedAmong } from "./resources.ts";
import { type Cast, castSheets, sheetsOf, stemOf } from "./roles.ts";
import { Routings } from "./routings.ts";
import { readSettings, type Settings } from "./settings.ts";
import { checkPlainTimes, defaultPlanStart, hasDates, weightsPerOf } from "./times.ts";

export interface TableReading {
  /** Its cells have been checked. The functions that take a problem check the rest. */
  problem: Problem | DatedProblem;
  /** How the tables were understood, and what in them was not used: lines for the user. */
  notes: string[];
  /** What may have been misread and would change the plan: lines to show beside any result. */
  warnings: string[];
  /** With `allowAbsent`: the ids that links name and the jobs lack. */
  absent?: string[];
  /** With `newJobs`: their ids. */
  newJobs?: string[];
}

export interface ReadingOptions extends TableOptions {
  /** A second table of jobs, with columns of its own, that shares the routings, machines and settings of the first. */
  newJobs?: TableFile;
}

/** Reads a problem from CSV, TSV and XLSX files, the first of which holds the jobs. One InputError names all bad cells. */
export function readTables(files: TableFile[], { newJobs, ...options }: ReadingOptions = {}): TableReading {
  if (files.length === 0) throw new InputError("there is no table; give at least the file of the jobs");
  const notes: string[] = [];
  const cast = castSheets(files, options, notes);
  if (newJobs) cast.jobs.push(sheetOfNewJobs(newJobs, cast, options, notes));
  return readCast(cast, intakeFor(cast, options, notes));
}

export function intakeFor(cast: Cast, options: TableOptions, notes: string[]): Intake {
  const intake = new Intake({ ...options, columns: options.columns?.map(fieldFirst) }, sheetsOf(cast), notes);
  for (const [sheet, text] of cast.doubts) intake.doubt(sheet, text);
  return intake;
}

/** A second sheet of jobs holds new ones. */
export function readCast(cast: Cast, intake: Intake): TableReading {
  const { notes, options } = intake;
  requireMappedHeaders(options, sheetsOf(cast));
  const { combineChangeovers = "sum", ...settings } = readSettings(cast.settings[0], intake);
  const jobTables = cast.jobs.map((sheet, k) => new Table(sheet, "jobs", JOBS, intake, k > 0));
  const [table] = jobTables;
  const [steps] = cast.routings
    .map((sheet) => new Table(sheet, "routings", ROUTINGS, intake))
    .filter(({ rows }) => rows.length > 0);
  const [machineTable] = cast.machines.map((sheet) => new Table(sheet, "machines", MACHINES, intake));
  const shiftTables = cast.shifts.map((sheet) => new Table(sheet, "shifts", SHIFTS, intake));
  for (const own of jobTables) settleLayout(own, intake);
  intake.hasShifts = shiftTables.some(({ rows }) => rows.length > 0);
  intake.isDated = options.planStart !== undefined || intake.hasShifts || hasDates(table, steps);
  if (!intake.isDated) intake.step = Number(settings.timeStep) || undefined;
  const sources = jobTables.map((own) => jobSourceOf(own, steps, intake));
  const names = new JobNames(
    sources.map(({ rows }) => rows),
    options.allowAbsent,
  );

  const [plant, resources] = [new Plant(intake), new Resources(intake)];
  for (const sheet of cast.tools) resources.read(sheet, "tool");
  for (const sheet of cast.crews) resources.read(sheet, "crew");
  const given = new Changeovers(cast, table, machineLabels, combineChangeovers, intake);
  const changeovers = given.isEmpty ? undefined : given;
  if (machineTable) plant.readMachines(machineTable, resources, changeovers?.familyNamed);
  if (machineTable) for (const own of new Set(sources.map((one) => one.steps ?? one.table))) plant.findMachines(own);
  const toolAsFamily = table.columns.tool;
  const families = new Names([]);
  const [shop, addedShop]: Surroundings[] = sources.map((source) => ({
    plant,
    resources,
    ...familiesOf(source, changeovers, plant.batchColumn && families, cast.tools.length > 0),
    jobsNamed: names.listedIn,
  }));
  if (steps) shop.routings = new Routings(steps, table.columns.route === table.columns.id, shop, intake);
  const [{ rows }, added] = sources;
  const reader = new JobReader(table, rows, shop, intake);
  const hasDues = checkTerms(table, intake);
  const byId = reader.jobs();
  const firstJobs = [...byId.values()];
  const firstMachines = new Set(added && plant.names.all);
  const newJobs = new Map<string, DraftJob>();
  if (added) {
    requireNewIds(added.table, added.rows, rows, intake);
    const own = new JobReader(
      added.table,
      added.rows,
      { ...addedShop, routings: added.steps && shop.routings },
      intake,
    );
    checkTerms(added.table, intake);
    for (const [id, job] of own.jobs()) for (const all of [byId, newJobs]) all.set(id, job);
  }
  const newMachines = added ? plant.names.all.filter((id) => !firstMachines.has(id) && !machineTable) : [];
  for (const source of sources) {
    linkParents(source.table, source.rows, names, byId, intake);
    source.table.describe("carried through");
  }
  for (const sheet of cast.links) readLinks(new Table(sheet, "links", LINKS, intake), names, byId, intake);
  const finished = new FinishedWork(reader, byId, shop, changeovers !== undefined, intake);
  stateActuals(reader, !finished.isEmpty, plant, intake);
  finished.addToJobs();
  dropFinishedLinks(byId, names);
  if (names.absent.size > 0) notes.push(`links name ${showList([...names.absent], 10)}, which the jobs do not list`);
  const shifts = shiftTables.flatMap((own) => readShifts(own, plant, resources, intake));
  const holidays = cast.holidays.flatMap((sheet) => readHolidays(sheet, plant, intake));
  const staffed = new Set(shifts.flatMap(({ machines = [] }) => machines));
  if (added)
    doubtNewMachines(
      added.table,
      newMachines.filter((id) => !staffed.has(id)),
      intake,
    );
  requireMetColumns(intake);
  intake.faults.throwIfAny();
  if (steps && shop.routings?.unused.length)
    intake.note(steps.sheet, `no job takes the routings ${showList(shop.routings.unused)}`);
  if (cast.shifts.length > 0 && cast.shifts.every((sheet) => EXTRA_HOURS.test(stemOf(sheet)))) {
    intake.doubt(
      cast.shifts[0],
      "these are the only working hours; give the regular ones too, with --table shifts=FILE",
    );
  }

  const jobs = [...byId.values()];
  const machineCount = plant.names.all.length;
  if (
    toolAsFamily &&
    !table.columns.tool &&
    !machineTable?.columns.initialFamily &&
    sharedAmong(jobs, machineCount, (_, job) => [`${job.family}`]).size > 0
  ) {
    const [once, often] = ["tool", "family"].map((field) => flagFor(table, toolAsFamily, field));
    intake.doubt(
      table.sheet,
      `the column ${show(toolAsFamily.header)} only sets the changeovers, so one tool may be on two machines at once; give ${once} if each exists once, or else ${often}`,
    );
  }
  if (machineCount === 0 && jobs.some(({ operations = [] }) => operations.length > 1)) {
    intake.doubt(
      (steps ?? table).sheet,
      'no column gives the machines, so all steps share one; give --column "machine=HEADER", or --machines',
    );
  }
  const used = resources.settle(jobs, machineCount);
  const isPlain = !used && !plant.batchColumn && jobTables.some(({ columns }) => columns.setup);
  const setups = changeovers ? changeovers.setupsFor(jobs, plant) : isPlain ? ownSetups(jobs, intake) : undefined;
  if (!hasDues && settings.makespanWeight === undefined) doubtAim(table, reader.hasStages, settings, intake);
  const calendar = intake.isDated ? calendarOf(firstJobs, table, intake) : undefined;
  if (!intake.isDated) checkPlainTimes(table, intake);
  if (!intake.isDated) refuseDatedOptions(options);
  else if (added) reprice(added.table, [...newJobs.values()], calendar?.weightsPer ?? "hour", settings);
  const machines = plant.machines();
  if (Array.isArray(machines) && !machineTable) notes.push(`machines: ${showList(plant.names.all, 30)}`);
  const problem = defined({
    ...settings,
    ...(calendar ?? {}),
    shifts: shifts.length > 0 ? shifts : undefined,
    holidays: holidays.length > 0 ? holidays : undefined,
    idle: options.idle,
    machines,
    resources: used,
    setups,
    jobs,
  });
  if (options.strict) refuseDoubts(intake.warnings);
  return defined({
    problem: problem as Problem | DatedProblem,
    notes,
    warnings: intake.warnings,
    absent: options.allowAbsent ? [...names.absent] : undefined,
    newJobs: added && [...newJobs.keys()],
  });

  /** The names of machines and work centres, before the machines have been read. */
  function machineLabels(): string[] {
    const labels = intake.tables.flatMap(({ rows, columns: { machine, workCenter } }) =>
      [machine, workCenter].flatMap((column) => (column ? rows.flatMap(({ cells }) => cells[column.index] ?? []) : [])),
    );
    return [...new Set(labels)].flatMap((cell) => String(cell).split(/ *[,;] */));
  }
}

/**
 * Families have a say with changeovers, and in batches. A column of tools that the changeovers name is only the family,
 * unless the user or a table of tools says more. And beside changeovers, an own setup counts only if the user says so.
 */
function familiesOf(
  { table, steps }: JobSource,
  changeovers: Changeovers | undefined,
  ofBatches: Names | undefined,
  hasTools: boolean,
): Pick<Surroundings, "familyNamed" | "familyOf"> {
  const { columns: c } = table;
  if (
    steps &&
    c.family &&
    !table.isAdded &&
    !steps.columns.stepFamily?.words.some((word) => /^(?:step|operation)$/.test(word))
  )
    steps.excuse("stepFamily");
  if (changeovers) {
    const familyOf = changeovers.familyReader(table, (steps ?? table).columns.stepFamily !== undefined);
    const { family } = c;
    if (family && family === c.tool && !hasTools && !table.isFixed(family)) {
      table.release("tool");
    }
    for (const own of steps ? [table, steps] : [table]) if (!own.isFixed(own.columns.setup)) own.release("setup");
    return { familyNamed: changeovers.familyNamed, familyOf };
  }
  if (!ofBatches) {
    table.release("family");
    return {};
  }
  const familyNamed = (cell: Cell): string => ofBatches.adopt(String(cell));
  return { familyNamed, familyOf: (at, cells) => cells.read(at(c.family), c.family, familyNamed) };
}

/** Returns whether anything gives the jobs a cost. */
function checkTerms(table: JobTable, intake: Intake): boolean {
  const { due, dueFrom, earlyWeight, tardyWeight, completionWeight, deadline, priority } = table.columns;
  if (deadline) table.use(deadline, "deadline (hard)");
  if (dueFrom || earlyWeight || tardyWeight) table.require("due", "Due Date");
  if (due && !earlyWeight !== !tardyWeight && !priority) {
    intake.note(
      table.sheet,
      `no column gives ${earlyWeight ? "tardyWeight, so lateness" : "earlyWeight, so earliness"} costs nothing`,
    );
  }
  return (
    table.rows.length === 0 ||
    [due, completionWeight].some(
      (column) => column && table.rows.some(({ cells }) => cells[column.index] !== undefined),
    )
  );
}

/** A matrix of times without due dates is meant to be run through as soon as can be. */
function doubtAim(table: JobTable, isMatrix: boolean, settings: Settings, intake: Intake): void {
  const { deadline } = table.columns;
  const isShortened = isMatrix && intake.options.idle !== false && !settings.permutation && !settings.factories;
  if (isShortened) settings.makespanWeight = 1;
  const outcome = isShortened ? "the plan ends as soon as it can" : "no job is early or late";
  const flag = deadline ? flagFor(table, deadline, "due") : '--column "due=HEADER"';
  intake.doubt(table.sheet, `no column gives due dates, so ${outcome}; give ${flag}, or the setting Makespan weight`);
}

/**
 * Where nothing else needs plant rules, a job's own setup is stated as a changeover into it from anything, which more
 * methods can solve: jobs with the same one form a family.
 */
function ownSetups(jobs: DraftJob[], { isDated }: Intake): DraftSetups | undefined {
  const setups = jobs.map(({ setup }) => setup ?? (isDated ? "0 min" : 0));
  const times = [...new Set(setups)] as Time[];
  const isPlain = jobs.every(({ operations, setup }) => !operations && typeof setup !== "object");
  if (!isPlain || times.length === 0 || times.length > LIMITS.setupRows) return undefined;
  for (const [index, job] of jobs.entries()) {
    job.family = `setup ${setups[index]}`;
    delete job.setup;
  }
  return { families: times.map((time) => `setup ${time}`), times: times.map(() => [...times]), initialTimes: times };
}

function calendarOf(jobs: DraftJob[], table: JobTable, intake: Intake): Partial<DatedProblem> {
  const { planStart: given, timeZone } = intake.options;
  const [planStart, why] = given === undefined ? defaultPlanStart(jobs, intake) : [given];
  const weightsPer = weightsPerOf(table, intake);
  const start = `the plan starts ${planStart}${why ? `, which is ${why} (--plan-start)` : ""}`;
  const zone = timeZone ?? "no clock changes (--time-zone)";
  intake.note(undefined, `${start}; ${zone}; weights per ${weightsPer ?? "hour (--weights-per)"}`);
  return { planStart, timeZone, weightsPer };
}

function refuseDatedOptions({ timeZone, weightsPer, durationUnit }: TableOptions): void {
  const name = timeZone ? "time zone" : weightsPer ? "span for the weights" : durationUnit && "unit for the durations";
  if (!name) return;
  throw new InputError(`a ${name} is given, but the jobs have plain numbers and no dates; leave it out, or give dates`);
}
