// The changeover before a row: whether it is allowed, what it takes and costs, and when it runs.
import { show } from "../model/input-error.ts";
import type { Machine, Setups } from "../model/problem.ts";
import { finish } from "./calendar.ts";
import type { Placement, Placements } from "./placements.ts";

export interface Changeover {
  /** Working time, in ticks. */
  time: number;
  cost: number;
  /** When the machine is done with what came before. */
  vacant: number;
  /** Equal where nothing is left to do. */
  start: number;
  end: number;
}

interface Table {
  setups: Setups;
  /** Undefined for a table by job. */
  families: Map<string, number> | undefined;
  /** The families that may not follow each family. */
  forbidden: Map<string, Set<string>>;
}

export class Changeovers {
  /** By machine. */
  private readonly tables: (Table | undefined)[];

  constructor(private readonly rows: Placements) {
    const { problem, machines } = rows.valid;
    const shared = problem.setups && tableOf(problem.setups);
    this.tables = machines.map(({ unlimited, setups }) => (unlimited ? undefined : setups ? tableOf(setups) : shared));
  }

  /** `previous` is undefined for a machine's first row. Throws a Fault for a wrong succession or `setupStart`. */
  before(placement: Placement, previous: Placement | undefined): Changeover {
    const { rows } = this;
    const machine = rows.machineOf(placement);
    const table = this.tables[placement.lane % this.tables.length];
    const vacant = previous?.end ?? rows.earliest(machine.availableFrom, placement.start);
    const changeover = { time: this.ownTime(placement, previous), cost: 0, vacant, start: vacant, end: vacant };
    if (table) this.addEntry(changeover, table, placement, previous);
    // What such a row followed may no longer be in the problem.
    const hasBegun = (placement.setupStart ?? placement.start) < rows.now || placement.done !== undefined;
    if (hasBegun || (!previous && placement.start < rows.frozenUntil)) return changeover;

    if (table?.forbidden.size) this.checkSuccession(table, placement, previous);
    if (placement.needs || placement.setupStart !== undefined) this.checkSetupStart(changeover, placement, previous);
    if (changeover.time > 0) {
      const breaks = placement.needs?.setupBreaks ?? rows.machineBreaksOf(placement);
      changeover.start = placement.setupStart ?? vacant;
      changeover.end = finish(breaks, changeover.start, changeover.time);
    }
    return changeover;
  }

  /** The family that the machine is set for when the row's turn comes. */
  private familyBefore(placement: Placement, previous: Placement | undefined): string | undefined {
    return previous ? this.rows.familyOf(previous) : this.rows.machineOf(placement).initialFamily?.toString();
  }

  private ownTime(placement: Placement, previous: Placement | undefined): number {
    const { rows } = this;
    const { setup } = rows.stepOf(placement);
    if (!setup || rows.machineOf(placement).unlimited) return 0;
    const family = rows.familyOf(placement);
    if (family !== undefined && family === this.familyBefore(placement, previous) && !placement.remount) return 0;
    return rows.ticks(timeOn(rows.machineOf(placement), setup));
  }

  private addEntry(changeover: Changeover, table: Table, placement: Placement, previous: Placement | undefined): void {
    const { setups, families } = table;
    const to = families ? (families.get(this.rows.familyOf(placement) as string) as number) : placement.job;
    const from = families ? families.get(this.familyBefore(placement, previous) as string) : previous?.job;
    const times = from === undefined ? setups.initialTimes : setups.times?.[from];
    const costs = from === undefined ? setups.initialCosts : setups.costs?.[from];
    changeover.time += this.rows.ticks(times?.[to] ?? 0);
    changeover.cost += costs?.[to] ?? 0;
  }

  private checkSuccession({ forbidden }: Table, placement: Placement, previous: Placement | undefined): void {
    const { rows } = this;
    const [from, to] = [this.familyBefore(placement, previous), rows.familyOf(placement)];
    if (from === undefined || to === undefined || !forbidden.get(from)?.has(to)) return;
    const place = `on machine ${show(rows.machineOf(placement).id)} at ${rows.when(placement.start)}`;
    const rule = `family ${show(to)} is forbidden directly after ${show(from)}`;
    rows.failAt(placement, `follows ${previous ? rows.nameOf(previous) : "the initialFamily"} ${place}, but ${rule}`);
  }

  private checkSetupStart({ time, vacant }: Changeover, placement: Placement, previous: Placement | undefined): void {
    const { rows } = this;
    const { setupStart, needs } = placement;
    const machine = (): string => `machine ${show(rows.machineOf(placement).id)}`;
    if (setupStart === undefined) {
      const needed = (needs?.tools[0] ?? needs?.setters[0])?.resource;
      if (time === 0 || !needed) return;
      const changeover = `its changeover of ${rows.span(time)} on ${machine()} needs ${needed.kind} ${show(needed.id)}`;
      rows.failAt(placement, `has no setupStart, but ${changeover}`);
    } else if (time === 0) {
      rows.failAt(placement, `has the setupStart ${rows.when(setupStart)}, but no changeover on ${machine()}`);
    } else if (setupStart < vacant) {
      const busy = `${machine()} is free only at ${rows.when(vacant)}${previous ? `, after ${rows.nameOf(previous)}` : ""}`;
      rows.failAt(placement, `starts its changeover at ${rows.when(setupStart)}, but ${busy}`);
    }
  }
}

function tableOf(setups: Setups): Table {
  const forbidden = new Map<string, Set<string>>();
  for (const [from, to] of setups.forbidden ?? []) {
    forbidden.set(String(from), (forbidden.get(String(from)) ?? new Set<string>()).add(String(to)));
  }
  const families = setups.families && new Map(setups.families.map((family, row) => [String(family), row]));
  return { setups, families, forbidden };
}

function timeOn({ id }: Machine, setup: number | Record<string, number>): number {
  if (typeof setup === "number") return setup;
  return Object.hasOwn(setup, id) ? setup[id] : 0;
}
