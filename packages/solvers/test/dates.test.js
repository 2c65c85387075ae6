import { describe, expect, test } from "vitest";
import { instanceOf } from "../src/engine/run.ts";
import { bound, check, InputError, methods, solve, time, timeFormatOf } from "../src/index.ts";
import { exportModel } from "../src/mip/index.ts";
import { validate } from "../src/model/validate.ts";

const LIMIT = { workLimit: 30 };
// In Berlin the clocks skip 02:00 to 03:00 on Sunday 2026-03-29, and repeat it on Sunday 2026-10-25.
const berlin = (planStart, jobs, rest) => ({ planStart, timeZone: "Europe/Berlin", jobs, ...rest });
const numbers = (job, rest) =>
  validate(berlin("2026-03-27 06:00", [{ duration: "1 h", ...job }], rest)).problem.jobs[0];
const DAYS = [{ days: "Mon-Fri", from: "06:00", to: "14:00" }];
const NIGHTS = [{ days: "Fri-Sun", from: "22:00", to: "06:00" }];

async function datesOf(problem) {
  const result = await time(problem);
  expect(check(problem, result)).toMatchObject({ valid: true, cost: result.cost });
  return result.schedule.flatMap(({ startDate, endDate }) => [startDate, endDate].map((date) => date.slice(5)));
}

test.each([
  ["90 min", 90],
  ["1.5 h", 90],
  ["1,5h", 90],
  ["1:30", 90],
  [" 1 Hour 30 Minutes ", 90],
  ["36:00:00", 2160],
  ["2 d", 2880],
  [0, 0],
])("the span %j is %d minutes", (duration, minutes) => expect(numbers({ duration }).duration).toBe(minutes));

test("a day without a time is its beginning, its end, or all of it", () => {
  const day = "2026-03-29";
  // That day begins 42 hours after the plan start and has 23 hours.
  expect(numbers({ release: day, deadline: day, due: day })).toMatchObject({
    release: 42 * 60,
    deadline: 65 * 60,
    due: [42 * 60, 65 * 60],
  });
  expect(numbers({ due: "2026-03-26T12:00:00Z", release: "2020-01-01" })).toMatchObject({ due: -17 * 60, release: 0 });
});

test("the default zone is UTC, and a time that needs seconds changes the unit", async () => {
  const result = await solve({ planStart: "2026-03-29", jobs: [{ duration: "20 s", due: "2026-03-29 02:30" }] });
  expect(result).toMatchObject({ timeZone: "UTC", timeUnit: "second", planStart: "2026-03-29T00:00:00Z", cost: 0 });
  expect(result.schedule[0]).toMatchObject({ start: 8980, startDate: "2026-03-29T02:29:40Z" });
});

test.each([
  [{}, 3],
  [{ weightsPer: "minute" }, 180],
  [{ weightsPer: "day" }, 0.125],
  [{ penalty: "squared" }, 4.5],
  [{ penalty: "count" }, 2],
])("90 minutes late at the weight 2 with %j costs %d, in whole units inside", async (rest, cost) => {
  const problem = berlin("2026-03-27", [{ duration: "2 h", due: "2026-03-27 00:30", tardyWeight: 2 }], rest);
  expect(await solve(problem)).toMatchObject({ status: "optimal", cost, lowerBound: cost });
  expect((await bound(problem)).lowerBound).toBeCloseTo(cost, 9);
  expect(instanceOf(validate(problem)).wholeCosts).toBe(true);
});

describe("clock changes", () => {
  test.each([
    ["2026-03-28 22:00", "7 h", "03-29T06:00:00+02:00"],
    ["2026-03-28 22:00", "8 h", "03-29T23:00:00+02:00"],
    ["2026-10-24 22:00", "9 h", "10-25T06:00:00+01:00"],
    ["2026-10-24 22:00", "5 h", "10-25T02:00:00+01:00"],
    ["2026-10-25 03:00", "4 h", "10-25T23:00:00+01:00"],
  ])("on night shifts from %s, %s of work end at %s", async (planStart, duration, end) => {
    expect((await datesOf(berlin(planStart, [{ duration }], { shifts: NIGHTS })))[1]).toBe(end);
  });

  test("shifts that meet at a skipped or repeated time leave no gap", () => {
    const shifts = [
      { days: "Mon-Sun", from: "02:30", to: "14:00" },
      { days: "Mon-Sun", from: "14:00", to: "02:30" },
    ];
    for (const planStart of ["2026-03-27", "2026-10-23"]) {
      expect(validate(berlin(planStart, [{ duration: "100 h" }], { shifts })).machines[0].breaks).toBeUndefined();
    }
  });

  test("a shift begins when the clock first reaches its time", async () => {
    const shifts = [{ days: "Sun", from: "02:30", to: "05:00" }];
    const startOn = async (day) => (await datesOf(berlin(day, [{ duration: "1 h" }], { shifts })))[0];
    expect(await startOn("2026-03-29")).toBe("03-29T03:00:00+02:00");
    expect(await startOn("2026-10-25")).toBe("10-25T02:30:00+02:00");
  });

  test("a day whose midnight is skipped begins at one", async () => {
    const result = await time({ planStart: "2026-09-06", timeZone: "America/Santiago", jobs: [] });
    expect(result.planStart).toBe("2026-09-06T01:00:00-03:00");
  });

  test("a repeated time is shown with its offset", async () => {
    const { showTime } = timeFormatOf(await time(berlin("2026-10-25", [])));
    expect([90, 150, 210].map(showTime)).toEqual(
      ["01:30", "02:30+02:00", "02:30+01:00"].map((t) => `Sun 2026-10-25 ${t}`),
    );
  });
});

