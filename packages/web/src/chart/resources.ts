// The row of a tool or a crew: what is in use rises from its foot, and what is missing hangs from its top.
import { firstWhere } from "../shared/search.ts";
import { numberText } from "../text/numbers.ts";
import type { Brush } from "./brush.ts";
import { ROW_HEIGHT, type Scene } from "./scene.ts";

const HEIGHT = ROW_HEIGHT - 6;

/** Visits the pairs of times that are in view, and at most one for each column of pixels. */
function eachInView(scene: Scene, pairs: Float64Array, visit: (pair: number, x: number, width: number) => void): void {
  const count = pairs.length / 2;
  const endingAfter = (from: number, x: number): number => {
    const time = scene.timeAt(x);
    return firstWhere(from, count, (pair) => pairs[2 * pair + 1] > time);
  };
  for (let pair = endingAfter(0, scene.left); pair < count; ) {
    const x = Math.max(scene.left, scene.x(pairs[2 * pair]));
    if (x > scene.width) return;
    const width = Math.max(1, Math.min(scene.width, scene.x(pairs[2 * pair + 1])) - x);
    visit(pair, x, width);
    pair = endingAfter(pair + 1, x + width);
  }
}

export function drawResource(brush: Brush, scene: Scene, resource: number): void {
  const { capacity, use, amounts, machines, shortages, left } = scene.chart.resources[resource];
  const { colours } = brush;
  const top = scene.resourceTop(resource) + 3;
  brush.box(colours.line, 0, top + HEIGHT, scene.width, 1);
  eachInView(scene, shortages, (pair, x, width) => {
    brush.box(colours.closed, x, top, width, HEIGHT * (1 - left[pair] / capacity));
  });
  eachInView(scene, use, (pair, x, width) => {
    const height = (HEIGHT * amounts[pair]) / capacity;
    brush.box(colours.held, x, top + HEIGHT - height, Math.max(1, width - 1), height);
    const label = (capacity === 1 && machines[pair]) || `${numberText(amounts[pair])} of ${numberText(capacity)}`;
    if (width > 20 && brush.measure(label) + 6 <= width) {
      brush.text(colours.ink, label, x + width / 2, top + HEIGHT / 2 + 0.5, "center");
    }
  });
}
