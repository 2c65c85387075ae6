// Draws what is in view, and at most one bar for each column of pixels, so the size of the plan hardly counts.

import { canRunOn } from "../shared/moves.ts";
import { barsOfJob, LEFT_OUT, PINNED } from "../shared/plan.ts";
import { breaksWithin, firstWhere } from "../shared/search.ts";
import { laneText } from "../text/jobs.ts";
import { tellingLetters } from "../text/names.ts";
import { drawDue, drawWait, drawWindow, drawWork } from "./bars.ts";
import type { Brush } from "./brush.ts";
import { drawResource } from "./resources.ts";
import { AXIS_HEIGHT, HEADING_HEIGHT, ROW_HEIGHT, type Scene } from "./scene.ts";
import { type Tick, ticksOf } from "./ticks.ts";

/** Pixels for each bar in view, below which a lane's due marks would only be a tangle. */
const ROOM_FOR_DUES = 16;
const LONGEST_TIE = 140;

export interface Drag {
  bar: number;
  lane: number;
  /** The bar that it would come before. */
  slot: number;
  /** Of its middle. */
  x: number;
}

export function drawChart(brush: Brush, scene: Scene, selected?: { job: number; bar?: number }, drag?: Drag): void {
  const { context, colours } = brush;
  const { width, height, left } = scene;
  const { lanes, closed } = scene.chart;
  const ticks = ticksOf(scene);
  brush.box(colours.surface, 0, 0, width, height);
  if (selected) brush.box(colours.wash, 0, scene.rowTop(selected.job), width, ROW_HEIGHT);
  context.save();
  context.beginPath();
  context.rect(left, 0, width, height);
  context.clip();
  for (const lane of scene.visibleLanes)
    drawBreaks(brush, scene, lanes[lane].breaks, scene.laneTop(lane), scene.laneHeight(lane));
  drawBreaks(brush, scene, closed, Math.max(0, scene.rowTop(0)), height);
  for (const { x } of ticks.minor) brush.box(colours.closed, Math.round(x), AXIS_HEIGHT, 1, height);
  for (const { x } of ticks.major) brush.box(colours.line, Math.round(x), AXIS_HEIGHT, 1, height);
  drawPast(brush, scene);
  brush.font(11.5, 500);
  for (const resource of scene.visibleResources) drawResource(brush, scene, resource);
  for (const lane of scene.visibleLanes) drawLane(brush, scene, lane);
  for (const job of scene.visibleRows) drawRow(brush, scene, job);
  if (selected) drawSelection(brush, scene, selected.job, selected.bar);
  if (drag) drawDrag(brush, scene, drag);
  context.restore();
  drawNames(brush, scene, selected?.job);
  drawAxis(brush, scene, ticks.major, ticks.minor);
  drawNow(brush, scene);
}

/** What starts in the shade has started or is frozen. */
function drawPast(brush: Brush, scene: Scene): void {
  const { moment } = scene.chart;
  if (moment) brush.box(brush.colours.wash, 0, 0, Math.max(0, scene.x(moment.frozenUntil)), scene.height);
}

function drawNow(brush: Brush, scene: Scene): void {
  const x = scene.chart.moment ? scene.x(scene.chart.moment.now) : -1;
  if (x < scene.left) return;
  brush.box(brush.colours.accent, x - 1, AXIS_HEIGHT, 2, scene.height);
  brush.diamond(brush.colours.accent, x, AXIS_HEIGHT, 5);
}

function drawBreaks(brush: Brush, scene: Scene, breaks: Float64Array, top: number, height: number): void {
  const [from, to] = [scene.timeAt(scene.left), scene.timeAt(scene.width)];
  // More than can be told apart would only tint the row.
  const indexAt = (time: number): number => firstWhere(0, breaks.length, (index) => breaks[index] > time);
  if (indexAt(to) - indexAt(from) > scene.width / 3) return;
  for (const [start, end] of breaksWithin(breaks, from, to)) {
    brush.box(brush.colours.closed, scene.x(start), top, scene.x(end) - scene.x(start), height);
  }
}

