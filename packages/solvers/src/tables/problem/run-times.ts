// How long a step runs: as its row says, or worked out from a quantity and a time per piece or a rate.
import { TextFault } from "../../model/dated/text.ts";
import { show } from "../../model/input-error.ts";
import type { Cells, Time } from "../cell-reader.ts";
import type { Column } from "../columns.ts";
import type { Row } from "../files/sheet.ts";
import { UNITS } from "../headers.ts";
import type { Intake } from "../intake.ts";
import { sampleOf } from "../recognition.ts";
import { doubtReading, flagFor } from "../suspects.ts";
import { isZero } from "./draft.ts";
import { type Lot, quantityIn, quantityLeftOf, shareLeftOf, shareReader } from "./lots.ts";
import type { Plant } from "./plant.ts";
import { lengthOf, type Spans, type WorkTable } from "./spans.ts";

/** In lengths, as `Spans` has them. */
interface Formula {
  fixed: number;
  perCycle: number;
  /** The pieces of one cycle. Without it, part of a piece takes part of the time. */
  cavities?: number;
  /** The row gives its own efficiency, which is in `perCycle`. */
  hasEfficiency: boolean;
}

/** The time for the whole order, the time for what is left of it, or the way to work it out. */
export type Effort = Time | { left: Time } | Formula;

export type RunColumns = Partial<Record<"duration" | "pieceTime" | "rate" | "timeLeft" | "fixedTime", Column>>;

/** A duration and a time per piece that differ by more than this share cannot both be meant. */
const MOST_DISAGREEMENT = 0.25;

const countsCycles = (column?: Column): boolean =>
  column?.words.some((word) => /^(?:cycle|batch)$/.test(word)) ?? false;

export function isFormula(effort: Effort): effort is Formula {
  return typeof effort === "object" && "perCycle" in effort;
}

/** Settles which of the columns around a time per piece have a say. Returns whether any time depends on a quantity. */
export function settleQuantities(table: WorkTable, runs: RunColumns[], spans: Spans, intake: Intake): boolean {
  const { columns: c } = table;
  if (c.rate && intake.isDated && !c.rate.per && !spans.hasUnitsByRow(c.rate)) {
    if (c.duration ?? c.pieceTime) table.release("rate");
    else table.refuse(`the rate ${show(c.rate.header)} has no unit; add "(pcs/h)" or "per minute" to its header`);
  }
  if (c.rate && !intake.isDated && c.rate.keys[0] === "rate" && !c.duration)
    doubtReading(table, c.rate, "rate", "is taken for the pieces that are made in a unit of time", intake);
  const perPiece = runs.flatMap(({ pieceTime, rate }) => [pieceTime ?? [], rate ?? []].flat());
  const isPerPiece = (column?: Column): boolean =>
    spans.hasUnitsByRow(column) &&
    table.rows.some((row) =>
      spans.headingAt(row, column as Column).words.some((word) => /^(?:each|hourly)$/.test(word)),
    );
  const isComputed = perPiece.length > 0 || c.baseQuantity !== undefined || isPerPiece(c.duration);
  if (!isComputed && !table.isFixed(c.efficiency)) table.release("efficiency");
  if (!isComputed) table.release("fixedTime");
  const batched = perPiece.find(({ words }) => words.includes("batch"));
  if (batched && !c.cavities) {
    const size = table.all.find(({ words }) => words.includes("batch") && words.includes("size"));
    if (size === c.quantity) table.release("quantity");
    if (size) table.bind("cavities", size);
    else table.require("cavities", "Pieces per Batch");
  }
  if (!perPiece.some(countsCycles) && !table.isFixed(c.cavities)) table.release("cavities");
  return isComputed;
}

