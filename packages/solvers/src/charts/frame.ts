// What the panels of a chart share: the time axis, the styles and the legend.
import { type Timeline, type Wording, wordingOf } from "../model/dated/timeline.ts";
import type { Stretch } from "../model/stretches.ts";
import { element, shorten, text } from "./svg.ts";
import { dateTicks, numberTicks } from "./ticks.ts";

export const WIDTH = 1100;
export const LEFT = 130;
export const RIGHT = WIDTH - 40;

export interface Panel {
  marks: string[];
  height: number;
}

export class TimeAxis {
  constructor(
    readonly from: number,
    readonly to: number,
    private readonly timeline?: Timeline,
  ) {}

  get wording(): Wording {
    return wordingOf({ timeline: this.timeline });
  }

  /** Times outside the axis are drawn at its edge. */
  x(time: number): number {
    return LEFT + (RIGHT - LEFT) * Math.min(1, Math.max(0, (time - this.from) / (this.to - this.from)));
  }

  /** A box over `from..to`, never too thin to see. */
  box(kind: string, from: number, to: number, y: number, height: number, ...children: string[]): string {
    const width = Math.max(1, this.x(to) - this.x(from));
    return element("rect", { class: kind, x: this.x(from), y, width, height }, ...children);
  }

  /** Of items in order, one at most for each column of pixels, so the size of the file does not grow with the schedule. */
  thinned<Item>(items: Item[], stretchOf: (item: Item) => Stretch): Item[] {
    if (items.length <= RIGHT - LEFT) return items;
    let drawnTo = -Infinity;
    return items.filter((item) => {
      const [from, to] = stretchOf(item);
      if (this.x(to) < drawnTo) return false;
      drawnTo = Math.max(this.x(to), this.x(from) + 1);
      return true;
    });
  }

  /** Grid lines at round times between two heights, with their labels above and below. */
  grid(top: number, bottom: number): string[] {
    const { from, to, timeline } = this;
    return (timeline ? dateTicks(from, to, timeline) : numberTicks(from, to)).flatMap(({ time, label, isDay }) => {
      const x = this.x(time);
      const labels = [top - 6, bottom + 16].map((y) =>
        text(label, isDay ? { class: "day", x: x + 4, y } : { class: "faint middle", x, y }),
      );
      // A day's name stands inside the day, right of the line of its midnight.
      const reach = isDay ? 18 : 0;
      const line = element("line", { class: "grid", x1: x, x2: x, y1: top - reach, y2: bottom + reach });
      return isDay && x + 7 * label.length > WIDTH ? [line] : [line, ...labels];
    });
  }
}

export function laneName(name: string, top: number, height: number): string {
  return text(shorten(name, 17), { class: "end", x: LEFT - 8, y: top + height / 2 + 4 });
}

/** `key` says how to read what follows. */
export function groupHeading(title: string, key: string, top: number): Panel {
  const y = top + 16;
  const marks = [text(title, { class: "group end", x: LEFT - 8, y }), text(key, { class: "faint", x: LEFT + 4, y })];
  return { marks, height: 24 };
}

/** The first of the labels that fits into the box, if any does. */
export function insideLabel(
  axis: TimeAxis,
  labels: string[],
  [from, to]: Stretch,
  top: number,
  height: number,
): string[] {
  const label = height < 11 ? undefined : labels.find(({ length }) => axis.x(to) - axis.x(from) > 7 * length + 2);
  if (label === undefined) return [];
  return [text(label, { class: "inside", x: axis.x((from + to) / 2), y: top + height / 2 + 4 })];
}

/** Early and late differ in dash and direction as well as in colour. */
export const STYLE = [
  "text{font:12px system-ui,sans-serif;fill:#1f2933}",
  ".group{font-weight:600}.heading{font-size:17px;font-weight:600}.faint{fill:#616e7c}.middle{text-anchor:middle}.end{text-anchor:end}",
  ".inside{fill:#fff;text-anchor:middle;font-size:11px;pointer-events:none}.grid{stroke:#d9dee4}",
  ".punctual{fill:#2f855a}.early{fill:#2b6cb0}.late{fill:#c53030}.parted{stroke:#fff;stroke-width:.75}",
  ".setup{fill:url(#hatch)}.idle{fill:#f1f3f6}.break{fill:#cbd2d9}.window{fill:#f7e6a8}.pause{fill:#616e7c}.due{stroke:#1f2933;stroke-width:2}",
  ".earliness{stroke:#2b6cb0;stroke-width:2;stroke-dasharray:2 2}.tardiness{stroke:#c53030;stroke-width:2}",
].join("");

export const RULE_STYLE = ".held{fill:#6b5b95}.rest{fill:#ed8936}.capacity{fill:none;stroke:#1f2933}";

export const HATCH = element(
  "pattern",
  { id: "hatch", width: 5, height: 5, patternUnits: "userSpaceOnUse", patternTransform: "rotate(45)" },
  element("rect", { width: 5, height: 5, fill: "#fdf0d5" }),
  element("rect", { width: 2, height: 5, fill: "#b7791f" }),
);

export function legend(y: number, hasBreaks: boolean): string[] {
  const swatch = (kind: string, x: number): string =>
    element("rect", { class: kind, x, y: y - 10, width: 18, height: 12 });
  const stroke = (kind: string, x: number): string =>
    element("line", { class: kind, x1: x, x2: x + 18, y1: y - 4, y2: y - 4 });
  const mark = (kind: string, x: number): string =>
    element("line", { class: kind, x1: x + 9, x2: x + 9, y1: y - 11, y2: y + 3 });
  const entries = [
    ["on time", "punctual", swatch],
    ["early", "early", swatch],
    ["late", "late", swatch],
    ["changeover", "setup", swatch],
    ["idle", "idle", swatch],
    ["break", "break", swatch],
    ["due date", "due", mark],
    ["due window", "window", swatch],
    ["earliness", "earliness", stroke],
    ["tardiness", "tardiness", stroke],
  ] as const;
  let next = LEFT;
  return entries.flatMap(([label, kind, draw]) => {
    if (kind === "break" && !hasBreaks) return [];
    const x = next;
    next += 44 + 6.5 * label.length;
    return [draw(kind, x), text(label, { class: "faint", x: x + 23, y })];
  });
}
