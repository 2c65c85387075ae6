// Plant rules in dates and units, shifts by date, and the shifts of resources.
import { describe, expect, test } from "vitest";
import { instanceOf } from "../src/engine/run.ts";
import { bound, check, InputError, methods, solve, time } from "../src/index.ts";
import { exportModel } from "../src/mip/index.ts";
import { validate } from "../src/model/validate.ts";
import { explain, replan } from "../src/planning/index.ts";

const LIMIT = { workLimit: 20 };
const SEVERAL_RUNS = { workLimit: 100 };
// The plan starts on a Friday, and the clocks go forward on the Sunday after.
const plant = (jobs, rest) => ({ planStart: "2026-03-27 06:00", timeZone: "Europe/Berlin", jobs, ...rest });
const DAYS = { days: "Mon-Fri", from: "06:00", to: "14:00" };
const SATURDAY = { date: "2026-03-28", from: "06:00", to: "14:00" };
const OVERTIME = { date: "2026-04-01", from: "14:00", to: "18:00" };
const crew = (shifts, rest) => ({ resources: [{ id: "c", kind: "crew", shifts, ...rest }] });
const copies = (length, job) => Array.from({ length }, () => job);
const on = (machine, duration, rest) => ({ machine, duration, ...rest });
const only = (machine, shift) => ({ ...shift, machines: [machine] });
const datesOf = ({ schedule }) =>
  schedule.flatMap((row) => [row.startDate, row.endDate].map((date) => date.slice(5, 16)));

async function solved(problem, method = solve, limit = LIMIT) {
  const result = await method(problem, limit);
  expect(check(problem, result)).toMatchObject({ valid: true, cost: result.cost });
  return result;
}

describe("the times and prices of rules", () => {
  const first = on("M1", "1 h", {
    id: "10",
    setup: { M1: "20 min" },
    minWait: "2 d",
    maxWait: "3 d",
    waitWeight: 6,
    release: "2026-03-28",
    pin: { start: "2026-03-30 07:00" },
    after: [{ job: "A", minWait: "1:30", waitWeight: 3 }],
  });
  const problem = plant(
    [
      { id: "A", duration: "1 h", setup: "5 min", minWait: "10 min", family: "x" },
      { operations: [first, on("M1", "1 h")], family: "x" },
    ],
    {
      shifts: [DAYS],
      makespanWeight: 12,
      machines: [{ id: "M1", costRate: 1, setups: { families: ["x"], times: [["1 h"]], costs: [[7]] } }],
    },
  );

  test("become minutes, and prices per minute", () => {
    expect(validate(problem).problem).toMatchObject({
      makespanWeight: 0.2,
      machines: [{ costRate: 1 / 60, setups: { times: [[60]], costs: [[7]] } }],
      jobs: [
        { setup: 5, minWait: 10 },
        {
          operations: [
            {
              id: "10",
              setup: { M1: 20 },
              minWait: 2880,
              maxWait: 4320,
              waitWeight: 0.1,
              release: 18 * 60,
              pin: { start: 72 * 60 },
              after: [{ job: "A", minWait: 90, waitWeight: 0.05 }],
            },
            {},
          ],
        },
      ],
    });
    expect(first.after[0]).toEqual({ job: "A", minWait: "1:30", waitWeight: 3 });
  });

  test("are whole inside, all in the same unit", () => {
    const { wholeCosts, costScale, rules } = instanceOf(validate(problem));
    expect(wholeCosts).toBe(true);
    const prices = [rules.stations[0].costRate, rules.makespanWeight, rules.changeovers[0].costs[0] / 60];
    expect(prices.map((price) => (60 * price) / costScale)).toEqual([1, 12, 7]);
  });

  test("a wait in seconds changes the unit", () => {
    expect(validate(plant([{ duration: "1 h", minWait: "90 s" }])).timeline.unit).toBe("second");
  });
});

