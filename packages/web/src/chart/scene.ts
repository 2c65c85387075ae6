// Where everything is: under a fixed axis, rows for the machines, then for the tools and crews, then for the jobs.
import { barsOfJob, type Chart, type Lane, tellingBar } from "../shared/plan.ts";
import { firstWhere, type Stretch } from "../shared/search.ts";
import type { Clock } from "../text/clock.ts";
import type { Fold } from "./fold.ts";

export const AXIS_HEIGHT = 46;
export const HEADING_HEIGHT = 38;
export const ROW_HEIGHT = 28;
export const LANE_HEIGHT = 56;
const BAR = { top: 9, height: 28 };

/** Of the lanes of a machine that runs several steps at once. The first and the last have a margin. */
const TIER = { height: 21, bar: 19, margin: 9 };
const RIGHT_MARGIN = 14;

/** How far beside a thin bar the pointer may be. */
const REACH = 3;

const knownTops = new WeakMap<Lane[], number[]>();

/** Below the axis. One more than there are lanes. */
function topsOf({ lanes }: Chart): number[] {
  const tops = knownTops.get(lanes) ?? [0];
  for (const { tier, tiers } of tops.length === 1 ? lanes : []) {
    const margins = Number(tier === 0) + Number(tier === tiers - 1);
    tops.push(tops[tops.length - 1] + (tiers === 1 ? LANE_HEIGHT : TIER.height + margins * TIER.margin));
  }
  knownTops.set(lanes, tops);
  return tops;
}

function resourcesHeight({ resources }: Chart): number {
  return resources.length > 0 ? HEADING_HEIGHT + resources.length * ROW_HEIGHT : 0;
}

export function contentHeight(chart: Chart): number {
  const above = AXIS_HEIGHT + topsOf(chart)[chart.lanes.length] + resourcesHeight(chart);
  return above + HEADING_HEIGHT + chart.jobs.ids.length * ROW_HEIGHT + 10;
}

/** In positions: the work, and the due dates as far as they leave the work half of the width. */
export function extentOf({ bars }: Chart, fold: Fold): Stretch {
  let [start, end, firstDue, lastDue] = [Infinity, -Infinity, Infinity, -Infinity];
  for (let bar = 0; bar < bars.start.length; bar++) {
    start = Math.min(start, bars.setupStart[bar]);
    end = Math.max(end, bars.restsUntil[bar]);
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
    return AXIS_HEIGHT + topsOf(this.chart)[lane] - this.scroll;
  }

  laneHeight(lane: number): number {
    return this.laneTop(lane + 1) - this.laneTop(lane);
  }

  /** Of the lane's bars. */
  barBox(lane: number): { top: number; height: number } {
    const { tier, tiers } = this.chart.lanes[lane];
    if (tiers === 1) return { top: this.laneTop(lane) + BAR.top, height: BAR.height };
    return { top: this.laneTop(lane) + (tier === 0 ? TIER.margin : 0), height: TIER.bar };
  }

  resourceTop(resource: number): number {
    return this.laneTop(this.chart.lanes.length) + HEADING_HEIGHT + resource * ROW_HEIGHT;
  }

  rowTop(job: number): number {
    return this.resourceTop(0) + resourcesHeight(this.chart) + job * ROW_HEIGHT;
  }

  /** -1 above the lanes, and their number below them. `rowAt` is not limited to the jobs either. */
  laneAt(y: number): number {
    return firstWhere(0, this.chart.lanes.length + 1, (lane) => this.laneTop(lane) > y) - 1;
  }

  rowAt(y: number): number {
    return Math.floor((y - this.rowTop(0)) / ROW_HEIGHT);
  }

  get visibleLanes(): number[] {
    return range(this.laneAt(AXIS_HEIGHT), this.laneAt(this.height), this.chart.lanes.length);
  }

  get visibleResources(): number[] {
    const at = (y: number): number => Math.floor((y - this.resourceTop(0)) / ROW_HEIGHT);
    return range(at(AXIS_HEIGHT), at(this.height), this.chart.resources.length);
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
      const bar =
        own.find((one) => this.x(bars.start[one]) <= x && x <= this.x(bars.end[one])) ?? tellingBar(this.chart, job);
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
