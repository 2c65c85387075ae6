// The plant rules that the row of a step states: tools, crews, waits, overlap, room in a batch, releases and pins.
import { TextFault } from "../../model/dated/text.ts";
import { type Cells, isYes, parseYesNo } from "../cell-reader.ts";
import type { Column } from "../columns.ts";
import type { Cell, Row } from "../files/sheet.ts";
import { headingOf } from "../headers.ts";
import type { Intake } from "../intake.ts";
import { holds } from "../recognition.ts";
import { doubtReading } from "../suspects.ts";
import { type DraftOperation, type DraftWaits, defined } from "./draft.ts";
import { quantityIn, shareReader } from "./lots.ts";
import type { Plant } from "./plant.ts";
import type { Resources } from "./resources.ts";
import type { Spans, WorkTable } from "./spans.ts";

export interface Shop {
  plant: Plant;
  resources: Resources;
  /** Missing unless families have a say. */
  familyNamed?: (cell: Cell) => string;
  /** The jobs that a cell lists. */
  jobsNamed: (cell: Cell) => string[] | undefined;
}

export interface StepRules extends Omit<DraftOperation, "duration"> {
  /** The waits between what goes before the step and the step. */
  before?: DraftWaits;
  transferQuantity?: number;
  isOutside?: boolean;
}

export interface RuleReader {
  rulesIn(row: Row): StepRules;
  waitsAfter(row: Row): DraftWaits;
}

const RULE_FIELDS = [
  ...["minWait", "maxWait", "waitWeight", "outsideTime", "isOutside", "transferQuantity", "transferShare", "size"],
  ...["stepId", "stepRelease", "stepPinStart", "stepPinMachine", "stepAfter", "stepFamily", "stepPausable"],
] as const;

/** A batch is filled by the column for it, or else by one in the unit of the machine's capacity. */
function settleSize(table: WorkTable, { batchColumn }: Plant, intake: Intake): void {
  if (!batchColumn) {
    table.excuse("size");
    return;
  }
  const measure = batchColumn.words.find((word) => /^(?:mass|measure|piece)$/.test(word));
  const { quantity } = table.columns;
  const isInUnit = (column: Column): boolean =>
    column.words.includes(measure ?? "") && holds(table.sample(column), "number");
  const inUnit =
    table.free.find(isInUnit) ?? (quantity && (measure === "piece" || isInUnit(quantity)) ? quantity : undefined);
  const isBare = table.isWeak("size") && table.columns.size?.words.join() === "size";
  const column = (isBare ? inUnit : undefined) ?? table.columns.size ?? inUnit;
  if (column && isBare && !inUnit) doubtReading(table, column, "size", "is taken for the room in a batch", intake);
  if (column) table.bind("size", column);
  else if ((measure ?? quantity) && !intake.tables.some(({ columns }) => columns.size)) {
    intake.doubt(
      table.sheet,
      'each job takes 1 of the room in a batch; give --column "size=HEADER" for the column that says how much it takes',
    );
  }
}

/** A lead time that only the steps outside have is the time for which the work is away. */
function bindOutsideTime(table: WorkTable): void {
  const { isOutside, outsideTime } = table.columns;
  const lead = table.free.find(({ words }) => words.includes("lead"));
  if (!isOutside || outsideTime || !lead) return;
  const isAway = (cell: Cell = ""): boolean => isYes(cell) || headingOf(String(cell)).words.includes("outside");
  if (table.rows.every(({ cells }) => !/[1-9]/.test(String(cells[lead.index] ?? "")) || isAway(cells[isOutside.index])))
    table.bind("outsideTime", lead);
}

/** Undefined for a table that states no rule. */
export function ruleReader(
  table: WorkTable,
  spans: Spans,
  cells: Cells,
  shop: Shop,
  intake: Intake,
): RuleReader | undefined {
  const { columns: c } = table;
  settleSize(table, shop.plant, intake);
  if (!shop.familyNamed) table.excuse("stepFamily");
  const isOutside = (cell: Cell): boolean => headingOf(String(cell)).words.includes("outside");
  const kind = table.free.find((column) => column.words.includes("type") && table.sample(column).some(isOutside));
  if (kind && !c.isOutside) table.bind("isOutside", kind);
  bindOutsideTime(table);
  const usesIn = shop.resources.usesReader(table, cells);
  if (!usesIn && RULE_FIELDS.every((field) => !c[field as keyof typeof c])) return undefined;

  const hasLinks = "after" in c && c.after !== undefined;
  const isBefore = ({ words, keys }: Column): boolean =>
    words.includes("before") || (hasLinks && keys[1].includes("lag"));
  const [least, most] = (["minWait", "maxWait"] as const).map((field) => {
    const columns = c[field] ? [c[field], ...table.rivals(field)] : [];
    for (const column of columns) table.use(column, `${field} ${isBefore(column) ? "before" : "after"} the work`);
    return columns;
  });
  if (c.outsideTime) least.push(c.outsideTime);
  const unit = (c.duration ?? c.pieceTime)?.unit === "minute" ? "minute" : undefined;
  const lengthsIn = (row: Row, columns: Column[], before: boolean): number[] =>
    columns.flatMap((column) => (isBefore(column) === before ? (spans.elapsed(row, column, unit) ?? []) : []));
  const waitsIn = (row: Row, before: boolean): DraftWaits => {
    const [sum, limits] = [lengthsIn(row, least, before).reduce((a, b) => a + b, 0), lengthsIn(row, most, before)];
    return {
      minWait: sum > 0 ? spans.exactly(sum) : undefined,
      maxWait: limits.length > 0 ? spans.exactly(Math.min(...limits)) : undefined,
    };
  };
  for (const column of most.filter((one) => table.sample(one).some((cell) => Number(cell) === 0))) {
    doubtReading(table, column, "maxWait", "has 0, which is read as no wait at all, and not as no limit", intake);
  }
  const hasBefore = [...least, ...most].some(isBefore);
  const shareIn = shareReader(table, c.transferShare, cells, 1);
  const transferShareIn = (row: Row): number | undefined =>
    cells.read(row, c.transferShare, () => {
      const share = shareIn(row) || 1;
      if (share > 1) throw new TextFault("but a share is at most 100%; correct it");
      return share < 1 ? share : undefined;
    });
  const rulesIn = (row: Row): StepRules => {
    const pin = defined({
      machine: cells.read(row, c.stepPinMachine, shop.plant.machineNamed),
      start: cells.time(row, c.stepPinStart, 0),
    });
    return defined({
      id: cells.text(row, c.stepId),
      family: shop.familyNamed && cells.remembered(row, c.stepFamily, shop.familyNamed),
      release: cells.time(row, c.stepRelease, 0),
      pin: Object.keys(pin).length > 0 ? pin : undefined,
      after: cells.read(row, c.stepAfter, shop.jobsNamed),
      pausable: cells.read(row, c.stepPausable, parseYesNo),
      ...usesIn?.(row),
      ...waitsIn(row, false),
      waitWeight: cells.weight(row, c.waitWeight) || undefined,
      transferShare: transferShareIn(row),
      size: quantityIn(cells, row, c.size),
      before: hasBefore ? defined(waitsIn(row, true)) : undefined,
      transferQuantity: quantityIn(cells, row, c.transferQuantity) || undefined,
      isOutside: cells.remembered(row, c.isOutside, c.isOutside === kind ? isOutside : parseYesNo) || undefined,
    });
  };
  return { rulesIn, waitsAfter: (row) => defined(waitsIn(row, false)) };
}
