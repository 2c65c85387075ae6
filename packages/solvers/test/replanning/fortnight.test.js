// Two weeks of a plant with moulds and a setter. Each morning's export has what the floor made of yesterday's plan.
import { expect, test } from "vitest";
import { solve } from "../../src/index.ts";
import { Random } from "../../src/model/random.ts";
import { expectChecked, replanned } from "./support.js";

const [MINUTE, DAY] = [60_000, 86_400_000];
// The clocks change on the first Sunday.
const MONDAY = Date.UTC(2027, 2, 22);
const WORKDAYS = [1, 2, 3, 4, 7, 8, 9, 10, 11, 14];
const MOULDS = ["cap", "lid", "tray"];

const at = (day, time) => `${new Date(MONDAY + day * DAY).toISOString().slice(0, 10)} ${time}`;
const keyOf = ({ job, operationId }) => `${job} ${operationId}`;

function orderOn(day, id, random, lead = random.whole(2, 6)) {
  const [family, minutes] = [MOULDS[random.whole(0, 2)], () => `${10 * random.whole(4, 16)} min`];
  const operations = [
    {
      id: "mould",
      duration: { P1: minutes(), P2: minutes() },
      uses: { [family]: 1 },
      setup: "20 min",
      minWait: "30 min",
    },
    { id: "trim", machine: "trim", duration: `${10 * random.whole(2, 6)} min` },
    { id: "pack", machine: "pack", duration: `${10 * random.whole(2, 6)} min` },
  ];
  return { id, family, due: at(day + lead, "12:00"), earlyWeight: 0.05, tardyWeight: 10 / lead, operations };
}

function plantOn(day, jobs, breaks) {
  const presses = ["P1", "P2"].map((id) => ({ id, setupUses: { setter: 1 }, breaks: breaks[id] }));
  return {
    planStart: at(day, day === 0 ? "06:00" : "09:00"),
    timeZone: "Europe/Berlin",
    timeStep: "10 min",
    shifts: [{ days: "Mon-Fri", from: "06:00", to: "14:00" }],
    resources: [...MOULDS.map((id) => ({ id, kind: "tool" })), { id: "setter", kind: "crew" }],
    machines: [...presses, { id: "trim" }, { id: "pack" }],
    jobs,
  };
}

/** Some steps that were to start have not, and running ones are behind or ahead. Finished steps leave the export. */
function exportAt(now, jobs, plan, random) {
  const rows = new Map(plan.schedule.map((row) => [keyOf(row), row]));
  const running = new Map();
  const left = jobs.map((job) => {
    let isHeldUp = false;
    const operations = job.operations.flatMap(({ actual, ...operation }) => {
      const row = rows.get(`${job.id} ${operation.id}`);
      isHeldUp ||= Date.parse(row.startDate) >= now || (!actual?.start && random.share() < 0.08);
      if (isHeldUp) return { ...operation, actual: { started: false } };
      if (Date.parse(row.endDate) <= now) return [];
      isHeldUp = true;
      running.set(keyOf(row), row);
      const remaining = `${10 * random.whole(1, 9)} min`;
      return { ...operation, actual: { start: row.startDate, machine: row.machine, remaining } };
    });
    return { ...job, operations };
  });
  const isOpen = ({ operations }) => operations.length > 0;
  return { open: left.filter(isOpen), done: left.filter((job) => !isOpen(job)).map(({ id }) => id), running };
}

test.each([1, 2])("fortnight %i: no started work moves, no order is lost, and every plan passes", async (seed) => {
  const random = new Random(seed);
  let jobs = Array.from({ length: 24 }, (_, k) => orderOn(0, `first ${k}`, random, 1 + (k % 4)));
  const breaks = { P1: [], P2: [] };
  let plan = await solve(plantOn(0, jobs, breaks), { workLimit: 150 });
  expectChecked(plantOn(0, jobs, breaks), plan);
  const seen = { running: 0, done: 0, slipped: 0 };
  for (const day of WORKDAYS) {
    const now = Date.parse(`${at(day, "09:00").replace(" ", "T")}+0${day > 6 ? 2 : 1}:00`);
    const { open, done, running } = exportAt(now, jobs, plan, random);
    const arrivals = Array.from({ length: 6 }, (_, k) =>
      orderOn(day, `day ${day}, ${k}`, random, k === 0 ? 1 : undefined),
    );
    if (day % 3 === 2) breaks[day % 2 ? "P1" : "P2"].push([at(day, "09:00"), at(day + random.whole(1, 4), "08:00")]);
    jobs = [...open, ...arrivals];
    plan = await replanned(plantOn(day, jobs, breaks), plan, {
      now: at(day, "09:00"),
      freeze: "1 h",
      moveCost: 2,
      workLimit: 150,
    });

    const steps = jobs.flatMap(({ id, operations }) => operations.map((operation) => `${id} ${operation.id}`));
    expect(plan.schedule.map(keyOf).sort()).toEqual(steps.sort());
    expect(plan.replan).toMatchObject({ added: arrivals.map(({ id }) => id), cancelled: [] });
    expect(plan.replan.finished.toSorted()).toEqual(done.sort());
    for (const row of plan.schedule) {
      const { machine, startDate } = running.get(keyOf(row)) ?? {};
      if (machine) expect(row).toMatchObject({ machine, startDate });
      else expect(Date.parse(row.startDate)).toBeGreaterThan(now - MINUTE);
    }
    seen.running += running.size;
    seen.done += done.length;
    seen.slipped += Number(/was to start by now/.test(plan.warnings));
  }
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(3);
});