describe("the shifts of a resource", () => {
  const resourceOf = (shifts, own, rest) =>
    validate(plant([{ duration: "1 h", uses: { c: 1 } }], { ...crew(shifts, own), ...rest })).problem.resources[0];

  test("add up where they overlap, and their most is the capacity", () => {
    const { capacity, periods } = resourceOf([
      { ...DAYS, capacity: 2 },
      { days: "Fri", from: "12:00", to: "16:00" },
    ]);
    expect(capacity).toBe(3);
    expect(periods).toEqual([
      [0, 360, 2],
      [480, 600, 1],
      [600, 71 * 60, 0],
    ]);
  });

  test("have the resource's capacity by default, and none on a holiday but by date", () => {
    const shifts = [DAYS, { date: "2026-03-27", from: "08:00", to: "09:00", capacity: 1 }];
    expect(resourceOf(shifts, { capacity: 3 }, { holidays: ["2026-03-27"] }).periods.slice(0, 2)).toEqual([
      [0, 120, 0],
      [120, 180, 1],
    ]);
  });

  test("work and changeovers run only while machine and crew are there", async () => {
    const job = { duration: "3 h", setup: "30 min", uses: { c: 1 }, setupUses: { c: 1 }, completionWeight: 1 };
    const problem = plant([job], { shifts: [DAYS], ...crew([{ days: "Tue", from: "12:00", to: "20:00" }]) });
    const result = await solved(problem);
    expect(datesOf(result)).toEqual(["03-31T12:30", "04-07T13:30"]);
    expect(result.schedule[0].setupStartDate).toBe("2026-03-31T12:00:00+02:00");
  });

  test("a claim may give the start of a changeover as a date, and is followed to its end", () => {
    const job = { duration: "9 h", setup: "30 min", uses: { c: 1 }, setupUses: { c: 1 }, completionWeight: 1 };
    const problem = plant([job], { shifts: [DAYS], ...crew([{ days: "Fri", from: "13:00", to: "20:00" }]) });
    const verdict = (row) => check(problem, { schedule: [{ job: 1, startDate: "2026-03-27 13:30", ...row }] });
    // Nine Fridays later at 13:30, less the hour that the clocks skip.
    expect(verdict({ setupStartDate: "2026-03-27 13:00" })).toMatchObject({ valid: true, cost: 9 * 168 + 6.5 });
    expect(verdict({ setupStartDate: "2026-03-27 13:10" }).feasible).toBe(false);
    expect(() => verdict({ setupStart: 0, setupStartDate: "2026-03-27 13:00" })).toThrow("but setupStart is 0");
  });

  test("an operation leaves out the machine whose hours its crew never meets", async () => {
    const night = { days: "Mon-Fri", from: "22:00", to: "06:00" };
    const shifts = [only("M1", DAYS), only("M2", night)];
    const result = await solved(
      plant([{ duration: "1 h", uses: { c: 1 } }], { machines: 2, shifts, ...crew([night]) }),
    );
    expect(result.schedule[0].machine).toBe("M2");
  });
});

