// The spellings of dates, times, spans and numbers in exports, and those that must not be guessed.
import { describe, expect, test } from "vitest";
import { solve } from "../../src/index.ts";
import { fixture, jobsOf, notesOf, problemOf, reading } from "./support.js";

const START = { planStart: "2027-03-01" };
const BERLIN = { ...START, timeZone: "Europe/Berlin" };
const SHIFTS = { "shifts.csv": "Days,From,To\nMon-Fri,06:00,14:00" };
const sample = (name) => fixture(`cells/${name}`);
const fieldOf = (field, ...input) => jobsOf(...input).map((job) => job[field]);
const table = (header, ...rows) => [header, ...rows].join("\n");
const duesOf = (header, cells, options = START) =>
  fieldOf("due", table(`Duration;${header}`, ...cells.map((cell) => `1 h;${cell}`)), options);

describe("dates", () => {
  test.each([
    "2. März 2027",
    "Di., 02.03.2027",
    "Dienstag, den 2. Mrz 2027",
    "2 de marzo de 2027",
    "mar 2 mar 2027",
    "Mar 2, 2027",
    "mar. 02.03.27",
    "mardi 2 mars 2027",
    "terça-feira, 2 de março de 2027",
    "02MAR2027",
    "02/mar/27",
    "2027 Mar 2",
  ])("%s is the day", (cell) => expect(duesOf("Due", [cell])).toEqual(["2027-03-02"]));

  test("every month is known in five languages", () => {
    for (const locale of ["en-GB", "de", "es", "fr", "pt-BR"]) {
      for (const month of ["long", "short"]) {
        const format = new Intl.DateTimeFormat(locale, {
          weekday: month,
          day: "numeric",
          month,
          year: "numeric",
          timeZone: "UTC",
        });
        const days = Array.from({ length: 12 }, (_, k) => new Date(Date.UTC(2028, k, k + 1)));
        expect(duesOf("Due", days.map(format.format))).toEqual(days.map((day) => day.toISOString().slice(0, 10)));
      }
    }
  });

  test.each([
    ["02.03.2027 14:30 Uhr", ""],
    ["2.3.2027, 14.30", ""],
    ["2 mars 2027 à 14h30", ""],
    ["2 de marzo de 2027 a las 2:30 p. m.", ""],
    ["02MAR27:14:30:00", ""],
    ["02-MAR-27 02.30.00.000000 PM", ""],
    ["20270302143000", ""],
    ["2027-03-02-14.30.00.000000", ""],
    ["2027-03-02 14:30:00.123456", ""],
    ["20270302T143000Z", "Z"],
    ["Tue Mar 02 14:30:00 CET 2027", "+01:00"],
    ["Tue, 02 Mar 2027 14:30:00 +0100", "+0100"],
    ["2027-03-02 14:30 GMT-6", "-06"],
  ])("%s is the time", (cell, offset) => expect(duesOf("Due", [cell], BERLIN)).toEqual([`2027-03-02 14:30${offset}`]));

  test("a database's empty date is no date", () => {
    const cells = ["2027-03-02", "00.00.0000", "0000-00-00 00:00:00", "NULL"];
    expect(duesOf("Due", cells)).toEqual(["2027-03-02", undefined, undefined, undefined]);
  });
});

describe("a format in the header", () => {
  test("tells minutes and seconds from hours and minutes", () => {
    expect(fieldOf("duration", sample("minutes-seconds.csv"), START)).toEqual(["750 s", "45 min"]);
    const under = (format) => fieldOf("duration", `Duration ${format},Due\n12:30,2027-03-02`, START)[0];
    expect(["[m:ss]", "(hh:mm)", "(h:mm:ss)"].map(under)).toEqual(["750 s", "750 min", "750 min"]);
  });

  test.each([
    ["MM/DD/YYYY", "03/04/2027", "2027-03-04"],
    ["dd-mm-yy", "03-04-27", "2027-04-03"],
    ["mm.dd.yyyy", "03.04.2027", "2027-03-04"],
    ["TT/MM/JJJJ", "03/04/2027", "2027-04-03"],
    ["jj/mm/aaaa", "03/04/2027", "2027-04-03"],
    ["aa/mm/dd", "27/03/04", "2027-03-04"],
    ["yymmdd", "270304", "2027-03-04"],
    ["ddmmyyyy", "3042027", "2027-04-03"],
  ])("%s gives the order of %s", (format, cell, due) => {
    const header = `Due (${format})`;
    expect(duesOf(header, [cell], { ...START, columns: [["due", header]] })).toEqual([due]);
  });

  test("goes before other cells, and the option before it", () => {
    expect(fieldOf("due", sample("date-order-in-header.csv"), START)).toEqual(["2027-03-04", "2027-03-05"]);
    expect(fieldOf("due", sample("date-order-in-header.csv"), { ...START, dateOrder: "dmy" })[0]).toBe("2027-04-03");
  });
});

