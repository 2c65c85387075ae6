// Where an operation can run, and whose hours it needs there. The problem is not validated yet: a name that is unknown
// and an amount that is too large are passed over, for validation to report.
import { show } from "../input-error.ts";
import type { Job, Machine, Operation, Problem, Uses } from "../problem.ts";
import type { Calendar } from "./calendar.ts";
import { CommonHours, type Presence } from "./common-hours.ts";
import type { Roster } from "./rosters.ts";

export interface Need extends Presence {
  /** For messages, as in `crew "setters"`. */
  name: string;
  isTool?: boolean;
}

/** A choice for an operation. */
export interface Place {
  /** One, or all that are alike in their hours and needs. Messages name the first. */
  machines: number[];
  duration: number;
  /** Each has the machine first, and then the resources that have shifts. */
  work: Need[];
  changeover: Need[];
}

/** The job's operations as objects of the job itself, so that they can be changed in place. */
export function ownSteps(job: Job): Operation[] {
  return job.operations ?? [job as Operation];
}

export class Places {
  private readonly positions: Map<string, number>;
  private readonly alike: number[][];
  private readonly timed = new Map<string, Need>();
  private readonly rosterNumbers: Map<Roster, number>;
  private readonly hours = new Map<string, CommonHours>();
  private readonly alone: Need[][] = [];

  constructor(
    { resources = [] }: Problem,
    readonly machines: Machine[],
    readonly calendar: Calendar,
    private readonly since: number,
  ) {
    this.positions = new Map(machines.map(({ id }, position) => [String(id), position]));
    this.rosterNumbers = new Map(calendar.rosters.map((roster, number) => [roster, number]));
    resources.forEach(({ id, kind, capacity = 1 }, position) => {
      const [roster, name] = [calendar.resources[position], `${kind} ${show(id)}`];
      if (roster) this.timed.set(String(id), { roster, amount: capacity, name, isTool: kind === "tool" });
    });
    const kinds = new Map<string, number[]>();
    machines.forEach(({ uses, setupUses, unlimited, setups }, position) => {
      const roster = this.rosterNumbers.get(calendar.machines[position]);
      const key = JSON.stringify([roster, uses, setupUses, unlimited, setups && position]);
      if (!kinds.get(key)?.push(position)) kinds.set(key, [position]);
    });
    this.alike = [...kinds.values()];
  }

  get hasTimedResources(): boolean {
    return this.timed.size > 0;
  }

  /** Of the job's operation number `index`. None if it names a machine that there is not. */
  of(job: Job, index: number): Place[] {
    const step = ownSteps(job)[index];
    const { duration = {}, machine = (step.pin ?? (index === 0 ? job.pin : undefined))?.machine } = step;
    if (typeof duration === "number" && machine === undefined) {
      return this.alike.map((machines) => this.place(step, machines, duration));
    }
    const named = typeof duration === "number" ? [[String(machine), duration] as const] : Object.entries(duration);
    if (named.some(([id]) => !this.positions.has(id))) return [];
    return named
      .filter(([id]) => String(machine ?? id) === id)
      .map(([id, time]) => this.place(step, [this.positions.get(id) as number], time));
  }

  hoursOf(presences: Presence[]): CommonHours {
    const key = presences.map(({ roster, amount }) => `${this.rosterNumbers.get(roster)}*${amount}`).join();
    const hours = this.hours.get(key) ?? new CommonHours(presences, this.calendar, this.since);
    this.hours.set(key, hours);
    return hours;
  }

  private place(step: Operation, machines: number[], duration: number): Place {
    // Work of no duration holds its tools for no time.
    const work = this.needs(step, machines[0], "uses").filter(({ isTool }) => duration > 0 || !isTool);
    return { machines, duration, work, changeover: this.needs(step, machines[0], "setupUses") };
  }

  private needs(step: Operation, position: number, field: keyof Uses): Need[] {
    const machine = this.machines[position];
    this.alone[position] ??= [
      { roster: this.calendar.machines[position], amount: 1, name: `machine ${show(machine.id)}` },
    ];
    if (!(machine[field] ?? step[field])) return this.alone[position];
    const amounts = new Map(Object.entries(machine[field] ?? {}));
    for (const [id, amount] of Object.entries(step[field] ?? {})) amounts.set(id, amount + (amounts.get(id) ?? 0));
    const resources = [...amounts].flatMap(([id, amount]) => {
      const whole = this.timed.get(id);
      return whole && amount > 0 && amount <= whole.amount ? [{ ...whole, amount }] : [];
    });
    return [...this.alone[position], ...resources];
  }
}

/** `machine "M1" and crew "setters"`. */
export function namesOf(needs: Need[]): string {
  return needs.map(({ name, amount }) => (amount === 1 ? name : `${amount} of ${name}`)).join(" and ");
}
