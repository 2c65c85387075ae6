// The finished rows that still bear on the plan: by a wait that counts from their end, or as the last run of a machine.
// They become work without a duration that has an actual end.
import { show, showList } from "../../model/input-error.ts";
import { Cells, type Time } from "../cell-reader.ts";
import type { Column } from "../columns.ts";
import type { Row } from "../files/sheet.ts";
import { Intake } from "../intake.ts";
import { type DraftJob, type DraftOperation, type DraftWaits, defined, machinesFor, workOf } from "./draft.ts";
import type { JobReader, Surroundings } from "./jobs.ts";
import { durationOfJob } from "./operations.ts";
import type { WorkTable } from "./spans.ts";
import { eventTimeIn, isNoEvent } from "./starts.ts";

type Jobs = Map<string, DraftJob>;

interface Run {
  job: string;
  row: Row;
  table: WorkTable;
  end: Time;
  /** For comparing ends. */
  instant: number;
  waits: DraftWaits;
  /** As the tables spell it. */
  machine?: string;
}

const hasWait = ({ minWait, maxWait }: DraftWaits): boolean => (minWait ?? maxWait) !== undefined;

export class FinishedWork {
  /** By job, in the order of their ends. */
  private readonly kept = new Map<string, Run[]>();
  /** Reads the cells of finished rows that need not be right any more. */
  private readonly lenient: Intake;

  /** `jobs` are the open ones, with their links. `hasChangeovers` says that the last family of a machine matters. */
  constructor(
    private readonly reader: JobReader,
    private readonly jobs: Jobs,
    private readonly shop: Surroundings,
    private readonly hasChangeovers: boolean,
    private readonly intake: Intake,
  ) {
    this.lenient = new Intake({}, [], []);
    const { rows, routings } = reader;
    const ids = new Set(
      [...rows.finished.keys(), ...(routings?.finished.keys() ?? [])].flatMap((id) => rows.ids.find(id) ?? []),
    );
    if (ids.size === 0) return;
    const links = [...jobs.values()].flatMap((job) =>
      [job, ...(job.operations ?? [])].flatMap(({ after = [] }) => after),
    );
    const awaited = new Set(links.map((link) => (typeof link === "string" ? link : link.job)));
    const lagged = new Set(links.flatMap((link) => (typeof link === "object" && hasWait(link) ? link.job : [])));
    const before = new Map(reader.read.map(({ id, work }) => [id, work.before ?? {}]));
    const lastRuns = new Map<string, Run>();
    const [byJob, needed, unended] = [new Map<string, Run[]>(), new Set<Run>(), [] as string[]];
    for (const id of ids) {
      const isOpen = jobs.has(id);
      if (isOpen ? !jobs.get(id)?.operations : !awaited.has(id) && !hasChangeovers) continue;
      const all = this.rowsOf(id);
      const isWaitedFor = (waits: DraftWaits): boolean =>
        isOpen
          ? hasWait(waits) || hasWait(before.get(id) ?? {})
          : lagged.has(id) || (awaited.has(id) && waits.minWait !== undefined);
      if (!hasChangeovers && !all.some(({ waits }) => isWaitedFor(waits))) continue;
      const runs = all.flatMap((one) => this.ended(one) ?? []).sort((one, other) => one.instant - other.instant);
      const last = runs.at(-1);
      byJob.set(id, runs);
      if (!last && all.length > 0 && isWaitedFor(all[all.length - 1].waits)) unended.push(id);
      if (last && isOpen) last.waits = { ...last.waits, ...before.get(id) };
      if (last && isWaitedFor(last.waits)) needed.add(last);
      for (const run of hasChangeovers ? runs : []) {
        const machine = this.onlyMachineOf(run);
        if (machine !== undefined && run.instant >= (lastRuns.get(machine)?.instant ?? -Infinity))
          lastRuns.set(machine, run);
      }
    }
    for (const [machine, run] of lastRuns) if (!shop.plant.details.get(machine)?.initialFamily) needed.add(run);
    for (const [id, runs] of byJob) {
      const own = runs.filter((run, k) => needed.has(run) || k === runs.length - 1);
      if (own.some((run) => needed.has(run))) this.keep(id, own);
    }
    if (unended.length > 0) {
      const fault = `no actual end says when the finished work of ${showList(unended, 10)} ended`;
      intake.note(reader.table.sheet, `${fault}, so the wait after it is taken to be over`);
    }
  }

  get isEmpty(): boolean {
    return this.kept.size === 0;
  }

