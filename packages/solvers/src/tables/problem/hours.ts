// Working hours, by weekday or by date, and the days and times at which there are none.
import type { DatedProblem, Shift, ShiftHours } from "../../model/dated/problem.ts";
import { DAY, isoWall, MINUTE, parseDate, TextFault } from "../../model/dated/text.ts";
import { Cells, type Time } from "../cell-reader.ts";
import { plainWords } from "../cells/calendar-words.ts";
import { isSerial, looksLikeDate, rewriteTime } from "../cells/dates.ts";
import { weekdaysParser } from "../cells/weekdays.ts";
import type { Column } from "../columns.ts";
import type { Cell, Row, Sheet } from "../files/sheet.ts";
import type { Intake } from "../intake.ts";
import { holds } from "../recognition.ts";
import { Table } from "../table.ts";
import { HOLIDAYS, type SHIFTS } from "../vocabulary/plant-fields.ts";
import { DAY_OFF } from "../vocabulary/values.ts";
import { defined } from "./draft.ts";
import type { Plant } from "./plant.ts";
import type { Resources } from "./resources.ts";

type HoursTable = Table<"date" | "days" | "from" | "to">;
type ShiftTable = Table<keyof typeof SHIFTS>;

const MOST_DAYS_OF_A_SHIFT = 366;
const RANGE = /^(\d\d?(?:[:.h]\d\d)?h? ?(?:[ap]m)?) ?(?:[-–—]|to|bis) ?(\d\d?(?:[:.h]\d\d)?h? ?(?:[ap]m)?)(?:$|[,;/])/i;

const isDate = (cell: Cell): boolean => looksLikeDate(cell) || isSerial(cell);

const isDay = (time: Time): boolean => typeof time === "string" && !parseDate(time).hasTime;

/** A day without a time lasts to its end. */
function endsAfter(to: Time, from: Time): boolean {
  return isDay(to) ? String(to) >= String(from).slice(0, 10) : to > from;
}

/** The stretch between two dates as a shift for each day. */
function shiftsBetween(from: string, to: string): ShiftHours[] {
  const [first, last] = [from, to].map((date) => Date.parse(date.slice(0, 10)));
  if (!endsAfter(to, from) || last - first > MOST_DAYS_OF_A_SHIFT * DAY) {
    throw new TextFault("but a shift must end after it starts, and within a year; correct it");
  }
  if (/[Z+]|:.*-/.test(from + to.slice(10))) throw new TextFault("but shifts are in local time; leave out the offsets");
  const [start, end] = [from.slice(11) || "00:00", to.slice(11) || "24:00"];
  if (last - first === DAY && end <= start) return [{ date: from.slice(0, 10), from: start, to: end }];
  const shifts = Array.from({ length: (last - first) / DAY + 1 }, (_, k) => ({
    date: isoWall(first + k * DAY).slice(0, 10),
    from: k === 0 ? start : "00:00",
    to: first + k * DAY === last ? end : "24:00",
  }));
  return shifts.filter((shift) => shift.from !== shift.to);
}

/** From 8 to 5 is 21 hours, but was more likely meant to end at 17:00. A leading zero or "am" leaves no doubt. */
function doubtNight(cells: Cells, row: Row, start: string, end: string, written: Cell | undefined): void {
  if (end > start || start >= "13:00" || !/^[1-9](?:[:.h]\d\d)?h?$/.test(String(written).trim())) return;
  const evening = `${Number(end.slice(0, 2)) + 12}${end.slice(2)}`;
  if (evening <= start) return;
  cells.doubt(
    `the hours in row ${row.number} run from ${start} through the night to ${end}; write "${evening}" if they end on the same day, or else "${end}"`,
  );
}

/** As in `06:00-12:00, 12:30-15:00`. */
function stretchesIn(cell: Cell, cells: Cells, row: Row): Pick<ShiftHours, "from" | "to">[] {
  return String(cell)
    .split(/[,;/]/)
    .map((part) => {
      const [, from, to] = RANGE.exec(part.trim()) ?? [];
      if (from === undefined) throw new TextFault('which gives no hours; write them as in "06:00-14:00", or "off"');
      const hours = { from: rewriteTime(from.trim()), to: rewriteTime(to.trim()) };
      doubtNight(cells, row, hours.from, hours.to, to);
      return hours;
    });
}

