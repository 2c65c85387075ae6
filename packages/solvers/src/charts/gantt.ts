import type { Problem } from "../model/problem.ts";
import type { Result, ScheduleRow } from "../model/result.ts";
import { setupBefore } from "../model/setups.ts";
import { validate } from "../model/validate.ts";
import { HATCH, LEFT, legend, RIGHT, STYLE, TimeAxis, WIDTH } from "./frame.ts";
import { element, shorten, text, tooltip } from "./svg.ts";

/** Up to here each job gets a row of its own; above, deviations are plotted over time. */
const MOST_JOB_ROWS = 100;
const MOST_IDLE_LANES = 200;
const LANE_HEIGHT = 30;
const ROW_HEIGHT = 18;
const PLOT_HEIGHT = 240;

interface Lane {
  factory?: number;
  name: string;
  bars: Bar[];
}

interface Bar {
  row: ScheduleRow;
  job: number;
  setup: number;
  due?: [number, number];
}

interface Panel {
  marks: string[];
  height: number;
}

/** A standalone SVG: a lane for each machine with its setups and idle time, and below it each job against its due date. */
export function ganttChart(problem: Problem, result: Result): string {
  const lanes = lanesOf(problem, result);
  const bars = lanes.flatMap((lane) => lane.bars);
  const axis = axisFor(bars);
  const top = 92;
  const marks: string[] = [];
  let y = top;
  for (const [index, { factory, name, bars: own }] of lanes.entries()) {
    if (factory !== undefined && factory !== lanes[index - 1]?.factory) {
      marks.push(text(`Factory ${factory}`, { class: "group end", x: LEFT - 8, y: y + 14 }));
      y += 20;
    }
    marks.push(machineLane(axis, name, own, y).join("\n"));
    y += LANE_HEIGHT + 8;
  }
  const fitsRows = problem.jobs.length - result.rejected.length <= MOST_JOB_ROWS;
  const panel = fitsRows ? jobRows(axis, barsByJob(bars), y + 6) : deviationPlot(axis, bars, y + 6);
  const bottom = y + 12 + panel.height;
  const height = bottom + 34;
  const title = problem.name ?? "Schedule";
  const body = [
    tooltip(title),
    element("style", {}, STYLE),
    element("defs", {}, HATCH),
    element("rect", { width: WIDTH, height, fill: "#fff" }),
    text(shorten(title, 90), { class: "heading", x: LEFT, y: 28 }),
    text(shorten(summaryOf(result), 150), { class: "faint", x: LEFT, y: 48 }),
    ...legend(74),
    ...axis.grid(top - 4, bottom),
    ...marks,
    ...panel.marks,
  ];
  const size = { width: WIDTH, height, viewBox: `0 0 ${WIDTH} ${height}` };
  return `${element("svg", { xmlns: "http://www.w3.org/2000/svg", role: "img", ...size }, body.join("\n"))}\n`;
}

function summaryOf({ status, cost, lowerBound, rejected, reason }: Result): string {
  if (cost === null) return `${status}: ${reason}`;
  const bound = status === "optimal" || lowerBound === null ? "" : `, lower bound ${lowerBound}`;
  const left = rejected.length > 0 ? `; ${rejected.length} rejected: ${rejected.slice(0, 30).join(", ")}` : "";
  return `${status}, cost ${cost}${bound}${left}`;
}

/** By factory, then in the order of the machines. An idle machine has a lane too, unless there are very many. */
function lanesOf(problem: Problem, result: Result): Lane[] {
  const valid = validate(problem);
  const { machines } = valid;
  const lanes = new Map<number, Lane>();
  const laneAt = (index: number): Lane => {
    const factory = (problem.factories ?? 1) > 1 ? Math.floor(index / machines.length) + 1 : undefined;
    const lane = lanes.get(index) ?? { factory, name: String(machines[index % machines.length].id), bars: [] };
    lanes.set(index, lane);
    return lane;
  };
  const laneCount = machines.length * (problem.factories ?? 1);
  for (let index = 0; index < laneCount && laneCount <= MOST_IDLE_LANES; index++) laneAt(index);
  for (const row of result.schedule.toSorted((first, second) => first.start - second.start || first.end - second.end)) {
    const machine = valid.machineIndex.get(row.machine) as number;
    const { bars } = laneAt(((row.factory ?? 1) - 1) * machines.length + machine);
    const job = valid.jobIndex.get(row.job) as number;
    const previous = bars.length > 0 ? valid.jobIndex.get(bars[bars.length - 1].row.job) : undefined;
    const { operations = [{ due: undefined }], due: jobDue = result.due } = problem.jobs[job];
    const step = row.operation ?? 0;
    const due = (step === operations.length - 1 ? jobDue : undefined) ?? operations[step].due;
    const setup = setupBefore(valid, machines[machine], previous, job).time;
    bars.push({ row, job, setup, due: typeof due === "number" ? [due, due] : due });
  }
  return Array.from(lanes.keys())
    .sort((first, second) => first - second)
    .map(laneAt);
}

/** The bars of each job, the jobs by their ends. */
function barsByJob(bars: Bar[]): Bar[][] {
  const jobs = new Map<number, Bar[]>();
  for (const bar of bars.toSorted(
    (first, second) => second.row.end - first.row.end || second.row.start - first.row.start,
  )) {
    jobs.set(bar.job, [bar, ...(jobs.get(bar.job) ?? [])]);
  }
  return [...jobs.values()].reverse();
}

