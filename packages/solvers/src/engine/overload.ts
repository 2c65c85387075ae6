// Proves by adding up that work does not fit into hours that run out. A search would spend its whole time on that.
import type { Calendar } from "../model/dated/calendar.ts";
import { isWeekly } from "../model/dated/rosters.ts";
import type { Instance } from "../model/instance.ts";
import { AMOUNT_MARGIN, type Mode } from "../model/rules.ts";
import { ShopFloor } from "../model/shop-floor.ts";
import type { Conflict } from "./method.ts";

/** Sets of machines are compared in pairs, so only this many are tried. */
const MOST_SETS = 200;

/** What some machines or a resource can give, in ticks times amounts, and the least that operations take of it. */
interface Account {
  available: number;
  takers: { operation: number; least: number }[];
}

/** Jobs that must run, and need more than what has only dated shifts can give. Such work ends by the tick `never`. */
export function overloadOf(instance: Instance, calendar: Calendar, never: number): Conflict | undefined {
  const floor = new ShopFloor(instance);
  const required = [...floor.owners.keys()].filter((step) => instance.jobs.rejectCost[floor.owners[step]] === Infinity);
  for (const accountsOf of [machineAccounts, resourceAccounts]) {
    for (const { available, takers } of accountsOf(floor, required, calendar, never)) {
      const jobs = new Set<number>();
      let taken = 0;
      for (const { operation, least } of takers.sort((first, second) => second.least - first.least)) {
        jobs.add(floor.owners[operation]);
        taken += least;
        if (taken > available) return { kind: "deadlines", jobs: [...jobs].sort((first, second) => first - second) };
      }
    }
  }
  return undefined;
}

/** One for each set of machines that an operation can choose from. */
function* machineAccounts(floor: ShopFloor, required: number[], calendar: Calendar, never: number): Generator<Account> {
  const { rules, machines: all, factoryCount } = floor.tables;
  const canFill = (machine: number): boolean =>
    !isWeekly(calendar.machines[machine]) && (rules?.stations[machine].kind ?? "sequence") === "sequence";
  const sets = new Map<string, { machines: readonly number[]; takers: Account["takers"] }>();
  for (const operation of required) {
    const machines = floor.machinesOf(operation);
    if (machines.length === 0 || !machines.every(canFill)) continue;
    const key = machines.join();
    if (sets.size < MOST_SETS && !sets.has(key)) sets.set(key, { machines, takers: [] });
    sets.get(key)?.takers.push({ operation, least: floor.shortestDuration(operation) });
  }
  for (const { machines } of sets.values()) {
    const members = new Set(machines);
    const open = machines.reduce((sum, k) => sum + floor.calendars[k].workWithin(all[k].availableFrom, never), 0);
    const within = [...sets.values()].filter((other) => other.machines.every((machine) => members.has(machine)));
    yield { available: factoryCount * open, takers: within.flatMap(({ takers }) => takers) };
  }
}

function* resourceAccounts(
  floor: ShopFloor,
  required: number[],
  calendar: Calendar,
  never: number,
): Generator<Account> {
  const { rules } = floor.tables;
  if (!rules) return;
  for (const [resource, { capacity, periods }] of rules.resources.entries()) {
    const roster = calendar.resources[resource];
    if (!roster || isWeekly(roster)) continue;
    // A batch takes its amount once, however many operations it holds.
    const takenBy = ({ machine, duration, tools, crews }: Mode): number =>
      rules.stations[machine].kind === "batches"
        ? 0
        : duration * ([...tools, ...crews].find((need) => need.resource === resource)?.amount ?? 0);
    const missing = periods.reduce(
      (sum, [from, to, then]) => sum + (Math.min(to, never) - from) * (capacity - then),
      0,
    );
    yield {
      available: (capacity + AMOUNT_MARGIN) * never - missing,
      takers: required
        .map((operation) => ({
          operation,
          least: rules.steps[operation].modes.reduce((least, mode) => Math.min(least, takenBy(mode)), Infinity),
        }))
        .filter(({ least }) => least < Infinity),
    };
  }
}