const minutesOf = (clock: string): number => 60 * Number(clock.slice(0, 2)) + Number(clock.slice(3, 5));

/** The time of day at which a shift of this many milliseconds ends. */
function clockAfter(start: string, length: number): string {
  if (length > DAY || length % MINUTE !== 0)
    throw new TextFault("but a shift lasts whole minutes, and at most 24 h; correct it");
  return isoWall(minutesOf(start) * MINUTE + length).slice(11, 16);
}

/** The parts of a shift before and after its break. The second may begin on the next day. */
function aroundBreak(shift: ShiftHours, from: string, to: string): ShiftHours[] {
  const since = (clock: string): number => (minutesOf(clock) - minutesOf(shift.from) + 1440) % 1440;
  if (!(0 < since(from) && since(from) < since(to) && since(to) < (since(shift.to) || 1440)))
    throw new TextFault("but a break must lie inside its shift; correct it");
  const rest = { ...shift, from: to };
  if (minutesOf(to) > minutesOf(shift.from)) return [{ ...shift, to: from }, rest];
  if (shift.date === undefined)
    throw new TextFault("but it is after midnight; give the hours after it in a row of the next days");
  return [
    { ...shift, to: from },
    { ...rest, date: isoWall(Date.parse(shift.date) + DAY).slice(0, 10) },
  ];
}

/**
 * Reads the hours of a row: weekdays or a date with two times of day, two dates with times, or ranges such as
 * `06:00-14:00`, which may stand under their days. A day off has none.
 */
export function hoursReader(table: HoursTable, cells: Cells, length?: Column): (row: Row) => ShiftHours[] {
  const { columns: c } = table;
  if (c.days && !c.date && table.sample(c.days).length > 0 && holds(table.sample(c.days), "date")) {
    const column = c.days;
    table.release("days");
    table.bind("date", column);
  }
  const ranges =
    (c.from ?? c.to)
      ? []
      : table.free.filter((column) => table.sample(column).some((cell) => RANGE.test(String(cell))));
  const isGrid = ranges.length > 0 && !(c.date ?? c.days);
  const parseDays = weekdaysParser(
    isGrid ? ranges.map(({ header }) => header) : table.rows.map((row) => row.cells[c.days?.index ?? -1]),
  );
  const isOff = (row: Row, { index }: Column): boolean => DAY_OFF.test(plainWords(String(row.cells[index] ?? "-")));
  const dayIn = (cell: Cell, column: Column): Pick<ShiftHours, "days" | "date"> =>
    column === c.date || looksLikeDate(cell)
      ? { date: cells.parseDate(cell, column).slice(0, 10) }
      : { days: parseDays(cell) };
  const dayOf = (row: Row, hours: Column): Pick<ShiftHours, "days" | "date"> | undefined => {
    if (isGrid) return cells.read(row, hours, () => dayIn(hours.header, hours));
    const column = (row.cells[c.date?.index ?? -1] === undefined ? c.days : undefined) ?? c.date;
    if (!column) return cells.fault(row, hours, "which has no day; add its date");
    return cells.read(row, cells.needed(row, column, "days, a start and an end"), dayIn);
  };
  for (const column of ranges) table.use(column, "hours");
  if (ranges.length > 0) {
    return (row) =>
      ranges.flatMap((column) => {
        const day = isOff(row, column) ? undefined : dayOf(row, column);
        return (
          (day &&
            cells.read(row, column, (cell) => stretchesIn(cell, cells, row).map((hours) => ({ ...day, ...hours })))) ||
          []
        );
      });
  }
  const from = table.require("from", "From");
  if (length) {
    return (row) => {
      const span = isOff(row, length)
        ? 0
        : cells.read(row, length, (cell) => cells.exactSpan(cell, length.unit, length));
      const day = span ? dayOf(row, from) : undefined;
      const start = day && cells.read(row, cells.needed(row, from, "a start"), rewriteTime);
      const end = start && span && cells.read(row, length, () => clockAfter(start, span));
      return start && end ? [{ ...day, from: start, to: end }] : [];
    };
  }
  const to = table.require("to", "To");
  if (!c.date && table.rows.length > 0 && !table.sample(from).some(isDate)) table.require("days", "Days");
  return (row) => {
    if (isOff(row, from) && isOff(row, to)) return [];
    for (const column of [from, to]) cells.needed(row, column, "days, a start and an end");
    if (isDate(row.cells[from.index] ?? "")) {
      const start = cells.read(row, from, cells.parseDate);
      return (start && cells.read(row, to, (cell) => shiftsBetween(start, cells.parseDate(cell, to)))) || [];
    }
    const day = dayOf(row, from);
    const [start, end] = [from, to].map((one) => cells.read(row, one, rewriteTime));
    if (start && end) doubtNight(cells, row, start, end, row.cells[to.index]);
    return day && start && end ? [{ ...day, from: start, to: end }] : [];
  };
}

