// Tools and crews: their tables, and the columns in which steps and machines ask for them.
import type { ResourceShift, ShiftHours } from "../../model/dated/problem.ts";
import { TextFault } from "../../model/dated/text.ts";
import { show, showList } from "../../model/input-error.ts";
import type { Resource, Uses } from "../../model/problem.ts";
import { Cells } from "../cell-reader.ts";
import { Names } from "../cells/names.ts";
import type { Column } from "../columns.ts";
import type { Cell, Row, Sheet } from "../files/sheet.ts";
import { headingOf } from "../headers.ts";
import type { Intake } from "../intake.ts";
import { flagFor } from "../suspects.ts";
import { Table } from "../table.ts";
import { CREWS, TOOLS } from "../vocabulary/plant-fields.ts";
import { type DraftJob, defined, machinesFor, workOf } from "./draft.ts";
import { hoursReader } from "./hours.ts";

type DraftResource = Resource & { id: string; shifts?: ResourceShift[] };
type Amounts = [resource: string, amount: number][];

const NOTHING = /^(?:[-–—]|none|n\/?a|no|0)$/i;
const LARGEST_LIKELY_CREW = 100;
const CREW_FIELDS = ["crew", "crewSize", "setupCrew", "setupCrewSize"];

export class Resources {
  readonly crews = new Names([], "the table of crews");
  private readonly tools = new Names([], "the table of tools");
  /** Those that a table lists. Any other tool exists once. */
  private readonly listed = new Map<string, DraftResource>();
  private readonly needed = new Set<string>();

  constructor(private readonly intake: Intake) {}

  /** A row gives how many there are. With hours, it gives how many there are then. */
  read(sheet: Sheet, kind: Resource["kind"]): void {
    const table = new Table(sheet, `${kind}s`, kind === "tool" ? TOOLS : CREWS, this.intake);
    const name = table.require("name", kind === "tool" ? "Tool" : "Crew");
    const { count, from, to } = table.columns;
    const cells = new Cells(this.intake, sheet, [count]);
    const hoursIn = (from ?? to) && this.intake.isDated ? hoursReader(table, cells) : undefined;
    if (!hoursIn) for (const field of ["date", "days"] as const) table.release(field);
    for (const row of table.rows) {
      const text = cells.text(row, cells.needed(row, name, "a name"));
      if (text === undefined) continue;
      const id = (kind === "tool" ? this.tools : this.crews).adopt(text);
      const own = this.listed.get(id) ?? { id, kind };
      if (own.kind !== kind) cells.fault(row, name, "which is the name of a tool too; rename one of them");
      this.listed.set(id, own);
      const size = cells.amount(row, count);
      const isTimed = [from, to].some((column) => column && row.cells[column.index] !== undefined);
      if (isTimed && hoursIn) this.addHours(id, hoursIn(row), size);
      else if (isTimed) {
        const ends = [table.require("from", "From"), table.require("to", "To")];
        const [start = 0, end = 0] = ends.map((column) =>
          cells.amount(row, cells.needed(row, column, "a start and an end")),
        );
        own.periods = [...(own.periods ?? []), [start, end, size ?? 0]];
      } else if (size === 0) cells.fault(row, count as Column, "but it must be above 0; correct it, or delete the row");
      else own.capacity = (own.capacity ?? 0) + (size ?? 1);
    }
    table.describe();
  }

  addHours(id: string, hours: ShiftHours[], capacity: number | undefined): void {
    const own = this.listed.get(id) as DraftResource;
    own.shifts ??= [];
    if (capacity !== 0) for (const shift of hours) own.shifts.push(defined({ ...shift, capacity }));
  }

  /** Undefined for a table that asks for no tool and no crew. */
  usesReader(table: Table<string>, cells: Cells): ((row: Row) => Uses) | undefined {
    const { columns: c } = table;
    for (const field of this.crews.all.length === 0 ? CREW_FIELDS : []) {
      const column = c[field];
      if (!column) continue;
      table.excuse(field);
      if (table.sample(column).length === 0) continue;
      const remedy = `add one with --table crews=FILE, or give ${flagFor(table, column, "details")}`;
      this.intake.doubt(
        table.sheet,
        `the column ${show(column.header)} is not used, as no table says how large the crews are; ${remedy}`,
      );
    }
    this.releasePeople(table);
    const tools = c.tool ? [c.tool, ...table.rivals("tool")] : [];
    for (const column of tools.slice(1)) table.use(column, "tool");
    const headed = table.free.filter((column) => this.crews.find(column.header) !== undefined);
    for (const column of headed) table.use(column, "crewSize");
    if (tools.length + headed.length === 0 && CREW_FIELDS.every((field) => !c[field])) return undefined;
    const usesOf = (amounts: Amounts): Record<string, number> | undefined => {
      for (const [id] of amounts) this.needed.add(id);
      return amounts.length > 0 ? Object.fromEntries(amounts) : undefined;
    };
    return (row) => ({
      uses: usesOf([
        ...tools.flatMap((column) => cells.remembered(row, column, this.toolsNamed) ?? []),
        ...headed.flatMap((column) => this.crewsIn(row, cells, undefined, column)),
        ...this.crewsIn(row, cells, c.crew, c.crewSize),
      ]),
      setupUses: usesOf(this.crewsIn(row, cells, c.setupCrew, c.setupCrewSize)),
    });
  }