  /** Puts finished steps in front of the open ones, and finished jobs behind all others. */
  addToJobs(): void {
    const { jobs } = this;
    const isAnyFree = [...jobs.values()].some((job) => workOf(job).some((work) => !machinesFor(work)));
    for (const [id, runs] of this.kept) {
      const open = jobs.get(id);
      const labels = new Set(open?.operations?.map((step) => step.id));
      const steps = runs.map((run, k) => {
        const label = run.row.cells[run.table.columns.step?.index ?? -1]?.toString();
        const { minWait, maxWait } = k === runs.length - 1 ? run.waits : ({} as DraftWaits);
        return defined({
          id: labels.size < labels.add(label).size ? label : undefined,
          ...this.placeOf(run, isAnyFree),
          family: this.stepFamilyOf(run),
          minWait,
          maxWait: open && maxWait,
          actual: { end: run.end },
        });
      });
      const [{ family, minWait, actual }] = steps;
      const own = this.familyOf(id);
      if (open) open.operations?.unshift(...steps);
      else if (steps.length > 1) jobs.set(id, defined({ id, operations: steps, family: own }));
      else jobs.set(id, defined({ id, duration: durationOfJob(steps[0]), minWait, family: family ?? own, actual }));
    }
  }

  /** Work of a family that the changeovers lack cannot be stated. */
  private keep(id: string, runs: Run[]): void {
    const { cells: faults } = this.lenient.faults;
    const count = faults.length;
    this.familyOf(id);
    for (const run of runs) this.stepFamilyOf(run);
    if (faults.length === count) this.kept.set(id, runs);
    else {
      const fault = `the changeovers lack the family of the finished ${show(id)}, so its end has no say`;
      this.intake.doubt(runs[0].table.sheet, `${fault}; add the family there, or delete its rows`);
    }
  }

  /** The finished rows of its steps, or else its own, which then stands for the last step of its routing. */
  private rowsOf(job: string): Omit<Run, "end" | "instant">[] {
    const { reader } = this;
    const { routings, table } = reader;
    const machineIn = ({ cells }: Row, { columns }: WorkTable): string | undefined =>
      (cells[columns.actualMachine?.index ?? -1] ?? cells[columns.machine?.index ?? -1])?.toString();
    const steps = routings?.finished.get(routings.names.find(job) ?? "");
    const own = reader.rows.finished.get(job) ?? [];
    if (routings && steps && (routings.table.columns.actualEnd || own.length === 0)) {
      const { table, work } = routings;
      return steps.map((row) => ({ job, row, table, waits: work.waitsAfter(row), machine: machineIn(row, table) }));
    }
    return own.map((row) => {
      const last = routings?.lastStepOf(String(row.cells[table.columns.route?.index ?? -1]));
      const machines = last?.choices.flatMap((choice) => choice.machines ?? []) ?? [];
      const waits = last ? defined({ minWait: last.rules?.minWait }) : (reader.work?.waitsAfter(row) ?? {});
      return { job, row, table, waits, machine: machineIn(row, table) ?? (machines.join(", ") || undefined) };
    });
  }

  private ended(run: Omit<Run, "end" | "instant">): Run | undefined {
    const { row, table } = run;
    const column = table.columns.actualEnd;
    if (isNoEvent(row.cells[column?.index ?? -1] ?? "-")) return undefined;
    const end = eventTimeIn(row, column as Column, this.reader.cellsOf(table), this.intake);
    if (end === undefined) return undefined;
    return { ...run, end, instant: typeof end === "number" ? end : this.intake.zone.read(end, "beginning") };
  }

  private onlyMachineOf({ machine }: Run): string | undefined {
    const { plant } = this.shop;
    const all = plant.names.all;
    const machines = machine === undefined ? (all.length > 0 ? all : ["M1"]) : plant.knownMachines(machine);
    return machines?.length === 1 ? machines[0] : undefined;
  }

  /** A machine that only finished work names joins the plant, unless open work that may run anywhere would then take it. */
  private placeOf({ machine }: Run, isAnyFree: boolean): Pick<DraftOperation, "machine" | "duration"> {
    const { plant } = this.shop;
    const duration = this.intake.isDated ? "0 min" : 0;
    const mayJoin = !isAnyFree && !plant.isClosed;
    const machines =
      machine === undefined ? undefined : mayJoin ? plant.machinesNamed(machine) : plant.knownMachines(machine);
    if (!machines) return { duration };
    return machines.length === 1
      ? { machine: machines[0], duration }
      : { duration: Object.fromEntries(machines.map((id) => [id, duration])) };
  }

  private familyOf(id: string): string | undefined {
    const { rows, table } = this.reader;
    const own = rows.groups.get(id) ?? rows.finished.get(id) ?? [];
    if (!this.hasChangeovers || this.jobs.has(id)) return undefined;
    const at = (column?: Column): Row => own.find(({ cells }) => cells[column?.index ?? -1] !== undefined) ?? own[0];
    return this.shop.familyOf?.(at, new Cells(this.lenient, table.sheet));
  }

  private stepFamilyOf({ row, table }: Run): string | undefined {
    const { familyNamed } = this.shop;
    return familyNamed && new Cells(this.lenient, table.sheet).read(row, table.columns.stepFamily, familyNamed);
  }
}
