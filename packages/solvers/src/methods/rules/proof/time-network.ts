// Events with windows of ticks, tied by least gaps and by spans of work on a calendar.
import type { Calendar } from "../../../model/calendar.ts";

/** The event at tick 0. A gap from or to it limits a window. */
export const ORIGIN = 0;

/** `to` comes at least `gap` ticks after `from`. The gap may be negative. */
export interface Gap {
  from: number;
  to: number;
  gap: number;
}

/** Sets of gaps of which each schedule keeps exactly one. */
export type Split = Gap[][];

export function opposite({ from, to, gap }: Gap): Gap {
  return { from: to, to: from, gap: 1 - gap };
}

/** `event` comes at most `tick` after `base`, or later. */
export function splitAfter(event: number, tick: number, base = ORIGIN): Split {
  const early = { from: event, to: base, gap: -tick };
  return [[early], [opposite(early)]];
}

/** From `least` to `most` ticks of work, which starts outside the breaks. */
export interface Span {
  start: number;
  end: number;
  calendar: Calendar;
  least: number;
  most: number;
  pausable: boolean;
}

/** Around a cycle, windows can shrink by a tick a round. Spans are followed exactly in this many; then splits decide. */
const EXACT_ROUNDS = 4;

/**
 * A span counts as two gaps: its shortest and its longest length within the windows. They are exact once no break
 * begins inside the window of its start or its end.
 */
export class TimeNetwork {
  readonly earliest: Float64Array;
  readonly latest: Float64Array;
  /** The first `gapCount` entries are in force. */
  readonly from: number[] = [];
  readonly to: number[] = [];
  readonly gap: number[] = [];
  gapCount = 0;
  /** Visits of gaps and events, for counting work. */
  effort = 0;
  private spans: Span[] = [];
  /** For each span, the first of its two gaps. */
  private spanGaps: number[] = [];
  private hasChanged = false;

  constructor(
    readonly eventCount: number,
    private readonly horizon: number,
  ) {
    this.earliest = new Float64Array(eventCount);
    this.latest = new Float64Array(eventCount);
  }

  clear(): void {
    this.earliest.fill(0);
    this.latest.fill(this.horizon);
    this.latest[ORIGIN] = 0;
    this.gapCount = 0;
    this.spans = [];
    this.spanGaps = [];
  }

  raise(event: number, tick: number): void {
    if (!(tick > this.earliest[event])) return;
    this.earliest[event] = tick;
    this.hasChanged = true;
  }

  lower(event: number, tick: number): void {
    if (!(tick < this.latest[event])) return;
    this.latest[event] = tick;
    this.hasChanged = true;
  }

  addGap(from: number, to: number, gap: number): void {
    if (from === ORIGIN) this.raise(to, gap);
    else if (to === ORIGIN) this.lower(from, -gap);
    else if (gap > -Infinity) this.append(from, to, gap);
  }

  addSpan(span: Span): void {
    const hasBreaks = span.calendar.from.length > 0;
    if (hasBreaks) {
      this.spans.push(span);
      this.spanGaps.push(this.gapCount);
    }
    this.append(span.start, span.end, span.least);
    // How long pauses can make it is only known from the windows.
    this.append(span.end, span.start, hasBreaks && span.pausable && span.most > 0 ? -Infinity : -span.most);
  }

  /** Narrows the windows, and returns false if one is empty. Afterwards `earliest` keeps every gap. */
  propagate(): boolean {
    for (let round = 0; this.followGaps(); round++) {
      this.hasChanged = false;
      for (let span = 0; span < this.spans.length; span++) this.followSpan(span, round < EXACT_ROUNDS);
      this.effort += 30 * this.spans.length;
      if (!this.hasChanged) return true;
    }
    return false;
  }

  /** Where the times misstate a span, a split at the nearest break. They must keep the gaps of a propagated network. */
  splitAtBreak(times: Float64Array): Split | undefined {
    for (const { start, end, calendar, least, most, pausable } of this.spans) {
      const mayStart = calendar.firstStart(times[start], pausable ? 0 : least) === times[start];
      const isTooLong = most < Infinity && times[end] > calendar.finish(times[start], most);
      if (mayStart && !isTooLong && times[end] >= calendar.finish(times[start], least)) continue;
      let [nearest, split]: [number, Split | undefined] = [Infinity, undefined];
      for (const event of mayStart ? [start, end] : [start]) {
        let tick = calendar.nextBreak(this.earliest[event]);
        for (; tick < this.latest[event] && tick - times[event] < nearest; tick = calendar.nextBreak(tick + 1)) {
          const distance = Math.abs(tick - times[event]);
          if (distance < nearest) [nearest, split] = [distance, splitAfter(event, tick)];
        }
      }
      if (split) return split;
    }
    return undefined;
  }

  private append(from: number, to: number, gap: number): void {
    this.from[this.gapCount] = from;
    this.to[this.gapCount] = to;
    this.gap[this.gapCount++] = gap;
  }

  /** Bellman and Ford's passes. More of them than there are events show a cycle that no times can keep. */
  private followGaps(): boolean {
    const { earliest, latest, from, to, gap, gapCount, eventCount } = this;
    for (let pass = 0; pass <= eventCount; pass++) {
      this.hasChanged = false;
      this.effort += gapCount;
      for (let ahead = 0, back = gapCount - 1; back >= 0; ahead++, back--) {
        this.raise(to[ahead], earliest[from[ahead]] + gap[ahead]);
        this.lower(from[back], latest[to[back]] - gap[back]);
      }
      for (let event = 0; event < eventCount; event++) if (earliest[event] > latest[event]) return false;
      if (!this.hasChanged) return true;
    }
    return false;
  }

  private followSpan(position: number, isExact: boolean): void {
    const { earliest, latest, gap } = this;
    const { start, end, calendar, least, most, pausable } = this.spans[position];
    if (isExact) {
      this.lower(start, calendar.begin(latest[end], least));
      if (most < Infinity) this.raise(start, calendar.begin(earliest[end] - 1, most) + 1);
    }
    this.raise(start, calendar.firstStart(earliest[start], pausable ? 0 : least));
    this.lower(start, calendar.lastStart(latest[start], pausable ? 0 : least));
    if (isExact) {
      this.raise(end, calendar.finish(earliest[start], least));
      if (most < Infinity) this.lower(end, calendar.finish(latest[start], most));
    }
    if (least > 0) {
      this.raise(end, calendar.firstStart(earliest[end] - 1, 0) + 1);
      this.lower(end, calendar.lastStart(latest[end] - 1, 0) + 1);
    }
    if (!pausable || most === 0) return;
    const shortest = least + pausedWithin(calendar, latest[start], earliest[end]);
    const longest = most + pausedWithin(calendar, earliest[start], latest[end]);
    const first = this.spanGaps[position];
    if (shortest > gap[first] || -longest > gap[first + 1]) this.hasChanged = true;
    gap[first] = shortest;
    gap[first + 1] = -longest;
  }
}

function pausedWithin(calendar: Calendar, from: number, to: number): number {
  return from < to ? to - from - calendar.workWithin(from, to) : 0;
}
