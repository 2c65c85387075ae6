// Where everything is: a row for each machine and below them one for each job, under a fixed axis.
import { barsOfJob, type Chart } from "../shared/plan.ts";
import { firstWhere, type Stretch } from "../shared/search.ts";
import type { Clock } from "../text/clock.ts";
import type { Fold } from "./fold.ts";

export const AXIS_HEIGHT = 46;
export const HEADING_HEIGHT = 38;
export const ROW_HEIGHT = 28;
export const BAR = { top: 9, height: 28 };
export const LANE_HEIGHT = 56;
const RIGHT_MARGIN = 14;

/** How far beside a thin bar the pointer may be. */
const REACH = 3;

export function contentHeight({ lanes, jobs }: Chart): number {
  return AXIS_HEIGHT + lanes.length * LANE_HEIGHT + HEADING_HEIGHT + jobs.ids.length * ROW_HEIGHT + 10;
}

/** In positions: the work, and the due dates as far as they leave the work half of the width. */
export function extentOf({ bars }: Chart, fold: Fold): Stretch {
  let [start, end, firstDue, lastDue] = [Infinity, -Infinity, Infinity, -Infinity];
  for (let bar = 0; bar < bars.start.length; bar++) {
    start = Math.min(start, bars.setupStart[bar]);
    end = Math.max(end, bars.end[bar]);
    if (bars.dueTo[bar] < firstDue) firstDue = bars.dueTo[bar];
    if (bars.dueFrom[bar] > lastDue) lastDue = bars.dueFrom[bar];
  }
  if (start > end) return [0, 1];
  const [from, to] = [fold.positionOf(start), fold.positionOf(end)];
  const length = to - from || 1;
  const left = Math.max(from - length / 2, fold.positionOf(Math.min(start, firstDue)));
  const right = Math.min(to + length / 2, fold.positionOf(Math.max(end, lastDue)));
  return [left - length / 80, right + length / 80];
}

export class Scene {
  readonly left: number;
  readonly right: number;
  /** Pixels for a unit of open time. */
  readonly scale: number;

  constructor(
    readonly chart: Chart,
    readonly clock: Clock,
    readonly fold: Fold,
    /** The positions at the two edges. */
    readonly view: Stretch,
    readonly width: number,
    readonly height: number,
    readonly scroll: number,
  ) {
    this.left = width < 560 ? 72 : 112;
    this.right = Math.max(this.left + 1, width - RIGHT_MARGIN);
    this.scale = (this.right - this.left) / (view[1] - view[0]);
  }

  /** Kept near the canvas, as dashes along a line of millions of pixels would take long. */
  x(time: number): number {
    const x = this.left + (this.fold.positionOf(time) - this.view[0]) * this.scale;
    return Math.max(-this.width, Math.min(2 * this.width, x));
  }

  positionAt(x: number): number {
    return this.view[0] + (x - this.left) / this.scale;
  }

  timeAt(x: number): number {
    return this.fold.timeAt(this.positionAt(x));
  }

  laneTop(lane: number): number {
    return AXIS_HEIGHT + lane * LANE_HEIGHT - this.scroll;
  }

  rowTop(job: number): number {
    return this.laneTop(this.chart.lanes.length) + HEADING_HEIGHT + job * ROW_HEIGHT;
  }

  /** Not limited to the lanes that there are, nor is `rowAt` to the jobs. */
  laneAt(y: number): number {
    return Math.floor((y - this.laneTop(0)) / LANE_HEIGHT);
  }

  rowAt(y: number): number {
    return Math.floor((y - this.rowTop(0)) / ROW_HEIGHT);
  }

  get visibleLanes(): number[] {
    return range(this.laneAt(AXIS_HEIGHT), this.laneAt(this.height), this.chart.lanes.length);
  }

  get visibleRows(): number[] {
    return range(this.rowAt(AXIS_HEIGHT), this.rowAt(this.height), this.chart.jobs.ids.length);
  }

  /** A job's whole row stands for it. */
  hit(x: number, y: number): { job: number; bar?: number; isOnLane: boolean } | undefined {
    const { lanes, bars, jobs } = this.chart;
    const [lane, job] = [lanes[this.laneAt(y)], this.rowAt(y)];
    if (y < AXIS_HEIGHT) return undefined;
    if (job >= 0 && job < jobs.ids.length) {
      const own = barsOfJob(this.chart, job);
      const bar = own.find((one) => this.x(bars.start[one]) <= x && x <= this.x(bars.end[one])) ?? own.at(-1);
      return { job, bar, isOnLane: false };
    }
    if (!lane || x < this.left) return undefined;
    const next = firstWhere(lane.first, lane.last, (bar) => this.x(bars.end[bar]) >= x);
    const bar = [next, next - 1].find(
      (one) =>
        one >= lane.first &&
        one < lane.last &&
        this.x(bars.start[one]) - REACH <= x &&
        x <= this.x(bars.end[one]) + REACH,
    );
    return bar === undefined ? undefined : { job: bars.job[bar], bar, isOnLane: true };
  }
}

function range(first: number, last: number, count: number): number[] {
  const from = Math.max(0, first);
  return Array.from({ length: Math.max(0, Math.min(count, last + 1) - from) }, (_, index) => from + index);
}
