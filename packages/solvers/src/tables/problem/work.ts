// Reads the steps of a job from their rows: for each, the machines to choose from, the effort on them and the rules.
import { Cells, type Time } from "../cell-reader.ts";
import { isNumber } from "../cells/numbers.ts";
import { type Column, reachedBy } from "../columns.ts";
import type { Row } from "../files/sheet.ts";
import type { Intake } from "../intake.ts";
import { holds } from "../recognition.ts";
import { type DraftWaits, isZero } from "./draft.ts";
import { type Lot, lotReader } from "./lots.ts";
import { type Effort, RunTimes, settleBatchCycle, settleQuantities } from "./run-times.ts";
import { Spans, TIME_FIELDS, type WorkTable } from "./spans.ts";
import { inUnit, type Stage, timeColumnOf, timeColumnsOf } from "./stages.ts";
import { type RuleReader, ruleReader, type Shop, type StepRules } from "./step-rules.ts";

export interface Choice {
  /** Undefined for any machine. */
  machines?: string[];
  effort: Effort;
  setup?: Time;
  times: RunTimes;
}

export interface Step {
  /** Several rows are alternatives. */
  rows: Row[];
  choices: Choice[];
  label?: string;
  /** What the step's own row says of quantities. */
  lot?: Lot;
  rules?: StepRules;
}

type TimedStage = Stage & { index: number; times: RunTimes };

/** Of two columns that name a step, the one with numbers gives the order. */
export function preferStepNumbers(table: WorkTable): void {
  const { step } = table.columns;
  if (!step || table.isFixed(step) || holds(table.sample(step), "number")) return;
  const numbers = table
    .rivals("step")
    .find((one) => table.sample(one).length > 0 && holds(table.sample(one), "number"));
  if (numbers) table.bind("step", numbers);
}

export class WorkReader {
  /** Some time depends on a quantity. */
  readonly isComputed: boolean;
  /** Each row holds all the steps of a job. */
  readonly hasStages: boolean;
  readonly spans: Spans;
  readonly cells: Cells;
  private readonly stages: TimedStage[];
  private readonly reached?: (row: Row) => TimedStage[];
  private readonly lotIn?: (row: Row) => Lot;
  private readonly rules?: RuleReader;
  private readonly otherMachines: Column[];

  /** `numeric` are the table's other columns of numbers. */
  constructor(
    private readonly table: WorkTable,
    private readonly shop: Shop,
    intake: Intake,
    numeric: (Column | undefined)[] = [],
  ) {
    const { columns: c } = table;
    settleBatchCycle(table, shop.plant, intake);
    const several = timeColumnsOf(table, shop.plant, intake);
    if (!several && !(c.pieceTime ?? c.rate ?? c.timeLeft)) table.require("duration", "Duration");
    const figures = [...TIME_FIELDS, "quantity", "efficiency", "size"] as const;
    const columns = [...figures.map((field) => c[field]), ...(several?.stages.map(timeColumnOf) ?? []), ...numeric];
    this.cells = new Cells(intake, table.sheet, columns);
    this.spans = new Spans(table, this.cells, intake);
    this.isComputed = settleQuantities(table, several?.stages ?? [c], this.spans, intake);
    for (const field of ["duration", "pieceTime", "rate"] as const) {
      if (c[field]) table.use(c[field], field + (this.spans.hasUnitsByRow(c[field]) ? "" : inUnit(c[field], intake)));
    }
    this.hasStages = several?.areChoices === false;
    this.stages = (several?.stages ?? [c]).map((stage) => {
      const times = new RunTimes(table, stage, this.spans, this.cells, intake);
      return { ...stage, times, index: times.column.index };
    });
    if (several) this.reached = reachedBy(this.stages);
    this.rules = ruleReader(table, this.spans, this.cells, shop, intake);
    const isCounted = this.isComputed || (c.quantityDone ?? c.quantityLeft ?? c.shareDone ?? c.transferQuantity);
    if (isCounted) this.lotIn = lotReader(table, this.cells);
    if (
      c.workCenter &&
      !(c.machine && table.sample(c.workCenter).some((cell) => shop.plant.isWorkCenter(String(cell))))
    )
      table.release("workCenter");
    if (!c.machine) table.release("otherMachines");
    this.otherMachines = c.otherMachines ? [c.otherMachines, ...table.rivals("otherMachines")] : [];
    for (const column of this.otherMachines) table.use(column, "otherMachines");
  }

  waitsAfter(row: Row): DraftWaits {
    return this.rules?.waitsAfter(row) ?? {};
  }

