// Proves by adding up that work does not fit into hours that run out. A search would spend its whole time on that.
import type { Instance } from "../model/instance.ts";
import { ShopFloor } from "../model/shop-floor.ts";
import type { Conflict } from "./method.ts";

/** Sets of machines are compared in pairs, so only this many are tried. */
const MOST_SETS = 200;

/**
 * Jobs that must run, and whose work on some machines is more than these have time for up to the tick `never`.
 * `isClosing` goes by machine: nothing ends on it after that tick.
 */
export function overloadOf(instance: Instance, isClosing: boolean[], never: number): Conflict | undefined {
  const floor = new ShopFloor(instance);
  const canFill = (machine: number): boolean =>
    isClosing[machine] && (instance.rules?.stations[machine].kind ?? "sequence") === "sequence";
  const sets = new Map<string, { machines: readonly number[]; operations: number[] }>();
  for (let operation = 0; operation < floor.operationCount; operation++) {
    const machines = floor.machinesOf(operation);
    const mustRun = instance.jobs.rejectCost[floor.owners[operation]] === Infinity;
    if (!mustRun || machines.length === 0 || !machines.every(canFill)) continue;
    const key = machines.join();
    if (sets.size < MOST_SETS && !sets.has(key)) sets.set(key, { machines, operations: [] });
    sets.get(key)?.operations.push(operation);
  }
  for (const { machines } of sets.values()) {
    const members = new Set(machines);
    const operations = [...sets.values()]
      .filter((other) => other.machines.every((machine) => members.has(machine)))
      .flatMap((other) => other.operations)
      .sort((first, second) => floor.shortestDuration(second) - floor.shortestDuration(first));
    let left = 0;
    for (const machine of machines) {
      left +=
        instance.factoryCount * floor.calendars[machine].workWithin(instance.machines[machine].availableFrom, never);
    }
    const jobs = new Set<number>();
    for (const operation of operations) {
      jobs.add(floor.owners[operation]);
      left -= floor.shortestDuration(operation);
      if (left < 0) return { kind: "deadlines", jobs: [...jobs].sort((first, second) => first - second) };
    }
  }
  return undefined;
}
