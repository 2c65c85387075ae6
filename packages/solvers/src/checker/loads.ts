// Who holds each tool and crew when, and whether that ever exceeds what there is.
import { listed, show } from "../model/input-error.ts";
import type { Resource } from "../model/problem.ts";
import type { Stretch } from "../model/stretches.ts";
import { workingStretches } from "./calendar.ts";
import type { Changeover } from "./changeovers.ts";
import { type Demand, MARGIN, type Needs, showAmount } from "./needs.ts";
import { Fault, type Placement, type Placements } from "./placements.ts";

interface Hold {
  from: number;
  to: number;
  amount: number;
  placement: Placement;
  /** Why it is held before the work starts. */
  preparation: "for its changeover" | "kept mounted";
}

const MOST_HOLDERS_NAMED = 4;

export class Loads {
  private readonly holds = new Map<Resource, Hold[]>();

  constructor(private readonly rows: Placements) {}

  /** Books what a row with `needs` takes. `previous` is its neighbour on the machine. */
  add(placement: Placement, previous: Placement | undefined, changeover: Changeover): void {
    const { end, setupStart } = placement;
    const start = this.rows.workStartOf(placement);
    // Who had a tool between two runs in the past cannot be told from the jobs that are left.
    const since = (time: number): number => Math.max(time, Math.min(start, this.rows.now));
    const { tools, crews, setters, workBreaks, setupBreaks } = placement.needs as Needs;
    for (const tool of tools) {
      if (previous && this.staysMounted(tool, previous, placement)) {
        this.book(tool, [[since(previous.end), end]], placement, "kept mounted");
      } else {
        this.book(tool, [[since(setupStart ?? start), end]], placement);
      }
    }
    for (const crew of crews) this.book(crew, workingStretches(workBreaks, start, end), placement);
    for (const crew of setters) {
      this.book(crew, workingStretches(setupBreaks, changeover.start, changeover.end), placement);
    }
  }

  /** One sweep over time for each resource. O(n log n) in its holds and periods. */
  check(): void {
    for (const [resource, holds] of this.holds) {
      const { capacity = 1, periods = [] } = resource;
      const changes = new Map<number, number>();
      const occupy = (from: number, to: number, amount: number): void => {
        changes.set(from, (changes.get(from) ?? 0) + amount);
        changes.set(to, (changes.get(to) ?? 0) - amount);
      };
      for (const { from, to, amount } of holds) occupy(from, to, amount);
      for (const [from, to, then] of periods) occupy(this.rows.ticks(from), this.rows.ticks(to), capacity - then);
      let load = 0;
      for (const time of Float64Array.from(changes.keys()).sort()) {
        load += changes.get(time) as number;
        if (load > capacity + MARGIN) throw this.overload(resource, holds, time);
      }
    }
  }

  private staysMounted({ resource }: Demand, previous: Placement, placement: Placement): boolean {
    const family = this.rows.familyOf(placement);
    if (placement.remount || family === undefined || family !== this.rows.familyOf(previous)) return false;
    return (previous.needs as Needs).tools.some((tool) => tool.resource === resource);
  }

  private book(
    { resource, amount }: Demand,
    stretches: Stretch[],
    placement: Placement,
    preparation: Hold["preparation"] = "for its changeover",
  ): void {
    const holds = this.holds.get(resource) ?? [];
    this.holds.set(resource, holds);
    for (const [from, to] of stretches) if (from < to) holds.push({ from, to, amount, placement, preparation });
  }

  private overload({ id, kind, capacity = 1, periods }: Resource, holds: Hold[], time: number): Fault {
    const { rows } = this;
    const active = holds.filter(({ from, to }) => from <= time && time < to);
    const holders = active.map(({ placement, preparation }) => {
      const purpose = time < placement.start ? ` (${preparation})` : "";
      return `${rows.nameOf(placement)} on machine ${show(rows.machineOf(placement).id)}${purpose}`;
    });
    const needed = showAmount(active.reduce((sum, { amount }) => sum + amount, 0));
    const period = periods?.find(([from, to]) => rows.ticks(from) <= time && time < rows.ticks(to));
    const there = period ? `its capacity then is ${period[2]}` : `its capacity is ${capacity}`;
    const overloaded = `${kind} ${show(id)} is overloaded at ${rows.when(time)}`;
    return new Fault(`${overloaded}: ${there}, but ${needed} is taken by ${listed(holders, MOST_HOLDERS_NAMED)}`);
  }
}