/** On a batch machine, a cycle is the time of the whole load. Beside other machines it may be either. */
export function settleBatchCycle(table: WorkTable, { batchColumn, hasOnlyBatches }: Plant, intake: Intake): void {
  const { pieceTime, duration, cavities } = table.columns;
  if (!batchColumn || !pieceTime || duration || cavities || table.isFixed(pieceTime)) return;
  if (!countsCycles(pieceTime) || (pieceTime.words.includes("each") && !pieceTime.words.includes("batch"))) return;
  if (hasOnlyBatches || intake.tables.every(({ columns }) => !(columns.quantity ?? columns.quantityLeft))) {
    table.release("pieceTime");
    table.bind("duration", pieceTime);
  } else doubtReading(table, pieceTime, "pieceTime", "is multiplied by the quantity, on batch machines too", intake);
}

/** Doubts durations that are taken for those of whole orders, if they look like times per piece. */
export function doubtWholeTimes(
  table: WorkTable,
  spans: Spans,
  quantity: Column,
  intake: Intake,
  isShared = false,
): void {
  const { duration } = table.columns;
  if (!duration || duration.words.includes("total")) return;
  const lengths = sampleOf(table.rows).flatMap((row) => {
    const [cell, unit] = [
      row.cells[duration.index],
      spans.headingAt(row, duration).unit ?? intake.options.durationUnit,
    ];
    return cell === undefined || !unit ? [] : Number(String(cell).replace(",", ".")) * UNITS[unit];
  });
  const isShort = lengths.filter((length) => length < 10 * UNITS.minute).length > lengths.length / 2;
  if (!isShort && !isShared) return;
  const what = `is read as the time for a whole order, whatever its ${show(quantity.header)} is (${flagFor(table, duration, "pieceTime")} makes it a time per piece)`;
  doubtReading(table, duration, "duration", what, intake);
}

export class RunTimes {
  private readonly efficiencyIn: (row: Row) => number | undefined;
  private readonly sources: Column[];
  /** The duration is all there is. */
  private readonly isPlain: boolean;
  private hasDoubted = false;

  constructor(
    private readonly table: WorkTable,
    private readonly own: RunColumns,
    readonly spans: Spans,
    private readonly cells: Cells,
    private readonly intake: Intake,
  ) {
    const { baseQuantity, efficiency, outsideTime } = table.columns;
    this.efficiencyIn = shareReader(table, efficiency, cells, 2);
    this.sources = [own.duration, own.pieceTime, own.rate, own.fixedTime, own.timeLeft].filter(
      (one) => one !== undefined,
    );
    const isAlone = this.sources.length === 1 && own.duration !== undefined && !spans.hasUnitsByRow(own.duration);
    this.isPlain = isAlone && !(baseQuantity ?? efficiency ?? outsideTime);
  }

  /** The column that a fault of the row's time is reported in. */
  get column(): Column {
    return this.sources[0];
  }

  isFilled({ cells }: Row): boolean {
    return this.sources.some(({ index }) => !/^[-–—]$/.test(String(cells[index] ?? "-")));
  }

  /** `lot` is the row's own, and serves only to compare two ways of giving its time. */
  effortOf(row: Row, lot?: Lot): Effort {
    const { cells, spans, own } = this;
    if (this.isPlain) return cells.span(row, cells.needed(row, this.column, "a duration")) ?? 0;
    const left = spans.given(row, own.timeLeft, own.duration?.unit);
    if (left !== undefined) return { left };
    if (!this.isFilled(row)) {
      const isOutside = row.cells[this.table.columns.outsideTime?.index ?? -1] !== undefined;
      if (!isOutside) cells.fault(row, this.column, "but each row needs a duration; fill it in, or delete the row");
      return spans.exactly(0);
    }
    const ofDuration = this.formulaOf(row, own.duration);
    const formula = ofDuration ?? this.formulaOf(row, own.pieceTime) ?? this.formulaOf(row, own.rate);
    const whole = ofDuration ? undefined : spans.given(row, own.duration);
    if (whole === undefined || (isZero(whole) && formula))
      return formula ?? spans.given(row, own.fixedTime) ?? spans.exactly(0);
    if (formula && lot?.quantity !== undefined) this.compare(row, whole, lengthFor(formula, lot.quantity, 1));
    const efficiency = this.positive(row, this.table.columns.efficiency, this.efficiencyIn(row));
    return efficiency && this.table.isFixed(this.table.columns.efficiency)
      ? spans.rounded(lengthOf(whole) / efficiency)
      : whole;
  }

