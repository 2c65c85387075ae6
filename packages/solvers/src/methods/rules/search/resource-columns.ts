// Tools and crews in the board's columns.

import type { BoardModel } from "@punctual/core-wasm/board";
import { flattened, floatsOf, intsOf, startsOf } from "../../../model/columns.ts";
import type { Instance } from "../../../model/instance.ts";
import type { Mode, Need, Rules } from "../../../model/rules.ts";

type Columns = Pick<
  BoardModel,
  Extract<
    keyof BoardModel,
    | `${"list" | "need" | "resource" | "user" | "period"}${string}`
    | `mode${"Tools" | "Crews" | "Setters"}`
    | "stationTools"
  >
>;

/** Up to this many, the users of a resource are listed, and searched one by one. */
const MOST_LISTED_USERS = 24;

/** A dense profile pays for each tick: all of them may have this many cells, and a need may last this long on average. */
const MOST_CELLS = 2 ** 26;
const LONGEST_DENSE_NEED = 1500;
const LARGEST_CELL = 2 ** 15 - 1;

/**
 * Amounts become binary fractions, which add exactly. They are rounded down and capacities up, so that three thirds fit
 * into one. What that lets through beyond a capacity is far below the margin that a check allows.
 */
function gridFor(capacity: number): number {
  return 2 ** (48 - Math.max(0, Math.ceil(Math.log2(capacity))));
}

/** Needs for which `exceeds` holds are left out: the modes that have them never take them. */
export function resourceColumns(
  instance: Instance,
  { resources, stations }: Rules,
  modes: Mode[][],
  exceeds: (need: Need) => boolean,
): Columns {
  const lists = new Map<Need[], number>();
  const needs: Need[][] = [[]];
  const listOf = (list: Need[]): number => {
    if (list.length === 0) return 0;
    if (!lists.has(list)) lists.set(list, needs.push(list.filter((need) => !exceeds(need))) - 1);
    return lists.get(list) as number;
  };
  const allModes = flattened(modes);
  const [modeTools, modeCrews, modeSetters] = (["tools", "crews", "setters"] as const).map((field) =>
    intsOf(allModes, (mode) => listOf(mode[field])),
  );
  const stationTools = intsOf(stations, ({ mounted }) => (mounted ? listOf(mounted) : 0));

  const usage = resources.map(({ capacity, periods }) => ({
    users: [] as number[],
    count: 0,
    time: 0,
    isWhole: capacity <= LARGEST_CELL && [capacity, ...periods.map((period) => period[2])].every(Number.isInteger),
  }));
  modes.forEach((ofStep, step) => {
    for (const { tools, crews, setters, duration, setup } of ofStep) {
      if (tools.length + crews.length + setters.length === 0) continue;
      for (const list of [tools, crews, setters]) {
        for (const { resource, amount } of list) {
          const use = usage[resource];
          if (list !== setters && use.users.at(-1) !== step) use.users.push(step);
          use.count += 1 / ofStep.length;
          use.time += (list === setters ? setup : duration) / ofStep.length;
          use.isWhole &&= Number.isInteger(amount);
        }
      }
    }
  });
  let cellsLeft = MOST_CELLS;
  const resourceIsDense = intsOf(usage, ({ count, time, isWhole }) => {
    const isWanted = isWhole && time <= count * (count > MOST_LISTED_USERS ? LONGEST_DENSE_NEED : 40);
    if (isWanted) cellsLeft -= instance.horizon;
    return Number(isWanted && cellsLeft >= 0);
  });

  const grids = resources.map(({ capacity }) => gridFor(capacity));
  const roundedUp = (resource: number, amount: number): number => Math.ceil(amount * grids[resource]) / grids[resource];
  const resourceCapacity = floatsOf(resources, ({ capacity }, resource) => roundedUp(resource, capacity));
  const users = usage.map((use) => (use.users.length > MOST_LISTED_USERS ? [] : use.users));
  const periods = resources.map((data, resource) =>
    data.periods.map(([from, to, then]) => [from, to, resourceCapacity[resource] - roundedUp(resource, then)]),
  );
  const [periodFrom, periodTo, periodLoss] = [0, 1, 2].map((field) =>
    floatsOf(flattened(periods), (period) => period[field]),
  );
  return {
    modeTools,
    modeCrews,
    modeSetters,
    stationTools,
    listNeedStart: startsOf(needs),
    needResource: intsOf(flattened(needs), ({ resource }) => resource),
    needAmount: floatsOf(flattened(needs), ({ resource, amount }) =>
      Math.min(resourceCapacity[resource], Math.floor(amount * grids[resource]) / grids[resource]),
    ),
    resourceCapacity,
    resourceIsDense,
    resourceUserStart: startsOf(users),
    userStep: Int32Array.from(flattened(users)),
    resourcePeriodStart: startsOf(periods),
    periodFrom,
    periodTo,
    periodLoss,
  };
}
