// One operation: its changeover, its work between the breaks, and how it stands to its due date.
import { EARLY, LATE, ON_TIME } from "../shared/plan.ts";
import { breaksWithin, type Stretch } from "../shared/search.ts";
import type { Brush } from "./brush.ts";
import type { Scene } from "./scene.ts";

const STUB = 18;

/** In pixels: the stretches of work between two times, joined over breaks that are too short to see. */
function piecesOf(scene: Scene, bar: number, from: number, to: number): Stretch[] {
  const { breaks } = scene.chart.lanes[scene.chart.bars.lane[bar]];
  const [first, last] = [scene.x(from), scene.x(to)];
  const pieces: Stretch[] = [];
  let left = first;
  for (const stretch of last - first > 6 ? breaksWithin(breaks, from, to) : []) {
    const [start, end] = [scene.x(stretch[0]), scene.x(stretch[1])];
    if (end - start < 2) continue;
    if (start > left) pieces.push([left, start]);
    left = end;
  }
  return left < last || pieces.length === 0 ? [...pieces, [Math.min(left, last), last]] : pieces;
}

export function drawWork(brush: Brush, scene: Scene, bar: number, top: number, height: number, isNamed = false): void {
  const { bars, jobs } = scene.chart;
  const { fill, edge } = brush.states[bars.state[bar]];
  const middle = top + height / 2;
  for (const [from, to] of bars.setup[bar] > 0 ? piecesOf(scene, bar, bars.setupStart[bar], bars.setupEnd[bar]) : []) {
    brush.box(brush.colours.setup, from, middle - height / 4, to - from, height / 2);
  }
  const pieces = piecesOf(scene, bar, bars.start[bar], bars.end[bar]);
  for (const [index, [from, to]] of pieces.entries()) {
    if (index > 0) brush.box(edge, pieces[index - 1][1], middle - 0.5, from - pieces[index - 1][1], 1);
    if (to - from < 4) brush.box(edge, from, top, Math.max(1, to - from - 0.5), height);
    else
      brush.rounded([Math.round(from) + 0.5, top + 0.5, Math.round(to) - Math.round(from) - 2, height - 1], edge, fill);
  }
  if (!isNamed) return;
  const shown = pieces.map(([from, to]) => [Math.max(from, scene.left), Math.min(to, scene.right)]);
  const [from, to] = shown.reduce((widest, piece) => (piece[1] - piece[0] > widest[1] - widest[0] ? piece : widest));
  if (to - from < 12) return;
  const job = bars.job[bar];
  const label = brush.shortened(jobs.ids[job], jobs.telling[job], to - from - 6);
  if (brush.measure(label) + 6 > to - from) return;
  brush.text(brush.colours.ink, label, (from + to - 1) / 2, middle + 0.5, "center");
}

/** The time that must pass after a step, at height `y`. */
export function drawWait(brush: Brush, scene: Scene, bar: number, y: number): void {
  const [end, rested] = [scene.x(scene.chart.bars.end[bar]), scene.x(scene.chart.bars.restsUntil[bar])];
  if (rested - end >= 3) brush.line(brush.colours.wait, [end - 1, y, rested, y], 2, [2, 2]);
}

/**
 * The due date at height `y`, tied to the bar's end at height `endY`: by dashes if early, else in full.
 * A tie of more than `reach` pixels is only begun.
 */
export function drawDue(brush: Brush, scene: Scene, bar: number, endY: number, y: number, reach = Infinity): void {
  const { dueFrom, dueTo, doneAt } = scene.chart.bars;
  if (Number.isNaN(dueTo[bar])) return;
  const state = scene.chart.bars.state[bar];
  // Within its window a job has no one date to be marked.
  if (state === ON_TIME && dueFrom[bar] < dueTo[bar]) return;
  const { edge } = brush.states[state];
  const x = scene.x(state === LATE ? dueTo[bar] : dueFrom[bar]);
  const from = scene.x(doneAt[bar]) - 1;
  const isNear = Math.abs(x - from) <= reach;
  brush.line(
    edge,
    [from, endY, isNear ? x : from + STUB * Math.sign(x - from), y],
    1.25,
    state === EARLY ? [3, 3] : [],
  );
  if (isNear) brush.diamond(edge, x, y, 4.5);
}

export function drawWindow(brush: Brush, scene: Scene, bar: number, top: number, height: number): void {
  const { dueFrom, dueTo } = scene.chart.bars;
  if (!(dueFrom[bar] < dueTo[bar])) return;
  const from = scene.x(dueFrom[bar]);
  brush.box(brush.colours.window, from, top, scene.x(dueTo[bar]) - from, height);
}
