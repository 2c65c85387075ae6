// The canvas, with the page's colours and a few strokes.
import { LATE } from "../shared/plan.ts";
import { abridged } from "../text/names.ts";

const NAMES = [
  "surface",
  "ink",
  "muted",
  "line",
  "closed",
  "wash",
  "accent",
  "setup",
  "window",
  "wait",
  "held",
] as const;
const STATES = ["punctual", "early", "late", "undated", "undated"];

export class Brush {
  readonly colours: Record<(typeof NAMES)[number], string>;
  /** By a step's state. Late work is striped, so that it shows without colour. */
  readonly states: { fill: string | CanvasPattern; edge: string }[];
  private readonly family: string;

  constructor(readonly context: CanvasRenderingContext2D) {
    const style = getComputedStyle(context.canvas);
    const colour = (name: string): string => style.getPropertyValue(`--${name}`);
    this.family = style.fontFamily;
    this.colours = Object.fromEntries(NAMES.map((name) => [name, colour(name)])) as Brush["colours"];
    this.states = STATES.map((name, state) => ({
      fill: state === LATE ? this.stripes(colour("late-fill"), colour("late-stripe")) : colour(`${name}-fill`),
      edge: colour(name),
    }));
  }

  box(fill: string | CanvasPattern, x: number, y: number, width: number, height: number): void {
    this.context.fillStyle = fill;
    this.context.fillRect(x, y, width, height);
  }

  rounded(
    box: [x: number, y: number, width: number, height: number],
    edge: string,
    fill?: string | CanvasPattern,
    weight = 1,
  ): void {
    const { context } = this;
    context.beginPath();
    context.roundRect(...box, 4);
    if (fill) {
      context.fillStyle = fill;
      context.fill();
    }
    context.strokeStyle = edge;
    context.lineWidth = weight;
    context.stroke();
  }

  line(colour: string, [x1, y1, x2, y2]: number[], weight = 1, dash: number[] = []): void {
    const { context } = this;
    context.beginPath();
    context.moveTo(x1, y1);
    context.lineTo(x2, y2);
    context.strokeStyle = colour;
    context.lineWidth = weight;
    context.setLineDash(dash);
    context.stroke();
    context.setLineDash([]);
  }

  diamond(colour: string, x: number, y: number, radius: number): void {
    const { context } = this;
    context.beginPath();
    context.moveTo(x - radius, y);
    context.lineTo(x, y - radius);
    context.lineTo(x + radius, y);
    context.lineTo(x, y + radius);
    context.fillStyle = colour;
    context.fill();
  }

  /** A map pin whose point is at the place. */
  pin(x: number, y: number): void {
    const { context, colours } = this;
    this.line(colours.ink, [x, y, x, y - 8], 1.5);
    context.beginPath();
    context.arc(x, y - 9, 3.5, 0, 2 * Math.PI);
    context.fillStyle = colours.ink;
    context.fill();
  }

  font(size: number, weight = 400): void {
    this.context.font = `${weight} ${size}px ${this.family}`;
  }

  measure(text: string): number {
    return this.context.measureText(text).width;
  }

  text(colour: string, text: string, x: number, y: number, align: CanvasTextAlign = "left"): void {
    const { context } = this;
    context.fillStyle = colour;
    context.textAlign = align;
    context.textBaseline = "middle";
    context.fillText(text, x, y);
  }

  /** With the letter at `telling`, and at least two letters. */
  shortened(name: string, telling: number, width: number): string {
    const head = name.slice(0, 80);
    const whole = this.measure(head);
    if (whole <= width && head === name) return name;
    let count = Math.max(2, Math.min(name.length - 2, Math.floor((head.length * width) / whole)));
    while (count > 2 && this.measure(abridged(name, telling, count)) > width) count--;
    return abridged(name, telling, count);
  }

  private stripes(ground: string, stripe: string): CanvasPattern {
    const tile = new OffscreenCanvas(16, 16);
    const context = tile.getContext("2d") as OffscreenCanvasRenderingContext2D;
    context.fillStyle = ground;
    context.fillRect(0, 0, 16, 16);
    context.fillStyle = stripe;
    context.fillRect(0, 0, 6, 16);
    const pattern = this.context.createPattern(tile, "repeat") as CanvasPattern;
    pattern.setTransform(new DOMMatrix().rotate(45).scale(0.4));
    return pattern;
  }
}
