// The machines, and the work centres that stand for several of them.
import { TextFault } from "../../model/dated/text.ts";
import { InputError, show, showList } from "../../model/input-error.ts";
import { LIMITS, requireAtMost, showCount } from "../../model/limits.ts";
import { Cells, parseYesNo, type Time } from "../cell-reader.ts";
import { Names } from "../cells/names.ts";
import type { Column } from "../columns.ts";
import type { Cell, Row } from "../files/sheet.ts";
import type { Intake } from "../intake.ts";
import { holds } from "../recognition.ts";
import { doubtReading } from "../suspects.ts";
import type { Table } from "../table.ts";
import type { MACHINES } from "../vocabulary/plant-fields.ts";
import { type DraftMachine, defined } from "./draft.ts";
import { columnHolding } from "./job-rows.ts";
import { quantityIn, shareReader } from "./lots.ts";
import type { Resources } from "./resources.ts";

type MachineTable = Table<keyof typeof MACHINES>;

const MOST_LIKELY_COUNT = 6;

/**
 * Beside a column of work centres, one of machines lists their members. And a bare "Capacity" is that of a batch if the
 * jobs have loads, and else perhaps the number of machines.
 */
function settleColumns(table: MachineTable, intake: Intake): void {
  const { machine, alias, workCenter, count, batchCapacity } = table.columns;
  if (machine?.words.includes("center") && alias?.words.includes("machine") && !workCenter && !table.isFixed(machine)) {
    table.release("alias");
    table.bind("workCenter", machine);
    table.bind("machine", alias);
  }
  const capacity = table.free.find(
    ({ words }) => words.includes("capacity") && words.every((word) => /^(?:capacity|piece|max)$/.test(word)),
  );
  if (!capacity) return;
  const values = table.sample(capacity).map(Number);
  if (!batchCapacity && intake.tables.some(({ columns }) => columns.size?.words.includes("load")))
    table.bind("batchCapacity", capacity);
  else if (values.every((value) => value === 1)) table.excused.add(capacity);
  else if (!count && values.every((value) => Number.isInteger(value) && value >= 1 && value <= MOST_LIKELY_COUNT)) {
    table.bind("count", capacity);
    doubtReading(table, capacity, "count", "is taken for the number of machines", intake);
  }
}

export class Plant {
  readonly names: Names;
  readonly details = new Map<string, Omit<DraftMachine, "id">>();
  /** Without machines, a stop is for all of them. */
  readonly stops: { machines?: string[]; span: [Time, Time] }[] = [];
  /** That of the batch capacities, if a machine has one. */
  batchColumn?: Column;
  private table?: MachineTable;
  private readonly centreNames = new Names([]);
  private readonly centres = new Map<string, string[]>();
  private readonly efficiencies = new Map<string | undefined, number | undefined>();
  private isEfficiencyUsed = false;
  /** Whether the machines are listed or counted. If not, they are those that any table names. */
  isClosed: boolean;

  constructor(private readonly intake: Intake) {
    const count = intake.options.machines ?? 0;
    if (!Number.isInteger(count) || count < 0 || count > LIMITS.machines) {
      throw new InputError(
        `--machines is ${show(count)}, but it must be a whole number from 1 to ${showCount(LIMITS.machines)}`,
      );
    }
    const ids = Array.from({ length: count }, (_, index) => `M${index + 1}`);
    this.names = new Names(
      ids,
      count > 0 ? `the machines M1 to M${count} that were asked for` : "the table of machines",
    );
    this.isClosed = count > 0;
  }

  readonly machineNamed = (cell: Cell): string => {
    const members = this.names.find(String(cell)) === undefined ? this.membersOf(String(cell)) : undefined;
    if (members?.length === 1) return members[0];
    return this.isClosed ? this.names.require(String(cell)) : this.names.adopt(String(cell));
  };

