// Gives the jobs their families, and makes the tables of setups for the families that each machine can meet.
import { TextFault } from "../../model/dated/text.ts";
import { InputError, show, showList } from "../../model/input-error.ts";
import { LIMITS, requireAtMost, showCount } from "../../model/limits.ts";
import { Cells, type Time } from "../cell-reader.ts";
import { spanText } from "../cells/spans.ts";
import type { Column } from "../columns.ts";
import type { Cell, Sheet } from "../files/sheet.ts";
import { headingOf, squash } from "../headers.ts";
import type { Intake } from "../intake.ts";
import { type Attribute, FORBIDDEN_ENTRY, type Kind, type Pairs, START } from "./changeover-pairs.ts";
import { ChangeoverTables, type Scope } from "./changeover-tables.ts";
import { type DraftJob, type DraftSetups, machinesFor, workOf } from "./draft.ts";
import { columnHolding, type JobTable } from "./job-rows.ts";
import type { RowOf } from "./job-terms.ts";
import type { Plant } from "./plant.ts";
import { type Cast, stemOf } from "./roles.ts";
import { lengthOf } from "./spans.ts";

const JOINT = " / ";
const MOST_GAPS = 20;

function columnNamed(table: JobTable, name: string): Column | undefined {
  const meaning = headingOf(name).words.join();
  return table.named(name) ?? table.all.find(({ words }) => meaning !== "" && words.join() === meaning);
}

/** Several sheets each name their machine or their attribute, in their own name or in their first cell. */
function scopeOf(sheet: Sheet, table: JobTable, plantLabels: () => string[]): Scope {
  const title = `${stemOf(sheet)} ${squash(String(sheet.rows[0].cells[0] ?? ""))}`;
  const longest = (names: string[]): string =>
    names
      .filter((name) => squash(name).length > 1 && title.includes(squash(name)))
      .sort((a, b) => b.length - a.length)[0] ?? "";
  const headers = [table.columns.family, table.columns.tool, ...table.free].flatMap((column) => column?.header ?? []);
  return { attribute: longest(headers), machine: longest(plantLabels()) };
}

export class Changeovers {
  private readonly attributes: Attribute[];
  /** The values of the attributes, for each family that is made of several. */
  private readonly parts = new Map<string, string[]>();

  /** `labels` gives the names that the tables have for machines. */
  constructor(
    cast: Cast,
    table: JobTable,
    labels: () => string[],
    private readonly combine: "sum" | "max",
    private readonly intake: Intake,
  ) {
    const { duration, pieceTime } = table.columns;
    const tables = new ChangeoverTables(
      intake,
      (duration ?? pieceTime)?.unit,
      (name) => columnNamed(table, name) !== undefined,
    );
    for (const [kind, sheets] of [
      ["times", cast.changeovers],
      ["costs", cast["changeover-costs"]],
    ] as const) {
      const seen = new Map<string, Sheet>();
      for (const sheet of sheets) {
        const scope = (sheets.length > 1 && scopeOf(sheet, table, labels)) || { attribute: "", machine: "" };
        const other = seen.get(JSON.stringify(scope));
        if (other) {
          const remedy = "keep one, choose with --sheet changeovers=NAME, or name each after its machine or attribute";
          throw new InputError(`${other.place} and ${sheet.place} each hold the changeovers; ${remedy}`);
        }
        seen.set(JSON.stringify(scope), sheet);
        tables.read(sheet, kind, scope);
      }
    }
    this.attributes = [...tables.attributes.values()].filter(({ names, isOpen }) => isOpen || names.all.length > 0);
  }

  get isEmpty(): boolean {
    return this.attributes.length === 0;
  }

  /** Finds the columns of the jobs that hold what the changeovers name. With `hasStepFamilies` there need be none. */
  familyReader(table: JobTable, hasStepFamilies: boolean): (at: RowOf, cells: Cells) => string | undefined {
    const columns = this.bindColumns(table, hasStepFamilies);
    return (at, cells) => {
      const values = columns.map((column, k) =>
        cells.read(at(column), cells.needed(at(column), column, "a family for the changeovers"), (cell) =>
          this.attributes[k].valueNamed(String(cell)),
        ),
      );
      return values.length > 1 ? this.joined(values.map(String)) : values[0];
    };
  }

