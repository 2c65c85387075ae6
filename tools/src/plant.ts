// A routed plant in minutes, where 0 is the start of a Monday's first shift. More orders bring more centres and more weeks.
import type { Job, Problem, Setups } from "@punctual/solvers";
import type { Draw } from "./fresh.ts";

const DAY = 24 * 60;
const TWO_SHIFTS = 16 * 60;
/** The share of each centre's hours that work and changeovers take, if no two neighbours are of one family. */
const LOAD = 0.9;
const MEAN_STEP = 200;
const MEAN_CHANGEOVER = 30;
const FAMILIES_PER_CENTRE = 3;
const FAMILIES_PER_GROUP = 4;
/** The last of so many orders is assembled from the one or two before it. */
const ASSEMBLY_EVERY = 20;

type Centre = { id: string; speed: number }[];

/** `effort` is in no unit: each centre's steps are scaled to its load. */
interface Step {
  centre: number;
  effort: number;
}

interface Order {
  family: number;
  steps: Step[];
}

function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

function startOf(workday: number): number {
  return DAY * (workday + 2 * Math.floor(workday / 5));
}

function centresOf(orderCount: number, draw: Draw): Centre[] {
  return Array.from({ length: Math.max(8, Math.round(0.45 * Math.sqrt(orderCount))) }, (_, centre) =>
    Array.from({ length: draw(1, 3) }, (_, machine) => ({
      id: `C${centre + 1}-${machine + 1}`,
      speed: machine === 0 ? 1 : draw(70, 95) / 100,
    })),
  );
}

/** Every centre is on some route, and a larger one on more. Work flows one way, but for a swap on every third route. */
function routeOf(family: number, centres: Centre[], draw: Draw): Step[] {
  const lots = centres.flatMap((machines, centre) => machines.map(() => centre));
  const visited = new Set([family % centres.length]);
  while (visited.size < 3 + (family % 5)) visited.add(lots[draw(0, lots.length - 1)]);
  const route = [...visited].sort((first, second) => first - second);
  if (family % 3 === 0) route.splice(1, 2, route[2], route[1]);
  return route.map((centre) => ({ centre, effort: draw(5, 15) }));
}

/** Short within a group of related families, and longer between groups. */
function changeoversOf(familyCount: number, draw: Draw): Setups & { families: string[] } {
  const families = Array.from({ length: familyCount }, (_, family) => `P${family + 1}`);
  const groupOf = (family: number): number => Math.floor(family / FAMILIES_PER_GROUP);
  const timeOf = (from: number, to: number): number => 5 * (groupOf(from) === groupOf(to) ? draw(2, 3) : draw(4, 9));
  return { families, times: families.map((_, from) => families.map((_, to) => (from === to ? 0 : timeOf(from, to)))) };
}

/** For each centre, the minutes that a unit of effort takes at speed 1. */
function pacesOf(centres: Centre[], steps: Step[], workdays: number): number[] {
  return centres.map((machines, centre) => {
    const efforts = steps.filter((step) => step.centre === centre).map(({ effort }) => effort);
    const busy = LOAD * workdays * TWO_SHIFTS;
    const working = Math.max(busy / 4, busy - (efforts.length * MEAN_CHANGEOVER) / machines.length);
    return (working * sum(machines.map(({ speed }) => speed))) / sum(efforts);
  });
}

/** The workdays that the job takes if it never waits. */
function leadOf({ operations = [] }: Job): number {
  return Math.ceil(sum(operations.map(({ duration }) => Math.max(...Object.values(duration)))) / TWO_SHIFTS);
}

/** Each order is due on one workday, and its parts on the day before it must begin. */
function withDates(jobs: Job[], workdays: number, draw: Draw): Job[] {
  const dated = (job: Job, dueDay: number): Job => ({
    ...job,
    release: startOf(Math.max(0, dueDay - leadOf(job) - draw(1, 6))),
    due: [startOf(dueDay), startOf(dueDay) + TWO_SHIFTS],
    earlyWeight: draw(1, 5) / 10,
    tardyWeight: [1, 1, 1, 2, 2, 5][draw(0, 5)],
  });
  const result: Job[] = [];
  jobs.forEach((job, index) => {
    const parts = (index + 1) % ASSEMBLY_EVERY === 0 ? jobs.slice(index - draw(1, 2), index) : [];
    const dueDay = Math.max(leadOf(job) + Math.max(0, ...parts.map(leadOf)), draw(1, workdays));
    result.splice(index - parts.length, parts.length, ...parts.map((part) => dated(part, dueDay - leadOf(job))));
    result.push(dated(parts.length > 0 ? { ...job, after: parts.map(({ id }) => String(id)) } : job, dueDay));
  });
  return result;
}

export function plant(orderCount: number, draw: Draw): Problem {
  const centres = centresOf(orderCount, draw);
  const setups = changeoversOf(FAMILIES_PER_CENTRE * centres.length, draw);
  const routes = setups.families.map((_, family) => routeOf(family, centres, draw));
  const orders = Array.from({ length: orderCount }, (): Order => {
    const [family, quantity] = [draw(0, routes.length - 1), draw(4, 16)];
    return { family, steps: routes[family].map(({ centre, effort }) => ({ centre, effort: effort * quantity })) };
  });
  const allSteps = orders.flatMap(({ steps }) => steps);
  const workdays = Math.ceil((allSteps.length * MEAN_STEP) / (LOAD * TWO_SHIFTS * centres.flat().length));
  const paces = pacesOf(centres, allSteps, workdays);
  const durationsOf = ({ centre, effort }: Step): Record<string, number> =>
    Object.fromEntries(centres[centre].map(({ id, speed }) => [id, Math.ceil((effort * paces[centre]) / speed)]));
  const jobs = orders.map(({ family, steps }, index) => ({
    id: `J${index + 1}`,
    family: setups.families[family],
    operations: steps.map((step) => ({ duration: durationsOf(step) })),
  }));
  // The calendar reaches far enough for a poor plan too.
  const breaks = Array.from({ length: 2 * workdays + 20 }, (_, day): [number, number] => [
    startOf(day) + TWO_SHIFTS,
    startOf(day + 1),
  ]);
  return { machines: centres.flat().map(({ id }) => ({ id, breaks })), setups, jobs: withDates(jobs, workdays, draw) };
}