  /** Undefined for any machine. A name that a machine shares with a work centre is the machine, unless `column` is one of work centres. */
  readonly machinesNamed = (cell: Cell, column?: Column): string[] | undefined => {
    const text = String(cell);
    if (/^(all|any|\*|-)$/i.test(text) && this.names.find(text) === undefined) return undefined;
    const named = (name: string): string[] =>
      ((column?.words.includes("center") || this.names.find(name) === undefined) && this.membersOf(name)) || [
        this.machineNamed(name),
      ];
    const names = this.membersOf(text) ? named(text) : this.namesIn(text, column).flatMap(named);
    return names.length > 0 ? [...new Set(names)] : undefined;
  };

  /** As `machinesNamed`, but undefined unless the plant has them all already. */
  knownMachines(text: string): string[] | undefined {
    const named = this.names.split(text).map((name) => this.names.find(name) ?? this.membersOf(name));
    return named.includes(undefined) ? undefined : (named.flat() as string[]);
  }

  get hasOnlyBatches(): boolean {
    return [...this.details.values()].every(({ batchCapacity }) => batchCapacity !== undefined);
  }

  isWorkCenter(name: string): boolean {
    return this.membersOf(name) !== undefined;
  }

  efficiencyOf(machine: string | undefined): number | undefined {
    this.isEfficiencyUsed ||= machine !== undefined;
    return this.efficiencies.get(machine);
  }

  makeUnlimited(machines: string[]): void {
    for (const id of machines) this.details.set(id, { ...this.details.get(id), unlimited: true });
  }

  /** `familyNamed` is undefined if there are no changeovers. */
  readMachines(table: MachineTable, resources: Resources, familyNamed?: (cell: Cell) => string): void {
    if (this.isClosed) {
      const place = table.sheet.place;
      throw new InputError(`${place} lists the machines, but their number is given too; leave one of them out`);
    }
    this.table = table;
    if (!familyNamed) table.excuse("initialFamily");
    settleColumns(table, this.intake);
    const column = table.require("machine", "Machine");
    const { columns: c } = table;
    const cells = new Cells(this.intake, table.sheet, [c.availableFrom, c.batchCapacity, c.costRate, c.efficiency]);
    const usesIn = resources.usesReader(table, cells);
    const efficiencyIn = shareReader(table, c.efficiency, cells, 2);
    for (const row of table.rows) {
      const name = cells.text(row, cells.needed(row, column, "a machine"));
      if (name === undefined) continue;
      const details = defined({
        availableFrom: cells.time(row, c.availableFrom, 0),
        initialFamily: familyNamed && cells.read(row, c.initialFamily, familyNamed),
        batchCapacity: quantityIn(cells, row, c.batchCapacity) || undefined,
        unlimited: cells.read(row, c.unlimited, parseYesNo) || undefined,
        costRate: cells.weight(row, c.costRate) || undefined,
        ...usesIn?.(row),
      });
      if (details.batchCapacity) this.batchColumn = c.batchCapacity;
      const efficiency = efficiencyIn(row);
      if (efficiency === 0)
        cells.fault(row, c.efficiency as Column, "but it must be above 0; correct it, or empty the cell");
      const ids = this.idsOf(name, row, cells);
      for (const id of ids) {
        const isAgain = c.workCenter && !this.membersOf(String(row.cells[c.workCenter.index]))?.includes(id);
        if (this.details.has(id) && !(isAgain && JSON.stringify(this.details.get(id)) === JSON.stringify(details))) {
          cells.fault(row, column, "which an earlier row lists too; keep one");
        }
        this.details.set(id, details);
        this.efficiencies.set(id, efficiency || undefined);
      }
      const centres = [c.workCenter, c.alias].flatMap((one) => cells.text(row, one) ?? []);
      for (const centre of ids.length > 1 ? [name, ...centres] : centres) this.addMembers(centre, ids);
    }
    this.isClosed = table.rows.length > 0;
    table.describe();
  }