  /** Returns a column for each attribute, or none if the steps have the families. */
  private bindColumns(table: JobTable, hasStepFamilies: boolean): Column[] {
    const { attributes } = this;
    const { family, tool, id, route } = table.columns;
    if (hasStepFamilies && !family && attributes.length === 1) return [];
    const columns = attributes.map(({ name, names }) => {
      const named = name === "" ? undefined : columnNamed(table, name);
      const holding =
        named ??
        (name === "" && table.isFixed(family)
          ? family
          : columnHolding(table, [family, tool, ...table.free, id, route], names));
      const usual = name === "" ? (family ?? tool) : undefined;
      // Bare numbers such as quantities may match the names of families by chance.
      const isChance = usual && holding && table.rows.every(({ cells }) => !Number.isNaN(Number(cells[holding.index])));
      const column = (isChance ? undefined : holding) ?? usual;
      if (column ?? name === "") return column ?? table.require("family", "Family");
      return table.refuse(
        `the changeovers depend on ${show(name)}, but no column of the jobs gives it; head one ${show(name)}`,
      );
    });
    table.release("family");
    if (attributes.length === 1) table.bind("family", columns[0]);
    else {
      for (const column of columns) table.use(column, column === tool ? "tool and family" : "family");
      const rule = this.combine === "sum" ? "their times add up" : "the longest time counts";
      if (!table.isAdded)
        this.intake.note(
          undefined,
          `where several attributes change at once, ${rule} (the setting Combine changeovers)`,
        );
    }
    return columns;
  }

  /** With several attributes, a cell holds their values between slashes. */
  readonly familyNamed = (cell: Cell): string => {
    const { attributes } = this;
    if (attributes.length === 1) return attributes[0].valueNamed(String(cell));
    const texts = String(cell).split("/");
    if (texts.length === attributes.length)
      return this.joined(texts.map((text, k) => attributes[k].valueNamed(text.trim())));
    throw new TextFault(`but it must be written as ${show(attributes.map(({ name }) => name).join(JOINT))}`);
  };

  /** Returns the table for all machines, and gives those that have rows of their own theirs. */
  setupsFor(jobs: DraftJob[], plant: Plant): DraftSetups | undefined {
    const own = this.pairsByMachine(plant);
    const common = this.attributes.map(({ pairs }) => [pairs.get("")].filter((one) => one !== undefined));
    // By machine. Under no machine are the families that can come to those without rows of their own.
    const met = new Map<string | undefined, Set<string>>([undefined, ...own.keys()].map((id) => [id, new Set()]));
    const meet = (machine: string | undefined, family: string | undefined): unknown =>
      family !== undefined && (met.get(machine) ?? met.get(undefined))?.add(family);
    for (const job of jobs) {
      for (const work of workOf(job)) {
        const machines = (own.size > 0 && machinesFor(work)) || met.keys();
        for (const machine of machines) meet(machine, work.family ?? job.family);
      }
    }
    const isCommon = common.some((pairs) => pairs.length > 0);
    for (const [id, details] of plant.details) {
      if (isCommon || own.has(id)) meet(id, details.initialFamily);
      else plant.details.set(id, { ...details, initialFamily: undefined });
    }
    const cells = [...met.values()].reduce((sum, { size }) => sum + size ** 2, 0);
    if (own.size > 0) requireAtMost(cells, LIMITS.copies, "pairs of families over all machines");
    for (const [id, lists] of own) {
      const setups = this.setupsOver(
        met.get(id) as Set<string>,
        lists.map((list, k) => [...list, ...common[k]]),
        ` on ${show(id)}`,
      );
      plant.details.set(id, { ...plant.details.get(id), setups: setups ?? {} });
    }
    const bare = isCommon ? [] : plant.names.all.filter((id) => !own.has(id));
    if (bare.length > 0) this.intake.note(undefined, `there are no changeovers on ${showList(bare)}`);
    return isCommon ? this.setupsOver(met.get(undefined) as Set<string>, common, "") : undefined;
  }

  private joined(values: string[]): string {
    const family = values.join(JOINT);
    this.parts.set(family, values);
    return family;
  }