/** The rows of a crew go to it. The others are returned, as the shifts of the machines. */
export function readShifts(table: ShiftTable, plant: Plant, resources: Resources, intake: Intake): Shift[] {
  const cells = new Cells(intake, table.sheet);
  const { columns: c } = table;
  if (c.to || !c.from) table.release("length");
  if (!c.breakFrom || !c.breakTo) for (const field of ["breakFrom", "breakTo"] as const) table.release(field);
  const wholeIn = hoursReader(table, cells, c.length);
  const hoursIn = (row: Row): ShiftHours[] => {
    const [whole, { breakFrom, breakTo }] = [wholeIn(row), c];
    if (
      !breakFrom ||
      !breakTo ||
      [breakFrom, breakTo].every(({ index }) => /^[-–—]$/.test(String(row.cells[index] ?? "-")))
    )
      return whole;
    const [from, to] = [breakFrom, breakTo].map((one) =>
      cells.read(row, cells.needed(row, one, "both ends of its break"), rewriteTime),
    );
    return (
      (from && to && cells.read(row, breakFrom, () => whole.flatMap((shift) => aroundBreak(shift, from, to)))) || whole
    );
  };
  if (!table.sample(c.crew).some((cell) => resources.crews.find(String(cell)))) {
    table.excuse("crew");
    table.release("crewSize");
  }
  const shifts = table.rows.flatMap((row) => {
    const crew = cells.read(row, c.crew, (cell) => resources.crews.require(String(cell)));
    const machines = cells.read(row, c.machine, plant.machinesNamed);
    if (crew === undefined) return hoursIn(row).map((hours) => defined({ ...hours, machines }));
    resources.addHours(crew, hoursIn(row), cells.amount(row, c.crewSize));
    return [];
  });
  table.describe();
  return shifts;
}

/** Returns the whole days for all machines. Anything else becomes a stop of the plant. */
export function readHolidays(sheet: Sheet, plant: Plant, intake: Intake): NonNullable<DatedProblem["holidays"]> {
  const table = new Table(sheet, "holidays", HOLIDAYS, intake);
  const first = table.require("from", "Date");
  const hasClocks = table.columns.date && table.sample(first).every((cell) => !isDate(cell));
  if (!hasClocks) table.release("date");
  const { to: last, date, machine } = table.columns;
  const cells = new Cells(intake, sheet, [first, last]);
  if (last && !date) cells.findDays(table.rows, first, last);
  const spanIn = (row: Row): (Time | undefined)[] => {
    if (!date) return [cells.time(row, cells.needed(row, first, "a date")), cells.time(row, last)];
    const day = cells.read(row, cells.needed(row, date, "a date"), cells.parseDate)?.slice(0, 10);
    const [from, to] = [first, last].map((column) => cells.read(row, column, rewriteTime));
    if (day === undefined) return [];
    const endDay = from && to && to < from ? isoWall(Date.parse(day) + DAY).slice(0, 10) : day;
    return [from ? `${day} ${from}` : day, to ? `${endDay} ${to}` : day];
  };
  const holidays: NonNullable<DatedProblem["holidays"]> = [];
  for (const row of table.rows) {
    let [from, to] = spanIn(row);
    const machines = cells.read(row, machine, plant.machinesNamed);
    if (from === undefined || (to === undefined && last && row.cells[last.index] !== undefined)) continue;
    if (to === undefined && typeof from === "string") from = from.replace(/ 00:00$/, "");
    to ??= from;
    if (!endsAfter(to, from)) {
      cells.fault(row, last ?? first, 'but a stop must end after it starts; give its end under "To"');
    } else if (!machines && isDay(from) && isDay(to)) holidays.push(from === to ? `${from}` : [`${from}`, `${to}`]);
    else plant.stops.push({ machines, span: [from, to] });
  }
  table.describe();
  return holidays;
}