  /** A column that holds the names of the listed machines gives the machine, whatever its header is. */
  findMachines(table: Table<"machine">): void {
    const { machine } = table.columns;
    if (machine && !table.guessed.has(machine)) return;
    const candidates = [machine, ...table.free].filter((column) => !holds(table.sample(column), "number"));
    const column = columnHolding(table, candidates, new Names([...this.names.all, ...this.centres.keys()]));
    if (!column) return;
    table.guessed.delete(column);
    table.bind("machine", column);
  }

  /** Undefined for one machine about which nothing is said. */
  machines(): number | DraftMachine[] | undefined {
    const ids = this.names.all;
    const { table } = this;
    if (
      table?.columns.efficiency &&
      !this.isEfficiencyUsed &&
      [...this.efficiencies.values()].some((share) => (share ?? 1) !== 1)
    ) {
      doubtReading(
        table,
        table.columns.efficiency,
        "efficiency",
        "applies only to times that are worked out from quantities, and so to none here",
        this.intake,
      );
    }
    const twins = this.centreNames.twins ?? (this.isClosed ? undefined : this.names.twins);
    if (twins)
      this.intake.doubt(
        undefined,
        `${showList(twins)} are read as different machines; spell them alike if they are one`,
      );
    const isBare = this.stops.length === 0 && this.details.size === 0;
    if (isBare && (ids.length === 0 || this.intake.options.machines)) return this.intake.options.machines;
    const all = ids.length > 0 ? ids : ["M1"];
    const count = this.stops.reduce((sum, { machines = all }) => sum + machines.length, 0);
    requireAtMost(count, LIMITS.copies, "stops over all machines");
    const breaks = new Map<string, [Time, Time][]>();
    for (const { machines, span } of this.stops) {
      for (const id of machines ? new Set(machines) : all) if (!breaks.get(id)?.push(span)) breaks.set(id, [span]);
    }
    return all.map((id) => defined({ id, ...this.details.get(id), breaks: breaks.get(id) }));
  }

  /** Without a list of the machines, only the header can tell `M1/M2` from the name of one machine. */
  private namesIn(text: string, column?: Column): string[] {
    const names = this.names.split(text);
    const codes = this.isClosed ? [] : text.split(/ ?\/ ?/);
    if (names.length > 1 || codes.length < 2 || !codes.every((code) => /^\p{L}[\p{L} _-]*\d+$/u.test(code)))
      return names;
    if (column?.words.includes("eligible")) return codes;
    const remedy = "write a comma between machines to choose from, or list it in a table of machines";
    this.intake.doubt(undefined, `${show(text)} is read as one machine; ${remedy}`);
    return names;
  }

  /** A row with a count stands for that many machines, numbered from 1. */
  private idsOf(name: string, row: Row, cells: Cells): string[] {
    const count = cells.read(row, this.table?.columns.count, (cell) => {
      const own = cells.parseAmount(cell);
      if (Number.isInteger(own) && own >= 1 && own + this.details.size <= LIMITS.machines) return own;
      throw new TextFault(
        `but it must be a whole number from 1, and the machines at most ${showCount(LIMITS.machines)}`,
      );
    });
    const listed = this.table?.columns.workCenter ? name.split(/ ?[,;] ?/).filter(Boolean) : [name];
    const names =
      (count ?? 1) === 1 || listed.length > 1
        ? listed
        : Array.from({ length: count as number }, (_, k) => `${name} ${k + 1}`);
    return names.map((one) => this.names.adopt(one));
  }

  private addMembers(centre: string, ids: string[]): void {
    const name = this.centreNames.adopt(centre);
    const members = this.centres.get(name) ?? [];
    for (const id of ids) members.push(id);
    this.centres.set(name, members);
  }

  private membersOf(name: string): string[] | undefined {
    return this.centres.size > 0 ? this.centres.get(this.centreNames.find(name) ?? "") : undefined;
  }
}