  /**
   * The resources of the problem. A tool that only one machine or one job asks for cannot be in two places, so it is
   * taken out of the jobs unless a table lists it: without plant rules, more methods apply.
   */
  settle(jobs: DraftJob[], machineCount: number): DraftResource[] | undefined {
    if (this.needed.size + this.listed.size === 0) return undefined;
    const shared = sharedAmong(jobs, machineCount, (work) => Object.keys(work.uses ?? {}));
    const isKept = (id: string): boolean => this.listed.has(id) || shared.has(id);
    for (const work of jobs.flatMap(workOf)) {
      const kept = Object.entries(work.uses ?? {}).filter(([id]) => isKept(id));
      if (kept.length > 0) work.uses = Object.fromEntries(kept);
      else if (work.uses) delete work.uses;
    }
    const idle = [...this.listed.values()].filter(({ id }) => !this.needed.has(id));
    const unmet = idle.filter(({ kind }) => kind === "crew" || !this.tools.all.some((id) => this.needed.has(id)));
    if (unmet.length > 0) {
      const remedy = 'name them in a column "Crew" or "Tool" of the jobs, routings or machines, or delete their rows';
      this.intake.doubt(
        undefined,
        `nothing asks for ${showList(
          unmet.map(({ id }) => id),
          10,
        )}; ${remedy}`,
      );
    }
    const resources = [...this.needed].filter(isKept).map((id) => this.listed.get(id) ?? { id, kind: "tool" as const });
    return resources.length > 0 ? resources : undefined;
  }

  /** A column "Operator" may name people, or give their staff numbers. */
  private releasePeople(table: Table<string>): void {
    const { crew, crewSize } = table.columns;
    const isCrew = (cell: Cell): boolean => this.crews.split(String(cell)).some((name) => this.crews.find(name));
    if (table.isWeak("crew") && !table.sample(crew).some(isCrew)) table.release("crew");
    if (!table.isFixed(crewSize) && table.sample(crewSize).some((cell) => Number(cell) > LARGEST_LIKELY_CREW))
      table.release("crewSize");
  }

  private readonly toolsNamed = (cell: Cell): Amounts =>
    NOTHING.test(String(cell)) ? [] : this.tools.split(String(cell)).map((name) => [this.tools.adopt(name), 1]);

  /** A number without a name asks for the crew of its header, or for the only one. */
  private crewsIn(row: Row, cells: Cells, names: Column | undefined, size: Column | undefined): Amounts {
    const { crews } = this;
    const amount = cells.weight(row, size);
    const named = cells.remembered(row, names, (cell) =>
      NOTHING.test(String(cell)) ? [] : crews.split(String(cell)).map((name) => crews.require(name)),
    );
    if (amount === 0 || named) return amount === 0 ? [] : (named as string[]).map((id) => [id, amount ?? 1]);
    const id = cells.read(row, size, (_, { header, words }) => {
      const alike = crews.all.filter((crew) =>
        headingOf(crew).words.some((word) => word !== "crew" && words.includes(word)),
      );
      const [only, other] = alike.length === 1 ? alike : crews.all;
      if (crews.find(header) ?? other === undefined) return crews.find(header) ?? only;
      throw new TextFault(
        `but not of which crew; head the column with one of ${showList(crews.all)}, or add a column "Crew"`,
      );
    });
    return id === undefined || amount === undefined ? [] : [[id, amount]];
  }
}

/** The names that several operations have which need not all run on one machine. */
export function sharedAmong(
  jobs: DraftJob[],
  machineCount: number,
  namesOf: (work: ReturnType<typeof workOf>[number], job: DraftJob) => string[],
): Set<string> {
  const shared = new Set<string>();
  // By name, the only machine of the first operation that has it.
  const places = new Map<string, string | undefined>();
  for (const job of machineCount > 1 ? jobs : []) {
    for (const work of workOf(job)) {
      const machines = machinesFor(work);
      const place = machines?.length === 1 ? machines[0] : undefined;
      for (const name of namesOf(work, job)) {
        if (!places.has(name)) places.set(name, place);
        else if (place === undefined || place !== places.get(name)) shared.add(name);
      }
    }
  }
  return shared;
}