  /** For each machine and attribute, the tables that apply: that of the machine goes before that of its work centre. */
  private pairsByMachine(plant: Plant): Map<string, Pairs[][]> {
    const own = new Map<string, Pairs[][]>();
    for (const [k, attribute] of this.attributes.entries()) {
      for (const [label, pairs] of attribute.pairs) {
        if (label === "") continue;
        const { sheet, place } = pairs;
        const cells = new Cells(this.intake, sheet);
        const ids =
          (place
            ? cells.read(place.row, place.column, () => plant.machinesNamed(label))
            : plant.machinesNamed(label)) ?? [];
        for (const id of ids) {
          const lists = own.get(id) ?? this.attributes.map(() => []);
          own.set(id, lists);
          lists[k][ids.length === 1 ? "unshift" : "push"](pairs);
        }
      }
    }
    this.intake.faults.throwIfAny();
    return own;
  }

  /** Only over the families in `used`, so that a gap matters only where a plan could meet it. */
  private setupsOver(used: Set<string>, lists: Pairs[][], where: string): DraftSetups | undefined {
    if (used.size === 0) return undefined;
    const isPlain = this.attributes.length === 1;
    const families = isPlain ? this.attributes[0].names.all.filter((family) => used.has(family)) : [...used];
    if (families.length > LIMITS.setupRows) {
      throw new InputError(
        `the jobs have ${showCount(families.length)} families; the limit is ${showCount(LIMITS.setupRows)}, so group them`,
      );
    }
    const setups: Record<string, unknown> = { families };
    const forbidden = new Map<string, [string, string]>();
    for (const kind of ["times", "costs", "bans"] as const) {
      const given = lists.map((list) => list.filter(({ entries }) => entries[kind]));
      if (given.flat().length === 0) continue;
      const missing = new Set<string>();
      const zero = kind === "times" && this.intake.isDated ? "0 min" : 0;
      const part = (k: number, from: string, to: string, ban: () => void): Time => {
        let value: Time | undefined;
        for (const pairs of given[k]) value ??= pairs.get(kind, from, to);
        const isGap = value === undefined && from !== to && from !== START && kind !== "bans" && given[k].length > 0;
        if (isGap && missing.size <= MOST_GAPS) missing.add(`${show(from)} to ${show(to)}`);
        if (value === FORBIDDEN_ENTRY) ban();
        return value === undefined || value === FORBIDDEN_ENTRY ? zero : value;
      };
      const entry = (from: string, to: string): Time => {
        const ban = (): void => {
          if (from === START)
            throw new InputError(`${given.flat()[0].places[kind]}: a first job cannot be forbidden; give a time`);
          forbidden.set(JSON.stringify([from, to]), [from, to]);
        };
        if (isPlain) return part(0, from, to, ban);
        const [left, next] = [this.parts.get(from), this.parts.get(to) as string[]];
        return this.combined(
          kind,
          next.map((value, k) => part(k, left?.[k] ?? START, value, ban)),
        );
      };
      const matrix = families.map((from) => families.map((to) => entry(from, to)));
      if (kind !== "bans") setups[kind] = matrix;
      if (given.flat().some(({ entries }) => entries[kind]?.has(START)))
        setups[kind === "times" ? "initialTimes" : "initialCosts"] = families.map((to) => entry(START, to));
      if (missing.size > 0) {
        const pairs = [...missing].slice(0, MOST_GAPS).join(", ") + (missing.size > MOST_GAPS ? " and more" : "");
        throw new InputError(
          `${given.flat()[0].places[kind]}: no changeover is given from ${pairs}${where}; add them, with 0 where there is none. In a list, a row from * to * covers all other pairs`,
        );
      }
    }
    if (forbidden.size > 0) setups.forbidden = [...forbidden.values()];
    return setups;
  }

  private combined(kind: Kind, values: Time[]): Time {
    const lengths = values.map(lengthOf);
    const total =
      kind === "times" && this.combine === "max" ? Math.max(...lengths) : lengths.reduce((a, b) => a + b, 0);
    return kind === "times" && this.intake.isDated ? spanText(total) : Number(total.toPrecision(12));
  }
}
