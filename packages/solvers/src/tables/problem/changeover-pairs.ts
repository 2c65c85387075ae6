// What the tables of changeovers say about one attribute of the jobs, such as their colour or just their family.
import { show } from "../../model/input-error.ts";
import type { Time } from "../cell-reader.ts";
import { Names } from "../cells/names.ts";
import type { Column } from "../columns.ts";
import type { Row, Sheet } from "../files/sheet.ts";

export const ANY = "*";
/** Stands for the empty machine before its first job. */
export const START = "";
export const FORBIDDEN_ENTRY = "forbidden";

/** Bans come from a table without times. Unlike the others, they may leave pairs out. */
export type Kind = "times" | "costs" | "bans";

interface Place {
  row: Row;
  column: Column;
}

export class Pairs {
  /** By kind, from and to. */
  readonly entries: Partial<Record<Kind, Map<string, Map<string, Time>>>> = {};
  readonly places: Partial<Record<Kind, string>> = {};

  /** `place` is the cell that names the machine, if one does. */
  constructor(
    readonly sheet: Sheet,
    readonly place?: Place,
  ) {}

  /** Makes the row if it is new. */
  rowOf(kind: Kind, from: string): Map<string, Time> {
    this.entries[kind] ??= new Map();
    const own = this.entries[kind].get(from) ?? new Map();
    this.entries[kind].set(from, own);
    return own;
  }

  put(kind: Kind, from: string, to: string, value: Time | undefined, fault: (cause: string) => void): void {
    const own = this.rowOf(kind, from);
    if (value === undefined) return;
    if ((own.get(to) ?? value) === value) own.set(to, value);
    else fault(`but this pair has ${show(own.get(to))} already; keep one, or tell them apart in a column "Machine"`);
  }

  /** A star stands neither for the start nor for a family that follows itself. */
  get(kind: Kind, from: string, to: string): Time | undefined {
    const [row, fromAny] = [this.entries[kind]?.get(from), this.entries[kind]?.get(ANY)];
    const own = row?.get(to);
    if (own !== undefined || from === to) return own;
    return row?.get(ANY) ?? (from === START ? undefined : (fromAny?.get(to) ?? fromAny?.get(ANY)));
  }
}

export class Attribute {
  readonly names = new Names([], "the changeovers");
  /** By the name of a machine or work centre. The empty name is for all. */
  readonly pairs = new Map<string, Pairs>();
  /** Whether a row with * covers values that are not named. */
  isOpen = false;

  constructor(readonly name: string) {}

  nameOf(text: string): string {
    if (!/^(\*|\(?(any|all|others?)\)?)$/i.test(text)) return this.names.adopt(text);
    this.isOpen = true;
    return ANY;
  }

  /** The value in a cell of the jobs or the machines. */
  valueNamed(text: string): string {
    return this.isOpen ? this.names.adopt(text) : this.names.require(text);
  }

  pairsOn(machine: string, sheet: Sheet, place?: Place): Pairs {
    const pairs = this.pairs.get(machine) ?? new Pairs(sheet, place);
    this.pairs.set(machine, pairs);
    return pairs;
  }
}