test("a part number does not decide the order of dates", () => {
  for (const due of ["03/04/2027", "03-04-27"]) {
    expect(() => jobsOf(`Duration,Due,Part\n1 h,${due},14-02-10`, START)).toThrow("cannot be told apart");
  }
  expect(duesOf("Due", ["03-04-27", "14-04-27"])[0]).toBe("2027-04-03");
});

describe("a date without a year", () => {
  test("is refused, with or without a plan start", () => {
    for (const options of [{}, START])
      expect(() => jobsOf(sample("no-year.csv"), options)).toThrow(/"28.12", which has no year/);
  });

  test.each([["28.12", "15.11"], ["28.12."], ["12/28"], ["28-Dec"], ["3. März"], ["Dec 28 14:00"]])(
    "such as %s",
    (...cells) => {
      expect(() => jobsOf(table("Duration (h);Due", ...cells.map((cell) => `1;${cell}`)))).toThrow("has no year");
    },
  );

  test("is not seen in decimals", () => {
    expect(fieldOf("due", "p,d\n1,28.12\n2,15.5")).toEqual([28.12, 15.5]);
    expect(fieldOf("due", sample("no-year.csv"), { decimal: "point" })).toEqual([28.12, 15.01, 2.01]);
  });
});

describe("time zones", () => {
  test("midnights are whole days, by their own clock or by the plant's", () => {
    const { problem, warnings } = reading(sample("midnight-with-offset.csv"), START, SHIFTS);
    expect([problem.jobs.map(({ due }) => due), warnings]).toEqual([["2027-03-02", "2027-03-03"], []]);
    expect(duesOf("Due", ["2027-03-02T00:00:00.000Z"])).toEqual(["2027-03-02"]);
    expect(duesOf("Due", ["2027-03-01T23:00:00Z", "2027-04-01T22:00:00Z"], BERLIN)).toEqual([
      "2027-03-02",
      "2027-04-02",
    ]);
    expect(duesOf("Due", ["2027-03-02 00:00", "2027-03-02 8am"])[0]).toBe("2027-03-02 00:00");
  });

  test("an offset needs the plant's zone beside shifts, and is a doubt without them", () => {
    const content = sample("offset-without-zone.csv");
    expect(() => jobsOf(content, START, SHIFTS)).toThrow(/row 2.*offset.*--time-zone/);
    expect(() => jobsOf("Duration,Due\n1 h,2027-03-02T14:00Z", START, SHIFTS)).toThrow("--time-zone");
    expect(reading(content, START).warnings).toEqual([expect.stringContaining("--time-zone")]);
    expect(reading(content, { ...START, timeZone: "America/Chicago" }, SHIFTS).warnings).toEqual([]);
  });

  test.each(["BST", "AST", "ist", "CST", "EST", "CEST"])("%s is no zone's name", (timeZone) => {
    expect(() => duesOf("Due", ["2027-03-02"], { timeZone })).toThrow(/--time-zone is .*"Europe\/London"/);
  });

  test("nor is an abbreviation one in a cell or in JSON", async () => {
    expect(() => duesOf("Due", ["2027-03-02 14:30 BST"])).toThrow(/"BST" names no one time zone/);
    await expect(solve({ ...START, timeZone: "BST", jobs: [] })).rejects.toThrow("Europe/London");
    for (const timeZone of ["CET", "GMT", "Egypt"])
      expect(problemOf("p,d\n1 h,", { ...START, timeZone }).timeZone).toBe(timeZone);
  });
});

