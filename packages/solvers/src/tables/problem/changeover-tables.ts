// Reads changeovers, as a matrix with a row for each family that is left, or as a list of pairs.
import { showList } from "../../model/input-error.ts";
import { LIMITS } from "../../model/limits.ts";
import { Cells, parseYesNo, type Time } from "../cell-reader.ts";
import { plainWords } from "../cells/calendar-words.ts";
import { Names } from "../cells/names.ts";
import { isNumber } from "../cells/numbers.ts";
import { type Column, columnAt, columnsOf, reachedBy } from "../columns.ts";
import type { Cell, Row, Sheet } from "../files/sheet.ts";
import { findHeader } from "../header-row.ts";
import { headingOf, type Unit } from "../headers.ts";
import type { Intake } from "../intake.ts";
import { fitsAmong } from "../recognition.ts";
import { Table } from "../table.ts";
import { CHANGEOVERS } from "../vocabulary/plant-fields.ts";
import { FORBIDDEN } from "../vocabulary/values.ts";
import { ANY, Attribute, FORBIDDEN_ENTRY, type Kind, START } from "./changeover-pairs.ts";

/** What a whole sheet is about. An empty name stands for the family, and for all machines. */
export interface Scope {
  attribute: string;
  machine: string;
}

const START_WORDS = /^\(?(start|initial|none|empty|idle)\)?$/i;

const isForbidden = (cell: Cell | undefined): boolean => typeof cell === "string" && FORBIDDEN.test(plainWords(cell));

/** The position of the row whose names are mostly those that begin the rows below it. */
export function matrixHeaderOf({ rows }: Sheet): number | undefined {
  const at = rows.slice(0, 20).findIndex(({ cells }, at) => {
    const first = rows[at + 1]?.cells.findIndex((cell) => cell !== undefined) ?? 0;
    // Rows of data may hold the names of other rows by chance, but they are many or begin with a number.
    if (rows.length - at > 2 * cells.length + 2 || isNumber(cells[first] ?? "")) return false;
    const below = new Names(rows.slice(at + 1, at + LIMITS.setupRows).map((row) => String(row.cells[first])));
    const names = cells.slice(first + 1);
    const met = new Set(names.filter((name) => name !== undefined && below.find(String(name))));
    return met.size > 1 && met.size > names.length / 2;
  });
  return at < 0 ? undefined : at;
}

export class ChangeoverTables {
  readonly attributes = new Map<string, Attribute>();
  private readonly attributeNames = new Names([]);

  /** `jobUnit` is that of the jobs' durations. */
  constructor(
    private readonly intake: Intake,
    private readonly jobUnit: Unit | undefined,
    private readonly isJobColumn: (name: string) => boolean,
  ) {}

  read(sheet: Sheet, kind: Kind, scope: Scope): void {
    const { at: top, fields } = findHeader(sheet, CHANGEOVERS);
    if (!fields.includes("to") && this.readStacked(sheet, top, kind)) return;
    const at = fields.includes("from") && fields.includes("to") ? undefined : matrixHeaderOf(sheet);
    if (at === undefined) this.readList(sheet, kind, scope);
    else this.readMatrix(sheet, at, kind, scope);
  }

  /** Matrices below each other, with the machine or the attribute of each row in front of it. */
  private readStacked(sheet: Sheet, at: number, kind: Kind): boolean {
    const [header, ...rows] = sheet.rows.slice(at);
    const field = fitsAmong(columnsOf(header).slice(0, 1), rows, CHANGEOVERS)[0]?.field;
    const isMatrix = header.cells.length > 3 && rows.some(({ cells }) => header.cells.includes(cells[1] ?? "", 2));
    if (!isMatrix || (field !== "machine" && field !== "attribute")) return false;
    const parts = new Map<string, Row[]>();
    let name = "";
    for (const row of rows) {
      name = String(row.cells[0] ?? name);
      if (row.cells[1] !== undefined && !parts.get(name)?.push(row)) parts.set(name, [row]);
    }
    for (const [own, part] of parts) {
      const matrix = [header, ...part].map((row) => ({ ...row, cells: row.cells.with(0, undefined) }));
      this.readMatrix({ ...sheet, rows: [...sheet.rows.slice(0, at), ...matrix] }, at, kind, {
        attribute: "",
        machine: "",
        [field]: own,
      });
    }
    return true;
  }

  private attributeNamed(text: string): Attribute {
    const name = this.attributeNames.adopt(text);
    const attribute = this.attributes.get(name) ?? new Attribute(name);
    this.attributes.set(name, attribute);
    return attribute;
  }

  /** Jobs in hours often go with changeovers in minutes, so only minutes are taken over from the jobs. */
  private unitOf(sheet: Sheet, labels: unknown[]): Unit | undefined {
    const named = [...labels, sheet.name].map((label) => headingOf(String(label ?? "")).unit).find(Boolean);
    return named ?? this.intake.options.durationUnit ?? (this.jobUnit === "minute" ? "minute" : undefined);
  }