/** Covers the work, and the due dates as far as they leave the work at least a third of the width. */
function axisFor(bars: Bar[]): TimeAxis {
  let [from, to, firstDue, lastDue] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const { row, setup, due } of bars) {
    from = Math.min(from, row.start - setup);
    to = Math.max(to, row.end);
    firstDue = Math.min(firstDue, due?.[1] ?? Infinity);
    lastDue = Math.max(lastDue, due?.[0] ?? -Infinity);
  }
  if (bars.length === 0) return new TimeAxis(0, 1);
  const length = to - from || 1;
  const left = Math.max(from - length, Math.min(from, firstDue, from <= length ? 0 : from));
  return new TimeAxis(left, Math.min(to + length, Math.max(to, lastDue)) + length / 100);
}

function kindOf({ earliness, tardiness }: ScheduleRow): string {
  return tardiness > 0 ? "late" : earliness > 0 ? "early" : "punctual";
}

function details({ row, due }: Bar): string {
  const date = due ? `, due ${due[0] === due[1] ? due[0] : due.join(" to ")}` : "";
  const deviation = row.tardiness > 0 ? `, ${row.tardiness} late` : row.earliness > 0 ? `, ${row.earliness} early` : "";
  const step = row.operation === undefined ? "" : ` on ${row.machine}`;
  return tooltip(`${row.job}${step}: ${row.start} to ${row.end}${date}${deviation}, cost ${row.cost}`);
}

function setupBox(axis: TimeAxis, { row, setup }: Bar, y: number, height: number): string[] {
  return setup > 0 ? [axis.box("setup", row.start - setup, row.start, y, height, tooltip(`setup ${setup}`))] : [];
}

/** Draws one job at most for each column of pixels, so the size of the file does not grow with the schedule. */
function machineLane(axis: TimeAxis, name: string, bars: Bar[], y: number): string[] {
  const marks = [
    text(shorten(name, 17), { class: "end", x: LEFT - 8, y: y + 19 }),
    axis.box("idle", axis.from, axis.to, y, LANE_HEIGHT),
  ];
  let drawnTo = -Infinity;
  for (const bar of bars) {
    const { row } = bar;
    const [left, right] = [axis.x(row.start), axis.x(row.end)];
    if (bars.length > RIGHT - LEFT && right < drawnTo) continue;
    drawnTo = Math.max(right, left + 1);
    marks.push(...setupBox(axis, bar, y, LANE_HEIGHT));
    marks.push(
      axis.box(`${kindOf(row)}${right - left > 3 ? " parted" : ""}`, row.start, row.end, y, LANE_HEIGHT, details(bar)),
    );
    if (right - left > 7 * row.job.length + 4)
      marks.push(text(row.job, { class: "inside", x: (left + right) / 2, y: y + 19 }));
  }
  return marks;
}

function jobRows(axis: TimeAxis, jobs: Bar[][], top: number): Panel {
  const rows = jobs.flatMap((bars, index) => bars.map((bar) => ({ bar, index, isFirst: bar === bars[0] })));
  const marks = rows.flatMap(({ bar, index, isFirst }) => {
    const { row, due } = bar;
    const y = top + index * ROW_HEIGHT;
    const middle = y + ROW_HEIGHT / 2;
    const parts = isFirst ? [text(shorten(row.job, 17), { class: "end", x: LEFT - 8, y: middle + 4 })] : [];
    if (due && due[0] < due[1]) parts.push(axis.box("window", due[0], due[1], y + 1, ROW_HEIGHT - 2));
    parts.push(
      ...setupBox(axis, bar, y + 3, ROW_HEIGHT - 6),
      axis.box(kindOf(row), row.start, row.end, y + 3, ROW_HEIGHT - 6, details(bar)),
    );
    if (!due) return parts;
    if (row.earliness > 0 || row.tardiness > 0) {
      const [kind, date] = row.tardiness > 0 ? ["tardiness", due[1]] : ["earliness", due[0]];
      parts.push(element("line", { class: kind, x1: axis.x(date), x2: axis.x(row.end), y1: middle, y2: middle }));
    }
    for (const date of new Set(due)) {
      if (date < axis.from || date > axis.to) continue;
      parts.push(
        element("line", { class: "due", x1: axis.x(date), x2: axis.x(date), y1: y + 1, y2: y + ROW_HEIGHT - 1 }),
      );
    }
    return parts;
  });
  return { marks, height: jobs.length * ROW_HEIGHT };
}

/** Tardiness up and earliness down from a line that stands for each job's due date: the largest in each column. */
function deviationPlot(axis: TimeAxis, bars: Bar[], top: number): Panel {
  const [late, early] = [new Float64Array(WIDTH / 2), new Float64Array(WIDTH / 2)];
  for (const { row } of bars) {
    const column = Math.floor(axis.x(row.end) / 2);
    late[column] = Math.max(late[column], row.tardiness);
    early[column] = Math.max(early[column], row.earliness);
  }
  const [mostLate, mostEarly] = [Math.max(...late), Math.max(...early)];
  const scale = (PLOT_HEIGHT - 32) / (mostLate + mostEarly || 1);
  const zero = top + 16 + mostLate * scale;
  const spikes = (kind: string, sizes: Float64Array, direction: number): string => {
    const strokes = Array.from(sizes, (size, column) =>
      size > 0 ? `M${2 * column + 1} ${zero.toFixed(1)}v${(direction * size * scale).toFixed(1)}` : "",
    );
    return element("path", { class: kind, d: strokes.join("") });
  };
  const label = (content: string, y: number): string => text(content, { class: "faint end", x: LEFT - 8, y });
  const marks = [
    spikes("tardiness", late, -1),
    spikes("earliness", early, 1),
    element("line", { class: "due", x1: LEFT, x2: RIGHT, y1: zero, y2: zero }),
    label(`${mostLate} late`, top + 6),
    label("due date", zero + 4),
    label(`${mostEarly} early`, top + PLOT_HEIGHT + 2),
  ];
  return { marks, height: PLOT_HEIGHT };
}
