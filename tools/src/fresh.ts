// Seeded instances, for sizes and kinds that the public sets lack.
import type { Job, Problem } from "@punctual/solvers";
import { plant } from "./plant.ts";
import type { Case } from "./sets.ts";

export type Draw = (low: number, high: number) => number;

/** Whole numbers from `low` to `high`, from a 32-bit mixing generator. */
export function drawer(seed: number): Draw {
  let state = Math.imul(seed, 0x2c1b3c6d);
  return (low, high) => {
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
    return (
      Math.floor(low) +
      Math.floor((((bits ^ (bits >>> 15)) >>> 0) / 2 ** 32) * (Math.floor(high) - Math.floor(low) + 1))
    );
  };
}

function jobsOf(count: number, draw: Draw, datesOf: (work: number) => Job): Job[] {
  const durations = Array.from({ length: count }, () => draw(1, 99));
  const work = durations.reduce((sum, duration) => sum + duration, 0);
  return durations.map((duration) => ({
    duration,
    earlyWeight: draw(1, 9),
    tardyWeight: draw(1, 9),
    ...datesOf(work),
  }));
}

/** Due dates around a centre, both it and the range being drawn as shares of the total work. */
function crowdedDates(draw: Draw): (work: number) => number {
  const [centre, range] = [draw(2, 8) / 10, draw(2, 8) / 10];
  return (work) => Math.max(0, draw(work * (centre - range / 2), work * (centre + range / 2)));
}

/** Setups of `shortest` to `longest` between different families. */
function familySetups(count: number, draw: Draw, shortest: number, longest: number) {
  const families = Array.from({ length: count }, (_, family) => String.fromCharCode(97 + family));
  return { families, times: families.map((from) => families.map((to) => (from === to ? 0 : draw(shortest, longest)))) };
}

const DAY = 24 * 60;
const [DAY_OPENS, DAY_CLOSES] = [6 * 60, 22 * 60];

/** Two shifts from Monday to Friday, in minutes. 500 orders fill about 85% of four weeks before any changeover. */
function shifts(count: number, draw: Draw): Problem {
  const workdays = Math.ceil(count / 25);
  const dayOf = (workday: number): number => DAY * (workday + 2 * Math.floor(workday / 5));
  const breaks = Array.from({ length: workdays + 10 }, (_, workday): [number, number] => [
    workday === 0 ? 0 : dayOf(workday - 1) + DAY_CLOSES,
    dayOf(workday) + DAY_OPENS,
  ]);
  const setups = familySetups(8, draw, 10, 45);
  const jobs = Array.from({ length: count }, (): Job => {
    const dueDay = draw(0, workdays - 1);
    return {
      duration: draw(30, 300),
      due: dayOf(dueDay) + 60 * draw(10, 22),
      release: draw(0, 2) === 0 ? dayOf(Math.max(0, dueDay - draw(2, 5))) : 0,
      earlyWeight: draw(1, 2),
      tardyWeight: draw(3, 10),
      family: setups.families[draw(0, 7)],
      pausable: draw(0, 4) > 0,
    };
  });
  return { jobs, setups, machines: Array.from({ length: 5 }, (_, index) => ({ id: `M${index + 1}`, breaks })) };
}

export const FAMILIES = {
  /** Due dates uniform over 1.1 times the total work. */
  spread: (count, draw) => ({ jobs: jobsOf(count, draw, (work) => ({ due: draw(0, 1.1 * work) })) }),
  crowded: (count, draw) => {
    const dueOf = crowdedDates(draw);
    return { jobs: jobsOf(count, draw, (work) => ({ due: dueOf(work) })) };
  },
  released: (count, draw) => {
    const dueOf = crowdedDates(draw);
    return { jobs: jobsOf(count, draw, (work) => ({ due: dueOf(work), release: draw(0, work / 2) })) };
  },
  tardiness: (count, draw) => {
    const dueOf = crowdedDates(draw);
    return { jobs: jobsOf(count, draw, (work) => ({ due: dueOf(work), earlyWeight: 0 })) };
  },
  /** Six families with setups of 10 to 60 between them. */
  families: (count, draw) => {
    const setups = familySetups(6, draw, 10, 60);
    const jobs = jobsOf(count, draw, (work) => ({ due: draw(0, 1.3 * work), family: setups.families[draw(0, 5)] }));
    return { jobs, setups };
  },
  /** Twenty identical machines and twelve families. */
  parallel: (count, draw) => {
    const setups = familySetups(12, draw, 10, 60);
    const datesOf = (work: number): Job => ({ due: draw(0, (1.2 * work) / 20), family: setups.families[draw(0, 11)] });
    return { jobs: jobsOf(count, draw, datesOf), setups, machines: 20 };
  },
  shifts,
  plant,
} satisfies Record<string, (count: number, draw: Draw) => Problem>;

/** `family:jobs[:instances]`, as in `crowded:60:20`. Undefined if `spec` is not of that form. */
export function freshCases(spec: string): Case[] | undefined {
  const [family, jobs, instances = "1"] = spec.split(":");
  if (!Object.hasOwn(FAMILIES, family) || !jobs) return undefined;
  return Array.from({ length: Number(instances) }, (_, index) => ({
    name: `${family}${jobs}-${index + 1}`,
    load: () => FAMILIES[family as keyof typeof FAMILIES](Number(jobs), drawer(1000 * Number(jobs) + index)),
  }));
}