describe("numbers", () => {
  test("an accountant's dash is 0", () => {
    expect(jobsOf(sample("accounting.csv"), START)[0]).toMatchObject({ earlyWeight: 0, tardyWeight: 1200 });
    const cells = ["$ -", "-   €", "-", "R$ 12,50", "12,- €", "EUR 12", "12 USD"];
    const content = table("p;d;Late cost", ...cells.map((cell) => `1;1;${cell}`));
    expect(fieldOf("tardyWeight", content)).toEqual([0, 0, 0, 12.5, 12, 12, 12]);
  });

  test("brackets are a minus, and a bare dash is no duration", () => {
    expect(() => jobsOf("p;d;Late cost\n1;1;($5.00)")).toThrow("must be 0 or more");
    expect(() => jobsOf("p,d\n-,1")).toThrow("not a number");
  });

  test("1.200 is never a decimal in silence where a point may mark thousands", () => {
    expect(() => jobsOf(sample("german-thousands.tsv"), START)).toThrow("--decimal");
    expect(jobsOf(sample("german-thousands.tsv"), { ...START, decimal: "comma" })[0].duration).toBe("20 h");
    for (const content of ["Duration (min)\tDue\n1.200\t2027-03-27", "Duration (min),Due\n1.200,27.03.2027"]) {
      expect(reading(content, START).warnings).toEqual([expect.stringMatching(/"1.200".*--decimal comma/)]);
    }
    expect(reading("Duration (min)\tDue\n1.200\t2027-03-27\n1.5\t", START).warnings).toEqual([]);
  });
});

describe("spans", () => {
  const durationOf = (cell) => jobsOf(`Duration (h);Due\n${cell};2027-03-02`, START)[0].duration;

  test.each(["1,5 Std.", "90 Minuten", "1 hora 30 minutos", "1h30", "1 heure 30 mn", "PT1H30M", "5400 seg"])(
    "%s is an hour and a half",
    (cell) => expect(durationOf(cell)).toBe("90 min"),
  );

  test.each([
    ["0.33333333", "20 min", "to the nearest second"],
    ["0.16666667", "10 min", "to the nearest second"],
    ["7.142857 h", "429 min", "up to whole minutes"],
    ["0.0142857", "52 s", "up to whole seconds"],
  ])("%s is rounded to %s, with a note", (cell, duration, how) => {
    expect(durationOf(cell)).toBe(duration);
    expect(notesOf(`Duration (h);Due\n${cell};2027-03-02`, START)).toContain(`are rounded ${how}`);
  });
});

test("a duration that is too fine is rounded up to the time step, if there is one", () => {
  const settings = { "settings.csv": "Time step,15 min" };
  expect(jobsOf("Duration (h),Due\n7.142857,2027-03-02", START, settings)[0].duration).toBe("435 min");
});

describe("weekdays", () => {
  const daysOf = (...cells) => {
    const shifts = table("Days;From;To", ...cells.map((cell) => `${cell};6 Uhr;14h30`));
    return problemOf("p,d\n1 h,", START, { "shifts.csv": shifts }).shifts.map(({ days }) => days);
  };

  test.each([
    "Mo-Fr",
    "Montag bis Freitag",
    "de lunes a viernes",
    "L-V",
    "du lundi au vendredi",
    "Seg a Sex",
    "2ª a 6ª",
    "segunda-feira a sexta-feira",
    "dias úteis",
  ])("%s is the working week", (cell) => expect(daysOf(cell)[0]).toMatch(/^Mon?-Fri?$/));

  test("the column tells the language of a short name", () => {
    expect(daysOf("Mo, Di und Mi", "Do")).toEqual(["Mon, Tue, Wed", "Thu"]);
    expect(daysOf("Lu-Vi", "Sá y Do")).toEqual(["Mon-Fri", "Sat, Sun"]);
    expect(() => daysOf("Sa-Di")).toThrow("Sat-Tue in one language and Sat-Sun in another");
  });
});