  /** Undefined if it takes a quantity and the lot has none. `efficiency` is that of the machine. */
  timeOf(effort: Effort, lot: Lot | undefined, efficiency = 1): Time | undefined {
    if (typeof effort !== "object") {
      const share = lot ? shareLeftOf(lot) : 1;
      return share < 1 ? this.spans.rounded(lengthOf(effort) * share) : effort;
    }
    if (!isFormula(effort)) return effort.left;
    const quantity = effort.perCycle === 0 ? 0 : lot && quantityLeftOf(lot);
    return quantity === undefined ? undefined : this.spans.rounded(lengthFor(effort, quantity, efficiency));
  }

  /** Undefined if the cell is empty, or holds the time of the whole order. */
  private formulaOf(row: Row, column: Column | undefined): Formula | undefined {
    const { cells, spans, own, intake } = this;
    const { baseQuantity, cavities, efficiency } = this.table.columns;
    if (!column || /^[-–—]$/.test(String(row.cells[column.index] ?? "-"))) return undefined;
    const heading = spans.headingAt(row, column);
    const isRate = heading.per !== undefined || (column === own.rate && heading.unit === undefined);
    if (column === own.duration && !isRate && !baseQuantity && !heading.words.includes("each")) return undefined;
    const base =
      this.positive(row, baseQuantity, quantityIn(cells, row, baseQuantity)) ?? heading.base ?? column.base ?? 1;
    const perCycle = isRate
      ? cells.read(row, column, (cell) => {
          const rate = cells.parseCount(spans.amountIn(cell, column));
          if (rate === 0 && this.sources.length > 1) return undefined;
          if (rate === 0) throw new TextFault("but a rate must be above 0; correct it");
          if (!intake.isDated) return 1 / rate;
          if (heading.per === undefined) throw new TextFault('which has no unit; add "(pcs/h)" to its header');
          if (heading.per === "day" && intake.hasShifts)
            throw new TextFault("but with shifts a day has no one length; give the rate per hour");
          return UNITS[heading.per] / rate;
        })
      : (spans.length(row, column) ?? 0) / base;
    if (perCycle === undefined || (perCycle === 0 && column === own.pieceTime && own.rate)) return undefined;
    const share = this.positive(row, efficiency, this.efficiencyIn(row));
    const perShot = countsCycles(column) || this.table.isFixed(cavities);
    return {
      fixed: spans.length(row, own.fixedTime) ?? 0,
      perCycle: perCycle / (share ?? 1),
      cavities: perShot ? this.positive(row, cavities, quantityIn(cells, row, cavities)) : undefined,
      hasEfficiency: share !== undefined,
    };
  }

  private positive(row: Row, column: Column | undefined, value: number | undefined): number | undefined {
    return value === 0
      ? this.cells.fault(row, column as Column, "but it must be above 0; correct it, or empty the cell")
      : value;
  }

  private compare(row: Row, whole: Time, computed: number): void {
    const length = lengthOf(whole);
    if (this.hasDoubted || Math.abs(length - computed) <= MOST_DISAGREEMENT * Math.max(length, computed)) return;
    this.hasDoubted = true;
    const what = `gives the time in row ${row.number}, although the quantity there comes to another`;
    doubtReading(this.table, this.own.duration as Column, "duration", what, this.intake);
  }
}

function lengthFor(
  { fixed, perCycle, cavities, hasEfficiency }: Formula,
  quantity: number,
  efficiency: number,
): number {
  const cycles = cavities ? Math.ceil(quantity / cavities - 1e-9) : quantity;
  return fixed + (cycles * perCycle) / (hasEfficiency ? 1 : efficiency);
}