function drawLane(brush: Brush, scene: Scene, lane: number): void {
  const { bars, lanes } = scene.chart;
  const [from, to] = [scene.timeAt(scene.left), scene.timeAt(scene.width)];
  const first = firstWhere(lanes[lane].first, lanes[lane].last, (bar) => bars.end[bar] >= from);
  const last = firstWhere(first, lanes[lane].last, (bar) => bars.setupStart[bar] > to);
  const { top, height } = scene.barBox(lane);
  for (let bar = first; bar < last; ) {
    drawWork(brush, scene, bar, top, height, true);
    const drawnTo = scene.timeAt(Math.max(scene.x(bars.end[bar]), scene.x(bars.start[bar]) + 1));
    bar = last - first > scene.width / 2 ? firstWhere(bar + 1, last, (next) => bars.end[next] > drawnTo) : bar + 1;
  }
  const hasRoom = (last - first) * ROOM_FOR_DUES <= scene.width;
  for (let bar = first; bar < last; bar++) {
    if (hasRoom && lanes[lane].tiers === 1) drawDue(brush, scene, bar, top + height, top + height + 11, LONGEST_TIE);
    // Other waits would cover each other here. They show in the job's own row.
    if (hasRoom && bars.doneAt[bar] > bars.end[bar]) drawWait(brush, scene, bar, top + height + 1);
    if (hasRoom && bars.batch[bar] > 0) drawBatch(brush, scene, bar);
    if (bars.hold[bar] === PINNED) brush.pin(scene.x(bars.start[bar]) + 1, top + 5);
  }
}

/** A band ties a member of a batch to the one above it. */
function drawBatch(brush: Brush, scene: Scene, bar: number): void {
  const { bars, lanes } = scene.chart;
  const lane = bars.lane[bar];
  if (lanes[lane].tier === 0) return;
  const [above, { top, height }] = [scene.barBox(lane - 1).top, scene.barBox(lane)];
  brush.box(brush.colours.ink, Math.round(scene.x(bars.start[bar])) - 1, above, 2.5, top + height - above);
}

function drawRow(brush: Brush, scene: Scene, job: number): void {
  const top = scene.rowTop(job);
  const middle = top + ROW_HEIGHT / 2;
  const own = barsOfJob(scene.chart, job);
  if (scene.chart.jobs.state[job] === LEFT_OUT) brush.text(brush.colours.muted, "left out", scene.left + 8, middle);
  for (const bar of own) drawWindow(brush, scene, bar, top + 3, ROW_HEIGHT - 6);
  const { start, restsUntil } = scene.chart.bars;
  for (const [index, bar] of own.subarray(1).entries()) {
    const from = scene.x(restsUntil[own[index]]);
    brush.box(brush.colours.setup, from, middle - 0.5, Math.max(0, scene.x(start[bar]) - from), 1);
  }
  for (const bar of own) drawWait(brush, scene, bar, middle);
  for (const bar of own) drawWork(brush, scene, bar, top + 6, ROW_HEIGHT - 12);
  for (const bar of own) drawDue(brush, scene, bar, middle, middle);
}

function drawSelection(brush: Brush, scene: Scene, job: number, chosen?: number): void {
  const { bars } = scene.chart;
  for (const bar of barsOfJob(scene.chart, job)) {
    const { top, height } = scene.barBox(bars.lane[bar]);
    const [from, to] = [Math.round(scene.x(bars.start[bar])), Math.round(scene.x(bars.end[bar]))];
    drawWait(brush, scene, bar, top + height + 1);
    drawWindow(brush, scene, bar, top + height + 6, 10);
    drawDue(brush, scene, bar, top + height, top + height + 11);
    brush.rounded(
      [from - 1, top - 1, Math.max(3, to - from + 1), height + 2],
      brush.colours.ink,
      undefined,
      bar === chosen ? 2 : 1,
    );
  }
}

