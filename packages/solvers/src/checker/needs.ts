// What an operation takes of the resources on a machine, and when it pauses for lack of a crew.
import type { Resource, Uses } from "../model/problem.ts";
import { joined } from "../model/stretches.ts";
import type { ValidProblem } from "../model/validate.ts";
import { type Breaks, breaksInTicks } from "./calendar.ts";

/** Amounts and sizes may be fractions, so their sums may exceed a capacity by this much. */
export const MARGIN = 1e-7;

/** A sum of amounts without the noise of binary decimals. */
export function showAmount(amount: number): string {
  return String(Number(amount.toPrecision(12)));
}

export interface Demand {
  resource: Resource;
  /** The machine's and the operation's, added. Above 0. */
  amount: number;
  /** When a crew is smaller than the amount. None for a tool. */
  absences: Breaks;
}

export interface Needs {
  tools: Demand[];
  crews: Demand[];
  /** The crews of the changeover. */
  setters: Demand[];
  /** The machine's breaks with the absences of `crews`, and with those of `setters`. */
  workBreaks: Breaks;
  setupBreaks: Breaks;
}

/** A crew's absences differ only at the capacities that its periods name, so few calendars serve all amounts. */
interface Roster {
  resource: Resource;
  levels: number[];
  /** By the number of levels that are too low. */
  absences: Breaks[];
}

export class Demands {
  private readonly rosters = new Map<string, Roster>();
  /** The union of two calendars, by the first and then the second. */
  private readonly unions = new Map<Breaks, Map<Breaks, Breaks>>();

  constructor(
    private readonly valid: ValidProblem,
    private readonly machineBreaks: Breaks[],
  ) {
    for (const resource of valid.problem.resources ?? []) {
      const periods = resource.kind === "crew" ? (resource.periods ?? []) : [];
      const levels = [...new Set(periods.map(([, , capacity]) => capacity))];
      this.rosters.set(String(resource.id), { resource, levels, absences: [] });
    }
  }

  of(machine: number, step: Uses): Needs {
    const { uses, setupUses } = this.valid.machines[machine];
    const work = this.added(uses, step.uses);
    const crews = work.filter(({ resource }) => resource.kind === "crew");
    const setters = this.added(setupUses, step.setupUses);
    return {
      tools: work.filter(({ resource }) => resource.kind === "tool"),
      crews,
      setters,
      workBreaks: this.breaksWith(machine, crews),
      setupBreaks: this.breaksWith(machine, setters),
    };
  }

  private added(ofMachine: Record<string, number> = {}, ofStep: Record<string, number> = {}): Demand[] {
    const amounts = new Map(Object.entries(ofMachine));
    for (const [id, amount] of Object.entries(ofStep)) amounts.set(id, (amounts.get(id) ?? 0) + amount);
    return [...amounts].filter(([, amount]) => amount > 0).map(([id, amount]) => this.demand(id, amount));
  }

  private demand(id: string, amount: number): Demand {
    const { resource, levels, absences } = this.rosters.get(id) as Roster;
    const tooLow = levels.filter((level) => level < amount).length;
    if (!absences[tooLow]) {
      const periods = tooLow > 0 ? (resource.periods ?? []).filter(([, , capacity]) => capacity < amount) : [];
      absences[tooLow] = breaksInTicks(this.valid.grid, { breaks: periods.map(([from, to]) => [from, to]) });
    }
    return { resource, amount, absences: absences[tooLow] };
  }

  private breaksWith(machine: number, crews: Demand[]): Breaks {
    let breaks = this.machineBreaks[machine];
    for (const { absences } of crews) {
      if (absences.length === 0) continue;
      const unions = this.unions.get(breaks) ?? new Map<Breaks, Breaks>();
      this.unions.set(breaks, unions);
      breaks = unions.get(absences) ?? joined([...breaks, ...absences]);
      unions.set(absences, breaks);
    }
    return breaks;
  }
}
