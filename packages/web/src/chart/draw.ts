// Draws what is in view, and at most one bar for each column of pixels, so the size of the plan hardly counts.

import { canRunOn } from "../shared/moves.ts";
import { barsOfJob, LEFT_OUT } from "../shared/plan.ts";
import { breaksWithin, firstWhere } from "../shared/search.ts";
import { laneText } from "../text/jobs.ts";
import { drawDue, drawWindow, drawWork } from "./bars.ts";
import type { Brush } from "./brush.ts";
import { AXIS_HEIGHT, BAR, HEADING_HEIGHT, LANE_HEIGHT, ROW_HEIGHT, type Scene } from "./scene.ts";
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
  for (const lane of scene.visibleLanes) drawBreaks(brush, scene, lanes[lane].breaks, scene.laneTop(lane), LANE_HEIGHT);
  drawBreaks(brush, scene, closed, Math.max(0, scene.rowTop(0)), height);
  for (const { x } of ticks.minor) brush.box(colours.closed, Math.round(x), AXIS_HEIGHT, 1, height);
  for (const { x } of ticks.major) brush.box(colours.line, Math.round(x), AXIS_HEIGHT, 1, height);
  brush.font(11.5, 500);
  for (const lane of scene.visibleLanes) drawLane(brush, scene, lane);
  for (const job of scene.visibleRows) drawRow(brush, scene, job);
  if (selected) drawSelection(brush, scene, selected.job, selected.bar);
  if (drag) drawDrag(brush, scene, drag);
  context.restore();
  drawNames(brush, scene, selected?.job);
  drawAxis(brush, scene, ticks.major, ticks.minor);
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
  const { bars, lanes, jobs } = scene.chart;
  const [from, to] = [scene.timeAt(scene.left), scene.timeAt(scene.width)];
  const first = firstWhere(lanes[lane].first, lanes[lane].last, (bar) => bars.end[bar] >= from);
  const last = firstWhere(first, lanes[lane].last, (bar) => bars.setupStart[bar] > to);
  const top = scene.laneTop(lane) + BAR.top;
  for (let bar = first; bar < last; ) {
    drawWork(brush, scene, bar, top, BAR.height, true);
    const drawnTo = scene.timeAt(Math.max(scene.x(bars.end[bar]), scene.x(bars.start[bar]) + 1));
    bar = last - first > scene.width / 2 ? firstWhere(bar + 1, last, (next) => bars.end[next] > drawnTo) : bar + 1;
  }
  const hasRoom = (last - first) * ROOM_FOR_DUES <= scene.width;
  for (let bar = first; bar < last; bar++) {
    if (hasRoom) drawDue(brush, scene, bar, top + BAR.height, top + BAR.height + 11, LONGEST_TIE);
    if (jobs.isPinned[bars.job[bar]] && bars.operation[bar] === 0) brush.pin(scene.x(bars.start[bar]) + 1, top + 5);
  }
}

function drawRow(brush: Brush, scene: Scene, job: number): void {
  const top = scene.rowTop(job);
  const middle = top + ROW_HEIGHT / 2;
  const own = barsOfJob(scene.chart, job);
  if (scene.chart.jobs.state[job] === LEFT_OUT) brush.text(brush.colours.muted, "left out", scene.left + 8, middle);
  for (const bar of own) drawWindow(brush, scene, bar, top + 3, ROW_HEIGHT - 6);
  for (const bar of own) drawWork(brush, scene, bar, top + 6, ROW_HEIGHT - 12);
  for (const bar of own) drawDue(brush, scene, bar, middle, middle);
}

function drawSelection(brush: Brush, scene: Scene, job: number, chosen?: number): void {
  const { bars } = scene.chart;
  for (const bar of barsOfJob(scene.chart, job)) {
    const top = scene.laneTop(bars.lane[bar]) + BAR.top;
    const [from, to] = [Math.round(scene.x(bars.start[bar])), Math.round(scene.x(bars.end[bar]))];
    drawWindow(brush, scene, bar, top + BAR.height + 6, 10);
    drawDue(brush, scene, bar, top + BAR.height, top + BAR.height + 11);
    brush.rounded(
      [from - 1, top - 1, Math.max(3, to - from + 1), BAR.height + 2],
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
  brush.box(colours.surface, from - 3, scene.laneTop(bars.lane[bar]) + BAR.top - 3, width + 5, BAR.height + 6);
  for (const other of scene.visibleLanes) {
    if (!canRunOn(chart, bar, other)) brush.box(colours.surface, 0, scene.laneTop(other), scene.width, LANE_HEIGHT);
  }
  const top = scene.laneTop(lane);
  const { fill, edge } = brush.states[jobs.state[bars.job[bar]]];
  const ghost = Math.max(12, width);
  context.globalAlpha = 0.92;
  brush.rounded([x - ghost / 2, top + BAR.top - 4, ghost, BAR.height], edge, fill, 1.5);
  context.globalAlpha = 1;
  if (ghost > 24)
    brush.text(colours.ink, brush.shortened(jobs.ids[bars.job[bar]], ghost - 4), x, top + BAR.top + 10, "center");
  const earliest = slot > lanes[lane].first ? scene.x(bars.end[slot - 1]) : -Infinity;
  const latest = slot < lanes[lane].last ? scene.x(bars.start[slot]) : Infinity;
  brush.box(colours.accent, Math.min(latest, Math.max(earliest, x)) - 1.5, top + 1, 3, LANE_HEIGHT - 8);
}

function drawNames(brush: Brush, scene: Scene, selected?: number): void {
  const { colours } = brush;
  const { lanes, jobs } = scene.chart;
  const [indent, room] = scene.left < 100 ? [10, scene.left - 14] : [16, scene.left - 22];
  brush.font(12.5, 600);
  for (const lane of scene.visibleLanes) {
    const top = scene.laneTop(lane);
    brush.text(colours.ink, brush.shortened(laneText(lanes[lane]), room), indent, top + BAR.top + BAR.height / 2);
    brush.box(colours.line, 0, top + LANE_HEIGHT - 1, scene.width, 1);
  }
  const heading = scene.rowTop(0) - HEADING_HEIGHT;
  brush.box(colours.surface, 0, heading, scene.width, HEADING_HEIGHT);
  brush.font(12, 600);
  brush.text(colours.muted, "Each job against its due date", indent, heading + 22);
  for (const job of scene.visibleRows) {
    brush.font(12, job === selected ? 600 : 400);
    brush.text(colours.ink, brush.shortened(jobs.ids[job], room), indent, scene.rowTop(job) + ROW_HEIGHT / 2);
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