describe("the calendar", () => {
  test("work pauses over a weekend, a holiday and a machine's own break", async () => {
    const machines = [{ id: "M", breaks: [["2026-04-01", "2026-04-01"]] }];
    const problem = berlin("2026-03-27", [{ duration: "9 h" }], {
      shifts: DAYS,
      holidays: [["2026-03-30", "2026-03-31"]],
      machines,
    });
    expect(await datesOf(problem)).toEqual(["03-27T06:00:00+01:00", "04-02T07:00:00+02:00"]);
  });

  test("a holiday takes away the night shift that begins on it, and not the one that ends on it", async () => {
    const problem = berlin("2026-05-01", [{ duration: "9 h" }], { shifts: NIGHTS, holidays: ["2026-05-02"] });
    expect(await datesOf(problem)).toEqual(["05-01T22:00:00+02:00", "05-03T23:00:00+02:00"]);
  });

  test("a job that may not pause goes to the machine whose shift is long enough", async () => {
    const shifts = [...DAYS, { days: "Thu", from: "14:00", to: "22:00", machines: ["M2"] }];
    const problem = berlin("2026-03-27", [{ duration: "10 h", pausable: false }], { shifts, machines: 2 });
    const [row] = (await solve(problem, LIMIT)).schedule;
    expect(row).toMatchObject({ machine: "M2", startDate: "2026-04-02T06:00:00+02:00" });
  });

  test.each([solve, time])("shifts are laid out further for a schedule that wastes them", async (method) => {
    // Only one job fits into a week, so the estimate from the amount of work is far too short.
    const shifts = [...DAYS, { days: "Mon", from: "14:00", to: "16:00" }];
    const jobs = Array.from({ length: 6 }, () => ({ duration: "9 h", pausable: false, completionWeight: 1 }));
    const problem = berlin("2026-06-01", jobs, { shifts });
    expect(validate(problem).dating.until).toBeLessThan(21 * 1440);
    const result = await method(problem, LIMIT);
    expect(result.schedule.at(-1).endDate).toBe("2026-07-06T15:00:00+02:00");
    expect(check(problem, result).valid).toBe(true);
  });

  test("dates for which nothing waits do not stretch the calendar", () => {
    const jobs = [{ duration: "1 h", deadline: "9999-12-31", due: "2099-01-01", tardyWeight: 1 }];
    expect(validate(berlin("2026-03-27", jobs, { shifts: DAYS })).machines[0].breaks.length).toBeLessThan(4);
  });
});