  hasWork(row: Row): boolean {
    return this.stages.some(({ times }) => times.isFilled(row));
  }

  /** The steps that one row holds: one, unless the table has a column for each. */
  stepsIn(row: Row): Step[] {
    const rows = [row];
    const lot = this.lotIn?.(row);
    const rules = this.rules?.rulesIn(row);
    if (!this.reached) return [{ rows, choices: [this.choiceOf(row, this.stages[0], lot)], lot, rules }];
    const filled = this.reached(row).filter(({ times }) => times.isFilled(row));
    if (filled.length === 0)
      this.cells.fault(row, this.stages[0].times.column, "and no other machine has a duration; give one");
    const choices = filled.map((stage) => this.choiceOf(row, stage, lot));
    if (!this.hasStages) return [{ rows, choices, lot, rules }];
    // In a matrix, 0 says that the job does not go there.
    const visited = choices.filter(({ effort }) => typeof effort === "object" || !isZero(effort));
    return (visited.length > 0 ? visited : choices.slice(0, 1)).map((choice) => ({
      rows,
      choices: [choice],
      lot,
      rules,
    }));
  }

  /**
   * In the order of their numbers, or of the rows if steps are named or there is no column for them. With `areChoices`
   * the rows are all one step.
   */
  stepsOf(rows: Row[], areChoices = false): Step[] {
    const { cells } = this;
    const { step, machine } = this.table.columns;
    if (this.hasStages) return rows.flatMap((row) => this.stepsIn(row));
    const groups = new Map<string | number, Row[]>();
    for (const row of rows) {
      const label =
        step && rows.length > 1
          ? cells.read(row, cells.needed(row, step, "a step"), (cell) =>
              isNumber(cell) ? cells.parseNumber(cell) : cell,
            )
          : undefined;
      const key = label ?? (areChoices ? 0 : `row ${row.number}`);
      if (!groups.get(key)?.push(row)) groups.set(key, [row]);
    }
    const entries = [...groups];
    if (entries.every(([label]) => typeof label === "number")) entries.sort(([a], [b]) => Number(a) - Number(b));
    return entries.map(([label, own]) => {
      const [first, ...others] = own.map((row) => this.stepsIn(row)[0]);
      const taken = new Set(others.length > 0 ? first.choices.flatMap(({ machines }) => machines ?? []) : []);
      for (const {
        rows: [row],
        choices,
        rules,
      } of others) {
        const ids = choices.flatMap(({ machines }) => machines ?? []);
        if (typeof label !== "number" || taken.size === 0 || ids.length === 0 || ids.some((id) => taken.has(id))) {
          const cause = `as in row ${own[0].number}; number the steps, and repeat a number only for another machine`;
          cells.fault(row, step ?? machine ?? this.stages[0].times.column, cause);
        } else if (
          Object.entries(rules ?? {}).some(
            ([name, rule]) => JSON.stringify(rule) !== JSON.stringify(first.rules?.[name as keyof StepRules]),
          )
        ) {
          const cause = `but row ${own[0].number} gives the same step other tools, crews or waits; make them agree`;
          cells.fault(row, step ?? machine ?? this.stages[0].times.column, cause);
        }
        for (const id of ids) taken.add(id);
        first.choices.push(...choices);
      }
      first.rows = own;
      first.label = step && String(own[0].cells[step.index] ?? "");
      return first;
    });
  }

  private choiceOf(row: Row, stage: TimedStage, lot: Lot | undefined): Choice {
    const { times } = stage;
    const unit = times.column.unit === "minute" ? "minute" : undefined;
    const column = stage.setup ?? this.table.columns.setup;
    const setup =
      column && !/^[-–—]$/.test(String(row.cells[column.index])) ? this.spans.given(row, column, unit) : undefined;
    return { machines: this.machinesOf(row, stage), effort: times.effortOf(row, lot), setup, times };
  }

  private machinesOf(row: Row, { name, machine, times }: TimedStage): string[] | undefined {
    const { cells } = this;
    const { machinesNamed } = this.shop.plant;
    if (name !== undefined) return cells.read(row, times.column, () => machinesNamed(name));
    const own =
      cells.remembered(row, machine, machinesNamed) ??
      cells.remembered(row, this.table.columns.workCenter, machinesNamed);
    if (!own || this.otherMachines.length === 0) return own;
    return [
      ...new Set([
        ...own,
        ...this.otherMachines.flatMap((column) => cells.remembered(row, column, machinesNamed) ?? []),
      ]),
    ];
  }
}
