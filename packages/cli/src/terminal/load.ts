// The load for a person: totals for each machine and resource, and then a grid of percentages by period.
import type { Load, LoadRow } from "@punctual/solvers/planning";
import { type Column, printable, table } from "./text.ts";

interface Line {
  name: string;
  rows: LoadRow[];
  total: Figures;
}

type Figures = Pick<LoadRow, "available" | "work" | "setup">;

const WIDEST_NAME = 40;
const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
const WEEKDAYS = ["Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"];

const busyOf = ({ work, setup }: Figures): number => work + setup;
const excessOf = (row: LoadRow): number => (row.kind === "unlimited" ? 0 : Math.max(0, busyOf(row) - row.available));
const isOver = (row: LoadRow): boolean => excessOf(row) > 1e-6;

function percentOf(figures: Figures, sign = ""): string {
  if (figures.available === 0) return busyOf(figures) > 0 ? "!" : "-";
  return `${Math.round((100 * busyOf(figures)) / figures.available)}${sign}`;
}

function lineOf(name: string, rows: LoadRow[]): Line {
  const sum = (figure: keyof Figures): number => rows.reduce((total, row) => total + row[figure], 0);
  const total = { available: sum("available"), work: sum("work"), setup: sum("setup") };
  return { name: printable(name), rows, total };
}

/** Each work centre with its machines, the other machines, the crews and the tools. */
function linesOf({ rows, workCentres }: Load): Line[] {
  const [machines, crews, tools] = [["machine", "unlimited"], ["crew"], ["tool"]].map((kinds) => {
    const byId = new Map<string, LoadRow[]>();
    for (const row of rows) if (kinds.includes(row.kind) && !byId.get(row.id)?.push(row)) byId.set(row.id, [row]);
    return byId;
  });
  const grouped = new Set(workCentres.flatMap((centre) => centre.machines));
  const others = [...[...machines].filter(([id]) => !grouped.has(id)), ...crews, ...tools];
  return [
    ...workCentres.flatMap((centre) => [
      lineOf(centre.id, centre.rows),
      ...centre.machines.map((id) => lineOf(`  ${id}`, machines.get(id) as LoadRow[])),
    ]),
    ...others.map(([id, own]) => lineOf(own[0].kind === "machine" ? id : `${id} (${own[0].kind})`, own)),
  ];
}

/** The lines of each period's heading. A month is named only where it begins, or where a block does. */
function headingsOf(periods: LoadRow[], isShort: boolean, isDaily: boolean): string[][] {
  return periods.map(({ from, fromDate }, k) => {
    if (fromDate === undefined) return [String(from)];
    const [day, time] = fromDate.split("T");
    const date = new Date(day);
    const isNewMonth = periods[k - 1]?.fromDate?.slice(0, day.length - 3) !== day.slice(0, -3);
    const lines = [isNewMonth ? MONTHS[date.getUTCMonth()] : "", String(date.getUTCDate())];
    return [...lines, ...(isDaily ? [WEEKDAYS[date.getUTCDay()]] : []), ...(isShort ? [time.slice(0, 5)] : [])];
  });
}

/** In blocks of as many periods as fit into `width`. `hour` is the length of an hour. */
function* grid(lines: Line[], width: number, hour: number): Generator<string> {
  const periods = lines[0].rows;
  const longest = periods.reduce((most, { from, to }) => Math.max(most, to - from), 0) / hour;
  const headings = (some: LoadRow[]): string[][] => headingsOf(some, longest < 23, longest < 26);
  const cells = lines.map(({ rows }) => rows.map((row) => (isOver(row) && row.available ? "!" : "") + percentOf(row)));
  const widest = (texts: string[]): number => texts.reduce((most, { length }) => Math.max(most, length), 0);
  const nameWidth = Math.min(WIDEST_NAME, widest(lines.map(({ name }) => name)));
  const widths = headings(periods).map((heading, k) => 1 + widest(["100", ...heading, ...cells.map((own) => own[k])]));
  for (let from = 0, to = 1; from < periods.length; from = to++) {
    for (let used = nameWidth + widths[from]; used + widths[to] <= width; ) used += widths[to++];
    const line = (name: string, texts: string[]): string =>
      `${(name.padEnd(nameWidth) + texts.map((text, k) => text.padStart(widths[from + k])).join("")).trimEnd()}\n`;
    const heads = headings(periods.slice(from, to));
    yield "\n";
    for (const level of heads[0].keys())
      yield line(
        "",
        heads.map((heading) => heading[level]),
      );
    for (const [index, { name }] of lines.entries()) yield line(name, cells[index].slice(from, to));
  }
}

export function* describeLoad(load: Load, hasPlan: boolean, width: number): Generator<string> {
  const { bottleneck, bottleneckShare: share, timeUnit, timeZone } = load;
  const hour = timeUnit === undefined ? 1 : timeUnit === "minute" ? 60 : 3600;
  const amount = (time: number): string =>
    timeUnit ? `${(time / hour).toFixed(1)} h` : String(Number(time.toFixed(2)));
  const busy = share === null ? "which has work but no hours" : `busy for ${Math.round(100 * share)}% of its hours`;
  yield bottleneck === null ? "no bottleneck\n" : `bottleneck: ${printable(bottleneck)}, ${busy}\n`;
  const subject = hasPlan ? "the load of the plan" : "the load that the orders ask for, with no regard to capacity";
  yield `${subject}${timeZone ? `; times in ${timeZone}` : ""}\n\n`;
  const lines = linesOf(load);
  const excess = ({ rows }: Line): string =>
    rows.some(isOver) ? amount(rows.reduce((sum, row) => sum + excessOf(row), 0)) : "";
  const columns: Column<Line>[] = [
    { title: "", cell: ({ name }) => name, alignLeft: true },
    { title: "available", cell: ({ total }) => amount(total.available) },
    { title: "work", cell: ({ total }) => amount(total.work) },
    { title: "changeovers", cell: ({ total }) => (total.setup > 0 ? amount(total.setup) : "") },
    { title: "load", cell: ({ total }) => percentOf(total, "%") },
    ...(lines.some(excess) ? [{ title: "overload", cell: excess }] : []),
  ];
  yield* table(columns, lines);
  yield "\nload in percent, by the beginning of the period (- no hours, ! more work than hours)\n";
  yield* grid(lines, width, hour);
}
