// States in each job's `actual` what its rows say of the work that is under way.
import { show, showList } from "../../model/input-error.ts";
import type { Time } from "../cell-reader.ts";
import type { Column } from "../columns.ts";
import type { Row } from "../files/sheet.ts";
import type { Intake } from "../intake.ts";
import { flagFor } from "../suspects.ts";
import { type DraftActual, type DraftJob, type DraftOperation, defined, machinesFor, workOf } from "./draft.ts";
import type { JobReader, ReadJob } from "./jobs.ts";
import { type Lot, shareLeftOf } from "./lots.ts";
import type { Plant } from "./plant.ts";
import { lengthOf } from "./spans.ts";
import type { Start, Starts } from "./starts.ts";
import type { Step } from "./work.ts";

type Target = DraftJob | DraftOperation;

/** A row that shows a start, and the reader of its table. */
interface Shown extends Start {
  row: Row;
  starts: Starts;
}

const hasTimeLeft = ({ choices }: Step): boolean =>
  choices.some(({ effort }) => typeof effort === "object" && "left" in effort);

/** The duration on `machine`, or else the one that all machines have. */
function durationOn({ duration }: Target, machine?: string): Time | undefined {
  if (typeof duration !== "object") return duration;
  if (machine !== undefined && Object.hasOwn(duration, machine)) return duration[machine];
  const [first, ...others] = Object.values(duration);
  return others.every((other) => other === first) ? first : undefined;
}

function shownIn(rows: Row[], starts: Starts | undefined, ofStep = false): Shown[] {
  return rows.flatMap((row) => {
    const start = starts?.startIn(row, ofStep);
    return starts && start ? { ...start, row, starts } : [];
  });
}

class Actuals {
  /** The jobs that have started, without a sign of the step, and those of them that have an actual start. */
  readonly vague: string[] = [];
  readonly timed: string[] = [];
  timedIn?: Starts;

  constructor(
    private readonly reader: JobReader,
    private readonly plant: Plant,
  ) {}

  /** Every step gets one, as a step that says nothing counts as finished once a later one has started. */
  state(read: ReadJob): void {
    const { id, job, rows, work, isRouted } = read;
    const { starts } = this.reader.rows;
    const ofSteps = isRouted ? this.reader.routings?.starts : this.reader.rows.hasSteps ? starts : undefined;
    const ofOrder = [
      ...shownIn(rows, starts),
      ...(isRouted ? work.steps.flatMap((step) => shownIn(step.rows, ofSteps)) : []),
    ];
    const isOneStep = work.steps.length === 1 && !read.hasFinishedSteps;
    const isVague = !isOneStep && !ofSteps?.tellsOfSteps && (ofOrder.length > 0 || !(starts ?? ofSteps));
    if (isVague && ofOrder.length > 0) this.vague.push(id);
    const timed = isVague ? ofOrder.find(({ isTimed }) => isTimed) : undefined;
    if (timed) this.timed.push(id);
    this.timedIn ??= timed?.starts;
    for (const [k, target] of workOf(job).entries()) {
      const step = work.steps[k];
      const shown = isOneStep ? ofOrder : shownIn(step.rows, ofSteps, true);
      if (isVague || !(starts ?? ofSteps)) target.actual = defined({ remaining: durationOn(target) });
      else target.actual = shown.length > 0 ? this.running(target, step, work.lots[k], shown) : { started: false };
    }
  }

  private running(target: Target, step: Step, lot: Lot | undefined, shown: Shown[]): DraftActual {
    const machine = this.machineOf(target, step, shown);
    const actual = defined({ started: true, machine, start: shown.find(({ time }) => time !== undefined)?.time });
    const remaining = durationOn(target, machine);
    if (machine !== undefined && remaining !== undefined && machinesFor(target)?.includes(machine) === false) {
      if ("machine" in target) target.machine = machine;
      else target.duration = { [machine]: remaining };
    }
    if (!hasTimeLeft(step) && !(lot && shareLeftOf(lot) < 1)) return actual;
    if (remaining !== undefined) return { ...actual, remaining };
    // One `remaining` cannot differ by machine, so the rest is stated as exactly half of twice as much.
    const { spans } = step.choices[0].times;
    const doubled = Object.entries(target.duration as object).map(([id, time]) => [
      id,
      spans.exactly(2 * lengthOf(time)),
    ]);
    target.duration = Object.fromEntries(doubled);
    return { ...actual, quantity: 2, quantityDone: 1 };
  }

  /** As its column says, else that of the only row of alternatives that has started, else the only one there is. */
  private machineOf(target: Target, step: Step, shown: Shown[]): string | undefined {
    for (const { row, starts } of shown) {
      const named = starts.cells.read(row, starts.table.columns.actualMachine, this.plant.machineNamed);
      if (named !== undefined) return named;
    }
    const started =
      step.rows.length > 1 ? step.choices.filter((_, k) => shown.some(({ row }) => row === step.rows[k])) : [];
    const machines = started.length === 1 ? started[0].machines : machinesFor(target);
    return machines?.length === 1 ? machines[0] : undefined;
  }
}

/**
 * Once a problem has any `actual`, work without one has not started. So where the tables do not tell, each step gets
 * just what remains of it, which leaves the question to the old plan. `hasEnds` says that finished work will be stated.
 */
export function stateActuals(reader: JobReader, hasEnds: boolean, plant: Plant, intake: Intake): void {
  const { read, rows, routings } = reader;
  if (!(rows.starts ?? routings?.starts) && !hasEnds && !read.some(({ work }) => work.steps.some(hasTimeLeft))) return;
  const actuals = new Actuals(reader, plant);
  for (const one of read) actuals.state(one);
  const { vague, timed, timedIn } = actuals;
  const outcome = "so replanning goes by the old plan for which steps have started, and keeps the work of each";
  if (timedIn) {
    const { table } = timedIn;
    const column = table.columns.actualStart as Column;
    const remedy = `give it in a row for each step, or give ${flagFor(table, column, "details")}`;
    const fault = `${show(column.header)} does not say which step of ${showList(timed, 10)} is running`;
    intake.doubt(table.sheet, `${fault}, ${outcome}; ${remedy}`);
  } else if (vague.length > 0) {
    intake.note(reader.table.sheet, `no column says which step of ${showList(vague, 10)} is running, ${outcome}`);
  }
}
