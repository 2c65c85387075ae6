import type { DatedProblem } from "../model/dated/problem.ts";
import { reachOf } from "../model/dated/results.ts";
import type { Timeline } from "../model/dated/timeline.ts";
import type { Problem } from "../model/problem.ts";
import type { Result, ScheduleRow } from "../model/result.ts";
import type { Stretch } from "../model/stretches.ts";
import { validate } from "../model/validate.ts";
import { HATCH, LEFT, legend, RIGHT, STYLE, TimeAxis, WIDTH } from "./frame.ts";
import { type Bar, type Lane, lanesOf, piecesOf, setupStart } from "./lanes.ts";
import { element, shorten, text, tooltip } from "./svg.ts";

/** Up to here each job gets a row of its own; above, deviations are plotted over time. */
const MOST_JOB_ROWS = 100;
const LANE_HEIGHT = 30;
const ROW_HEIGHT = 18;
const PLOT_HEIGHT = 240;

interface Panel {
  marks: string[];
  height: number;
}

/** A standalone SVG: a lane for each machine with its setups and breaks, and below it each job against its due date. */
export function ganttChart(problem: Problem | DatedProblem, result: Result): string {
  const valid = validate(problem, reachOf(result));
  const start = valid.timeline ? `; plan start ${valid.timeline.showTime(0)}` : "";
  return drawLanes(lanesOf(valid, result), valid.timeline, problem.name ?? "Schedule", summaryOf(result) + start);
}