describe("shifts by date", () => {
  const twoMachines = { machines: 2, shifts: [only("M1", SATURDAY), only("M2", DAYS)] };
  const route = { operations: [on("M1", "3 h"), on("M2", "1 h")] };
  const CAUSE = 'machine "M1" has no shift after Sat 2026-03-28 14:00';

  test("add their hours to the week's, on a holiday too", async () => {
    const rest = { shifts: [DAYS, { date: "2026-03-30", from: "22:00", to: "01:00" }], holidays: ["2026-03-30"] };
    expect(datesOf(await solved(plant([{ duration: "10 h" }], rest), time))).toEqual(["03-27T06:00", "03-31T00:00"]);
  });

  test("make room for work that may not pause", async () => {
    const result = await solved(plant([{ duration: "10 h", pausable: false }], { shifts: [DAYS, OVERTIME] }));
    expect(result.schedule[0].startDate).toMatch(/^2026-04-01/);
  });

  test.each([
    ["one job", plant([{ duration: "9 h" }], { shifts: [SATURDAY] }), 'job "1" does not fit'],
    ["many routes", plant(copies(30, route), twoMachines), 'jobs "1", "2" and "3" do not all fit'],
    ["a late release", plant([{ ...route, release: "2026-03-29" }], twoMachines), 'job "1" does not fit'],
  ])("alone leave no plan for %s", async (_, problem, subject) => {
    const reason = `${subject} into the working hours: ${CAUSE}`;
    expect(await solve(problem, LIMIT)).toMatchObject({ status: "infeasible", reason });
    expect(await bound(problem, LIMIT)).toMatchObject({ lowerBound: null, reason });
    expect((await explain(problem, undefined, LIMIT)).jobs[0].text).toMatch(
      /of work(, is released at [^;,]*)?; machine "M1"/,
    );
  });

  test("of a crew run out too", async () => {
    const result = await solve(plant(copies(30, { duration: "9 h", uses: { c: 1 } }), crew([SATURDAY])), LIMIT);
    expect(result.status).toBe("infeasible");
    expect(result.reason).toMatch(/job "1".*crew "c" has no shift after Sat 2026-03-28 14:00/);
  });

  test("what does not fit is rejected if it may be, or goes to another machine", async () => {
    expect(await solved(plant(copies(3, { ...route, rejectCost: 5 }), twoMachines))).toMatchObject({ cost: 5 });
    const { schedule } = await solved(plant(copies(4, { duration: "5 h", completionWeight: 1 }), twoMachines));
    expect(schedule.filter(({ machine }) => machine === "M1")).toHaveLength(1);
  });

  test.each([
    [{ shifts: [SATURDAY] }, "2026-03-28 12:00"],
    [{ shifts: [SATURDAY] }, "2031-03-28 06:00"],
    [crew([SATURDAY]), "2026-03-28 12:00"],
    [
      {
        shifts: [DAYS],
        ...crew([
          { ...DAYS, days: "Sun" },
          { ...OVERTIME, from: "12:00" },
        ]),
      },
      "2026-04-01 12:00",
    ],
  ])("with %j a check finds no hours from %s", (rest, startDate) => {
    const problem = plant([{ duration: "3 h", uses: rest.resources && { c: 1 } }], rest);
    const { feasible, fault } = check(problem, { schedule: [{ job: 1, startDate }] });
    expect(feasible).toBe(false);
    expect(fault).toMatch(/no (shift|room for it) after/);
  });

  test("replanning keeps to them", async () => {
    const rest = { shifts: [SATURDAY] };
    const old = await solved(plant([{ duration: "5 h", completionWeight: 1 }], rest));
    const again = (duration) => replan(plant([{ duration }], rest), old, { now: "2026-03-28 07:00", ...LIMIT });
    expect(datesOf(await again("8 h"))).toEqual(["03-28T06:00", "03-28T14:00"]);
    expect((await again("9 h")).reason).toBe(`job "1" does not fit into the working hours: ${CAUSE}`);
  });
});

describe("calendars under rules", () => {
  test.each([solve, time])("are laid out further for a schedule that wastes them", async (method) => {
    const job = { duration: "9 h", pausable: false, minWait: "1 h", completionWeight: 1 };
    const problem = plant(copies(12, job), { shifts: [DAYS, { days: "Mon", from: "14:00", to: "16:00" }] });
    expect(
      datesOf(await solved(problem, method, SEVERAL_RUNS))
        .sort()
        .at(-1),
    ).toBe("06-15T15:00");
  });

  test("reach past weeks of subcontracting and waiting", async () => {
    const operations = [on("M1", "2 h", { minWait: "20 d" }), on("out", "700 h"), on("M1", "1 h")];
    const problem = plant([{ operations, completionWeight: 1 }], {
      machines: [{ id: "M1" }, { id: "out", unlimited: true }],
      shifts: [DAYS, { days: "Mon-Sun", from: "00:00", to: "24:00", machines: ["out"] }],
    });
    const result = await solved(problem);
    expect(datesOf(result).slice(2)).toEqual(["04-16T09:00", "05-15T13:00", "05-15T13:00", "05-15T14:00"]);
  });

  test("give no plan in hours that only the end of the layout would open", async () => {
    const job = { id: "A", operations: [on("M1", "1 h", { maxWait: "1 h" }), on("M2", "1 h")] };
    const shifts = [only("M1", { ...DAYS, days: "Mon" }), only("M2", { ...DAYS, days: "Wed" })];
    const none = await solve(plant([job], { shifts }), SEVERAL_RUNS);
    expect(none).toMatchObject({ status: "unknown", schedule: [] });
    expect(none.reason).toContain('fits job "A" into the shifts');
    expect(await solved(plant([{ ...job, rejectCost: 7 }], { shifts }), solve, SEVERAL_RUNS)).toMatchObject({
      cost: 7,
      rejected: ["A"],
    });
  });
});