  private readMatrix(sheet: Sheet, at: number, kind: Kind, scope: Scope): void {
    const attribute = this.attributeNamed(scope.attribute);
    const pairs = attribute.pairsOn(scope.machine, sheet);
    const rows = sheet.rows.slice(at + 1);
    const first = rows[0].cells.findIndex((cell) => cell !== undefined);
    const named = columnsOf(sheet.rows[at]).filter(({ index }) => index > first);
    const left = new Names(rows.map(({ cells }) => String(cells[first])));
    const numeric = new Set<number>();
    for (const { cells } of rows) {
      for (const [index, cell] of cells.entries()) if (/^\d/.test(String(cell))) numeric.add(index);
    }
    const isRemark = ({ header, index }: Column): boolean => !left.find(header) && !numeric.has(index);
    const remarks = named.filter(isRemark);
    const columns = named
      .filter((column) => !isRemark(column))
      .map((column) => ({ ...column, family: attribute.nameOf(column.header) }));
    const reached = reachedBy(columns);
    const headed = new Set([first, ...named.map(({ index }) => index)]);
    const unit = this.unitOf(sheet, [
      sheet.rows[at].cells[first],
      ...sheet.rows.slice(0, at).flatMap(({ cells }) => cells),
    ]);
    const cells = new Cells(this.intake, sheet, columns);
    for (const row of rows) {
      const name = cells.text(row, cells.needed(row, columnAt(first), "the family that is left"));
      const stray = row.cells.findIndex((cell, index) => cell !== undefined && !headed.has(index));
      if (stray >= 0) cells.fault(row, columnAt(stray), "under no family; head its column with one, or empty it");
      if (name === undefined) continue;
      const from = START_WORDS.test(name) && !attribute.names.find(name) ? START : attribute.nameOf(name);
      pairs.rowOf(kind, from);
      for (const column of reached(row)) {
        const value = cells.read(row, column, (cell) => {
          if (isForbidden(cell)) return FORBIDDEN_ENTRY;
          const entry =
            /^[-–—]$/.test(String(cell)) || (from === column.family && /^x$/i.test(String(cell))) ? 0 : cell;
          return kind === "times" ? cells.parseSpan(entry, unit) : cells.parseAmount(entry);
        });
        pairs.put(kind, from, column.family, value, (cause) => cells.fault(row, column, cause));
      }
    }
    pairs.places[kind] = sheet.place;
    const isBare = rows.some((row) => reached(row).some(({ index }) => isNumber(row.cells[index] ?? "")));
    const within = kind === "times" && this.intake.isDated && unit && isBare ? ` in ${unit}s` : "";
    const unused = remarks.length > 0 ? `; not used: ${showList(remarks.map(({ header }) => header))}` : "";
    const title = at > 0 ? `; skipped: what is above row ${sheet.rows[at].number}` : "";
    this.intake.note(
      sheet,
      `changeover ${kind}${within}, from the family of each row to those of ${columns.length} columns${unused}${title}`,
    );
  }

  private readList(sheet: Sheet, kind: Kind, scope: Scope): void {
    const table = new Table(sheet, "changeovers", CHANGEOVERS, this.intake);
    const { columns: c } = table;
    // A column such as "Type" may only describe the changeover, and one of any name may list columns of the jobs.
    const namesColumns = (column: Column): boolean =>
      table.sample(column).length > 0 && table.sample(column).every((cell) => this.isJobColumn(String(cell)));
    if (!c.attribute || (c.from && !c.attribute.words.includes("attribute") && !table.isFixed(c.attribute))) {
      table.release("attribute");
      const column = table.free.find(namesColumns);
      if (column) table.bind("attribute", column);
    }
    if (!c.from && !c.to && !c.attribute && !c.machine) {
      table.refuse(
        'the changeovers are neither a list with the columns "From" and "To", nor a matrix with the same families in its header and in its first column; make them one of the two',
      );
    }
    // Without pairs, a row is for any change of its attribute, or on its machine.
    const hasPairs = (c.from ?? c.to) !== undefined || table.free.some((column) => column.words.includes("family"));
    const ends = hasPairs ? [table.require("from", "From"), table.require("to", "To")] : [];
    if (kind === "costs") table.require("cost", "Cost");
    else if (!(c.cost ?? c.forbidden ?? c.allowed)) table.require("duration", "Time (min)");
    const { duration, cost } = c;
    const cells = new Cells(this.intake, sheet, [duration, cost]);
    const unit = duration?.unit ?? this.unitOf(sheet, []);
    if (duration && unit && this.intake.isDated) table.use(duration, `duration in ${unit}s`);
    const targets = new Names(table.rows.map((row) => String(row.cells[c.to?.index ?? -1])));
    for (const row of table.rows) {
      const [left, next] = hasPairs
        ? ends.map((column) => cells.text(row, cells.needed(row, column, "two families")))
        : [ANY, ANY];
      const name = c.attribute ? cells.text(row, cells.needed(row, c.attribute, "an attribute")) : scope.attribute;
      if (left === undefined || next === undefined || name === undefined) continue;
      const attribute = this.attributeNamed(name);
      const machine = cells.text(row, c.machine)?.replace(/^(?:all|any|\*|-)$/i, "") ?? scope.machine;
      const pairs = attribute.pairsOn(machine, sheet, c.machine && { row, column: c.machine });
      const [from, to] = [
        START_WORDS.test(left) && !targets.find(left) ? START : attribute.nameOf(left),
        attribute.nameOf(next),
      ];
      const isBarred =
        isForbidden(row.cells[duration?.index ?? -1]) ||
        cells.read(row, c.forbidden, parseYesNo) === true ||
        cells.read(row, c.allowed, parseYesNo) === false;
      const put = (own: Kind, column: Column, value: Time | undefined): void => {
        pairs.places[own] = sheet.place;
        pairs.put(own, from, to, value, (cause) => cells.fault(row, column, cause));
      };
      if (duration)
        put(
          "times",
          duration,
          isBarred ? FORBIDDEN_ENTRY : cells.span(row, cells.needed(row, duration, "a time"), unit),
        );
      else if (isBarred) put("bans", (c.forbidden ?? c.allowed) as Column, FORBIDDEN_ENTRY);
      if (cost) put("costs", cost, isBarred ? 0 : (cells.amount(row, cost) ?? 0));
    }
    table.describe();
  }
}