/** Lanes that cannot take the bar fade, and a line marks its place in the order. */
function drawDrag(brush: Brush, scene: Scene, { bar, lane, slot, x }: Drag): void {
  const { chart } = scene;
  const { bars, lanes, jobs } = chart;
  const { context, colours } = brush;
  const [from, width] = [scene.x(bars.start[bar]), scene.x(bars.end[bar]) - scene.x(bars.start[bar])];
  context.globalAlpha = 0.7;
  const [home, box, job] = [scene.barBox(bars.lane[bar]), scene.barBox(lane), bars.job[bar]];
  brush.box(colours.surface, from - 3, home.top - 3, width + 5, home.height + 6);
  for (const other of scene.visibleLanes) {
    if (!canRunOn(chart, bar, other))
      brush.box(colours.surface, 0, scene.laneTop(other), scene.width, scene.laneHeight(other));
  }
  const top = scene.laneTop(lane);
  const { fill, edge } = brush.states[bars.state[bar]];
  const ghost = Math.max(12, width);
  context.globalAlpha = 0.92;
  brush.rounded([x - ghost / 2, box.top - 4, ghost, box.height], edge, fill, 1.5);
  context.globalAlpha = 1;
  if (ghost > 24)
    brush.text(
      colours.ink,
      brush.shortened(jobs.ids[job], jobs.telling[job], ghost - 4),
      x,
      box.top + box.height / 2 - 4,
      "center",
    );
  const earliest = slot > lanes[lane].first ? scene.x(bars.end[slot - 1]) : -Infinity;
  const latest = slot < lanes[lane].last ? scene.x(bars.start[slot]) : Infinity;
  brush.box(colours.accent, Math.min(latest, Math.max(earliest, x)) - 1.5, top + 1, 3, scene.laneHeight(lane) - 2);
}

const knownNames = new WeakMap<object, { names: string[]; telling: Int32Array }>();

/** Those of the lanes, and then those of the tools and crews. */
function rowNamesOf({ chart }: Scene): { names: string[]; telling: Int32Array } {
  if (!knownNames.has(chart)) {
    const names = [...chart.lanes.map(laneText), ...chart.resources.map(({ id }) => id)];
    knownNames.set(chart, { names, telling: tellingLetters(names) });
  }
  return knownNames.get(chart) as ReturnType<typeof rowNamesOf>;
}

function drawNames(brush: Brush, scene: Scene, selected?: number): void {
  const { colours } = brush;
  const { lanes, jobs, resources } = scene.chart;
  const { names, telling } = rowNamesOf(scene);
  const [indent, room] = scene.left < 100 ? [10, scene.left - 14] : [16, scene.left - 22];
  const write = (name: string, letter: number, y: number): void =>
    brush.text(colours.ink, brush.shortened(name, letter, room), indent, y);
  const head = (title: string, bottom: number): void => {
    brush.box(colours.surface, 0, bottom - HEADING_HEIGHT, scene.width, HEADING_HEIGHT);
    brush.font(12, 600);
    brush.text(colours.muted, title, indent, bottom - HEADING_HEIGHT + 22);
  };
  brush.font(12.5, 600);
  for (const lane of scene.visibleLanes) {
    const [{ tier, tiers }, { top, height }] = [lanes[lane], scene.barBox(lane)];
    if (tier === 0) write(names[lane], telling[lane], top + height / 2);
    if (tier === tiers - 1) brush.box(colours.line, 0, scene.laneTop(lane + 1) - 1, scene.width, 1);
  }
  if (resources.length > 0) head("Tools and crews in use", scene.resourceTop(0));
  brush.font(12);
  for (const resource of scene.visibleResources) {
    const row = lanes.length + resource;
    write(names[row], telling[row], scene.resourceTop(resource) + ROW_HEIGHT / 2);
  }
  head("Each job against its due date", scene.rowTop(0));
  for (const job of scene.visibleRows) {
    brush.font(12, job === selected ? 600 : 400);
    write(jobs.ids[job], jobs.telling[job], scene.rowTop(job) + ROW_HEIGHT / 2);
  }
}

function drawAxis(brush: Brush, scene: Scene, major: Tick[], minor: Tick[]): void {
  const { colours } = brush;
  brush.box(colours.surface, 0, 0, scene.width, AXIS_HEIGHT);
  brush.box(colours.line, 0, AXIS_HEIGHT - 1, scene.width, 1);
  brush.font(12, 600);
  for (const [index, { x, label }] of major.entries()) {
    const from = Math.max(x, scene.left - 6) + 6;
    if (x >= scene.left) brush.box(colours.line, Math.round(x), 6, 1, 18);
    const room = Math.min(scene.width, major[index + 1]?.x ?? Infinity) - from - 4;
    const fitting = [label, label.replace(/ \w+$/, "")].find((text) => brush.measure(text) < room);
    if (fitting) brush.text(colours.ink, fitting, from, 15);
  }
  brush.font(11);
  let free = scene.left - 24;
  for (const { x, label } of minor) {
    const half = brush.measure(label) / 2;
    if (x < scene.left || x - half < free || x + half > scene.width) continue;
    brush.text(colours.muted, label, x, 34, "center");
    free = x + half + 8;
  }
}