describe("what knows no rule", () => {
  const jobs = [
    { id: "A", duration: 4, due: 5, tardyWeight: 2, minWait: 3 },
    { id: "B", duration: 2, due: [0, 20], tardyWeight: 1, after: [{ job: "A", waitWeight: 1 }] },
  ];
  const plan = { schedule: [0, 9].map((start, k) => ({ job: jobs[k].id, start })) };

  test("refuses it by name", async () => {
    expect(() => exportModel({ jobs }, "time-indexed")).toThrow("does not handle shortest waits");
  });

  test("or tells only what it can know", async () => {
    const [late] = (await explain({ jobs }, plan, LIMIT)).jobs;
    expect(late).toMatchObject({
      text: "is 2 late: it ends at 4, is complete at 7 and is due at 5",
      cost: 4,
      reasons: [{ kind: "duration", time: 2, text: expect.stringContaining("cannot be complete before 7") }],
      onTime: { status: "infeasible" },
    });
    expect((await explain({ jobs }, plan, { job: "B", ...LIMIT })).jobs[0]).toMatchObject({
      state: "on time",
      cost: 2,
    });
  });

  test("and finds the price of being on time", async () => {
    const tool = { resources: [{ id: "t", kind: "tool" }], machines: 2 };
    const rivals = [1, 3].map((tardyWeight) => ({ duration: 4, due: 4, tardyWeight, uses: { t: 1 } }));
    const [late] = (await explain({ jobs: rivals, ...tool }, undefined, { workLimit: 60 })).jobs;
    expect(late).toMatchObject({ job: "1", reasons: [{ time: 4 }], onTime: { cost: 12, othersPay: 12 } });
  });

  test("takes a link in its long form", async () => {
    const linked = [
      { id: "A", duration: 4 },
      { duration: 2, deadline: 5, after: [{ job: "A" }] },
    ];
    const { jobs: clashing } = await explain({ jobs: linked }, undefined, LIMIT);
    expect(clashing.at(-1).text).toContain('follows "A"');
  });
});

const NIGHTS = [{ days: "Mon-Fri", from: "22:00", to: "05:00" }];

test.each([
  [{ minWait: 5 }, {}, 'job "1": minWait is 5, which has no unit'],
  [{ setup: "1 d" }, crew([DAYS]), "give the working time in hours"],
  [{ after: [{ job: 1, maxWait: "soon" }] }, {}, 'after[0].maxWait is "soon", which is not a span'],
  [{ minWait: "20 min" }, { timeStep: "15 min" }, 'minWait is "20 min", which is not a multiple of timeStep'],
  [
    { duration: undefined, operations: [{ duration: "1 h", pin: { start: "2026-03-26 08:00" } }] },
    {},
    "operations[0].pin.start is Thu 2026-03-26 08:00, which is before planStart",
  ],
  [{}, { shifts: [{ ...DAYS, date: "2026-03-28" }] }, "shifts[0] has both days and date"],
  [{}, { shifts: [{ from: "06:00", to: "14:00" }] }, "shifts[0].days is missing"],
  [{}, crew([{ ...SATURDAY, date: "2026-03-28 06:00" }]), 'resource "c": shifts[0].date is "2026-03-28 06:00"'],
  [
    {},
    crew(undefined, { periods: [] }),
    "periods is []; it must be left out, as the problem has a planStart; use shifts",
  ],
  [{}, crew([{ ...DAYS, capacity: 3 }], { capacity: 2 }), "capacity is 2, but its shifts give 3 at once"],
  [{ uses: { c: 1 } }, { shifts: [DAYS], ...crew(NIGHTS) }, 'uses needs machine "M1" and crew "c" at once, but'],
  [{ setup: "1 h", setupUses: { c: 1 } }, { shifts: [DAYS], ...crew(NIGHTS) }, "whose shifts never meet"],
  [
    { duration: "3 h", pausable: false, uses: { c: 1 } },
    { shifts: [DAYS], ...crew([{ ...DAYS, from: "12:00", to: "20:00" }]) },
    'machine "M1" and crew "c" work together at most 2 h at a stretch',
  ],
  [{ duration: "9 h", uses: { c: 1 } }, crew([DAYS], { kind: "tool" }), 'the shifts of tool "c" last at most 8 h'],
])("a job with %j in a problem with %j is refused", (job, rest, message) => {
  const problem = plant([{ duration: "1 h", ...job }], rest);
  expect(() => methods(problem)).toThrow(InputError);
  expect(() => methods(problem)).toThrow(message);
});

test("the shifts of a resource ask for a plan start", () => {
  expect(() => methods({ jobs: [], ...crew([DAYS]) })).toThrow(/plan ?start/i);
});