describe("plans in dates", () => {
  const problem = berlin("2026-03-27 06:00", [{ id: "A", duration: "2 h", due: "2026-03-27 10:00" }], { shifts: DAYS });
  const plan = (row, rest) => ({ schedule: [{ job: "A", ...row }], ...rest });

  test("check and start take rows with a date alone", async () => {
    expect(check(problem, plan({ startDate: "2026-03-27 07:30" }))).toMatchObject({ valid: true, cost: 0.5 });
    const start = plan({ startDate: "2026-03-27 08:00" });
    expect(await solve(problem, { start, workLimit: 0 })).not.toHaveProperty("warnings");
  });

  test("numbers count from the plan's own start", () => {
    expect(check(problem, plan({ start: 1560 }, { planStart: "2026-03-26 06:00" })).cost).toBe(0);
  });

  test.each([
    [{ startDate: "2027-03-27 08:00" }, "starts at Sat 2027-03-27 08:00 and runs into a break"],
    [{ startDate: "2026-03-26 08:00" }, "starts at Thu 2026-03-26 08:00, before planStart Fri 2026-03-27 06:00"],
    [{ startDate: "2026-03-27 13:00", endDate: "2026-03-27 15:00" }, "ends at Mon 2026-03-30 07:00, not at Fri"],
  ])("the fault of %j is told in dates", (row, fault) => expect(check(problem, plan(row)).fault).toContain(fault));

  test("a number and a date that disagree are refused", () => {
    const edited = plan({ start: 0, startDate: "2026-03-27 08:00" });
    expect(() => check(problem, edited)).toThrow("but start is 0, which is Fri 2026-03-27 06:00");
  });

  test("the quoted date comes back as a date", async () => {
    const quoting = berlin("2026-03-27", [{ duration: "1 h" }, { duration: "2 h" }], { quoteDue: { weight: 0.1 } });
    const result = await solve(quoting, LIMIT);
    expect(result).toMatchObject({ due: 120, dueDate: "2026-03-27T02:00:00+01:00", cost: 1.4 });
    expect(check(quoting, { ...result, due: undefined }).valid).toBe(true);
  });

  test("methods and the export of a model take a dated problem", () => {
    const plain = { ...problem, shifts: undefined, timeStep: "30 min" };
    expect(methods(plain).map(({ name }) => name)).toContain("mip-time-indexed");
    expect([...exportModel(plain, "time-indexed")].join("")).toMatch(/minimize/i);
  });
});

test.each([
  [{ duration: 90 }, {}, 'job "1": duration is 90, which has no unit; write "90 min"'],
  [{ duration: undefined }, { shifts: DAYS }, "duration is missing"],
  [{ pin: { start: "2026-03-26 08:00" } }, {}, "pin.start is Thu 2026-03-26 08:00, which is before planStart"],
  [{ duration: "1,500 min" }, {}, "whose comma may mark decimals or thousands"],
  [{ duration: "30 min 1 h" }, {}, "which is not a span of time"],
  [{ duration: "1 d" }, { shifts: DAYS }, "give the working time in hours"],
  [{ duration: "9 h", pausable: false }, { shifts: DAYS }, 'machine "M1" works at most 8 h at a stretch'],
  [{ duration: "50 min" }, { timeStep: "15 min" }, "not a multiple of timeStep 15 min"],
  [{ due: "03/04/2026" }, {}, 'due is "03/04/2026", which is not a date with the year first'],
  [{ due: "2026-02-29" }, {}, "a day that the calendar does not have"],
  [{ due: 5 }, {}, "due is 5; it must be a date"],
  [{ due: "2026-03-29 02:30" }, {}, "the next that exists is Sun 2026-03-29 03:00"],
  [{ due: "2026-10-25 02:30" }, {}, "add +02:00 for the first or +01:00 for the second"],
  [{ due: "2099-01-01" }, { shifts: DAYS }, 'job "1" has the date Thu 2099-01-01 00:00, more than 30 years'],
  [{ deadline: "2026-03-26" }, {}, "which is before planStart Fri 2026-03-27 06:00"],
  [{ pin: { start: "2026-03-28" } }, {}, "which has no time of day"],
  [{}, { timeZone: "local" }, 'timeZone is "local", which is no time zone'],
  [{}, { shift: [] }, 'did you mean "shifts"'],
  [{}, { shifts: [{ ...DAYS[0], days: "Mo-Fx" }] }, 'shifts[0].days is "Mo-Fx"'],
  [{}, { shifts: [{ ...DAYS[0], machines: ["M3"] }] }, '"M3", which is not in machines'],
  [{}, { machines: 2, shifts: [{ ...DAYS[0], machines: ["M1"] }] }, 'machine "M2": no entry of shifts is for it'],
  [{}, { holidays: ["2026-04-03 12:00"] }, "a holiday is a whole day"],
])("a job with %j in a problem with %j is refused", (job, rest, message) => {
  const problem = berlin("2026-03-27 06:00", [{ duration: "1 h", ...job }], rest);
  expect(() => methods(problem)).toThrow(InputError);
  expect(() => methods(problem)).toThrow(message);
});

test("dates without a plan start ask for one", () => {
  expect(() => validate({ jobs: [{ duration: "1 h" }] })).toThrow("dates and units need a plan start");
});

test("the result of a numeric problem may use the names of the dated fields for data of its own", () => {
  const result = { timeUnit: "hours", schedule: [{ job: 1, start: 0, startDate: 7 }] };
  expect(check({ jobs: [{ duration: 1 }] }, result).valid).toBe(true);
});