/** Without a summary there is no heading, for a page that has its own. */
export function drawLanes(lanes: Lane[], timeline: Timeline | undefined, title: string, summary?: string): string {
  const bars = lanes.flatMap((lane) => lane.bars);
  const axis = new TimeAxis(...extentOf(bars), timeline);
  const top = summary === undefined ? 56 : 112;
  const marks: string[] = [];
  let y = top;
  for (const [index, lane] of lanes.entries()) {
    const { factory } = lane;
    if (factory !== undefined && factory !== lanes[index - 1]?.factory) {
      marks.push(text(`Factory ${factory}`, { class: "group end", x: LEFT - 8, y: y + 14 }));
      y += 20;
    }
    marks.push(machineLane(axis, lane, y).join("\n"));
    y += LANE_HEIGHT + 8;
  }
  const fitsRows = new Set(bars.map(({ job }) => job)).size <= MOST_JOB_ROWS;
  const panel = fitsRows ? jobRows(axis, barsByJob(bars), y + 6) : deviationPlot(axis, bars, y + 6);
  const bottom = y + 12 + panel.height;
  const height = bottom + 34;
  const heading =
    summary === undefined
      ? []
      : [
          text(shorten(title, 90), { class: "heading", x: LEFT, y: 28 }),
          text(shorten(summary, 150), { class: "faint", x: LEFT, y: 48 }),
        ];
  const body = [
    tooltip(title),
    element("style", {}, STYLE),
    element("defs", {}, HATCH),
    element("rect", { width: WIDTH, height, fill: "#fff" }),
    ...heading,
    ...legend(
      top - 38,
      lanes.some(({ breaks }) => breaks.length > 0),
    ),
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
function extentOf(bars: Bar[]): Stretch {
  let [from, to, firstDue, lastDue] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const bar of bars) {
    const { row, due } = bar;
    from = Math.min(from, setupStart(bar));
    to = Math.max(to, row.end);
    firstDue = Math.min(firstDue, due?.[1] ?? Infinity);
    lastDue = Math.max(lastDue, due?.[0] ?? -Infinity);
  }
  if (bars.length === 0) return [0, 1];
  const length = to - from || 1;
  const left = Math.max(from - length, Math.min(from, firstDue, from <= length ? 0 : from));
  return [left, Math.min(to + length, Math.max(to, lastDue)) + length / 100];
}

function kindOf({ earliness, tardiness }: ScheduleRow): string {
  return tardiness > 0 ? "late" : earliness > 0 ? "early" : "punctual";
}

function details({ wording }: TimeAxis, { row, due }: Bar): string {
  const date = due ? `, due ${Array.from(new Set(due), (time) => wording.showTime(time)).join(" to ")}` : "";
  const off = row.tardiness || row.earliness;
  const deviation = off > 0 ? `, ${wording.showSpan(off)} ${kindOf(row)}` : "";
  const step = row.operation === undefined ? "" : ` on ${row.machine}`;
  const times = `${wording.showTime(row.start)} to ${wording.showTime(row.end)}`;
  return tooltip(`${row.job}${step}: ${times}${date}${deviation}, cost ${row.cost}`);
}

/** The stretches of work, joined over breaks that are too short to see. */
function visiblePieces(axis: TimeAxis, lane: Lane, from: number, to: number): Stretch[] {
  const pieces: Stretch[] = [];
  for (const piece of piecesOf(lane, from, to)) {
    const last = pieces.at(-1);
    if (last && axis.x(piece[0]) - axis.x(last[1]) < 1) last[1] = piece[1];
    else pieces.push(piece);
  }
  return pieces;
}

/** The setup and the work. A thin line ties the pieces of a job that pauses. */
function barMarks(axis: TimeAxis, bar: Bar, y: number, height: number, isParted = false): string[] {
  const { row, lane, setup } = bar;
  const setups = setup > 0 ? visiblePieces(axis, lane, setupStart(bar), row.start) : [];
  const marks = setups.map((piece) =>
    axis.box("setup", ...piece, y, height, tooltip(`changeover ${axis.wording.showSpan(setup)}`)),
  );
  const pieces = visiblePieces(axis, lane, row.start, row.end);
  const widthOf = ([from, to]: Stretch): number => axis.x(to) - axis.x(from);
  if (pieces.length > 1) marks.push(axis.box("pause", row.start, row.end, y + height / 2 - 0.5, 1));
  for (const piece of pieces) {
    const kind = `${kindOf(row)}${isParted && widthOf(piece) > 3 ? " parted" : ""}`;
    marks.push(axis.box(kind, ...piece, y, height, details(axis, bar)));
  }
  const widest = pieces.reduce((best, piece) => (widthOf(piece) > widthOf(best) ? piece : best));
  if (isParted && widthOf(widest) > 7 * row.job.length + 2) {
    marks.push(text(row.job, { class: "inside", x: axis.x((widest[0] + widest[1]) / 2), y: y + 19 }));
  }
  return marks;
}

/** Draws one job at most for each column of pixels, so the size of the file does not grow with the schedule. */
function machineLane(axis: TimeAxis, { name, bars, breaks }: Lane, y: number): string[] {
  const marks = [
    text(shorten(name, 17), { class: "end", x: LEFT - 8, y: y + 19 }),
    axis.box("idle", axis.from, axis.to, y, LANE_HEIGHT),
  ];
  for (const [from, to] of breaks) {
    if (axis.x(to) - axis.x(from) >= 1) marks.push(axis.box("break", from, to, y, LANE_HEIGHT));
  }
  let drawnTo = -Infinity;
  for (const bar of bars) {
    const [left, right] = [axis.x(bar.row.start), axis.x(bar.row.end)];
    if (bars.length > RIGHT - LEFT && right < drawnTo) continue;
    drawnTo = Math.max(right, left + 1);
    marks.push(...barMarks(axis, bar, y, LANE_HEIGHT, true));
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
    parts.push(...barMarks(axis, bar, y + 3, ROW_HEIGHT - 6));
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
  const label = (content: string, y: number): string => text(content, { class: "faint", x: LEFT + 4, y });
  const marks = [
    spikes("tardiness", late, -1),
    spikes("earliness", early, 1),
    element("line", { class: "due", x1: LEFT, x2: RIGHT, y1: zero, y2: zero }),
    label(`up to ${axis.wording.showSpan(mostLate)} late`, top + 8),
    text("due date", { class: "faint end", x: LEFT - 8, y: zero + 4 }),
    label(`up to ${axis.wording.showSpan(mostEarly)} early`, top + PLOT_HEIGHT),
  ];
  return { marks, height: PLOT_HEIGHT };
}
