import { effect } from "@preact/signals";
import { useEffect, useLayoutEffect, useRef } from "preact/hooks";
import { Brush } from "../../chart/brush.ts";
import { drag, forecast } from "../../chart/dragging.ts";
import { drawChart } from "../../chart/draw.ts";
import { KEY_HELP, pressKey } from "../../chart/keys.ts";
import { followPointer, hover } from "../../chart/pointer.ts";
import { AXIS_HEIGHT, contentHeight, LANE_HEIGHT, Scene } from "../../chart/scene.ts";
import { bringIntoView, fold, view } from "../../chart/viewport.ts";
import type { Plan } from "../../shared/plan.ts";
import { selected, selectedStep } from "../../state/selection.ts";
import { isSolving, shownPlan } from "../../state/solving.ts";
import { clockOf } from "../../text/clock.ts";
import { barText, stepPunctualityText, stepText } from "../../text/jobs.ts";

/** As in plan.css. */
const STACKED = "(max-width: 899px)";

function sceneOf({ clientWidth, clientHeight, scrollTop }: HTMLElement): Scene {
  const { chart, head } = shownPlan.peek() as Plan;
  return new Scene(chart, clockOf(head), fold.peek(), view.peek(), clientWidth, clientHeight, scrollTop);
}

/** Draws at most once a frame, whenever anything that shows has changed. Returns how to stop. */
function keepDrawn(canvas: HTMLCanvasElement, scroller: HTMLElement): () => void {
  const context = canvas.getContext("2d", { alpha: false }) as CanvasRenderingContext2D;
  let brush = new Brush(context);
  let frame = 0;
  const pixels = (): number[] =>
    [scroller.clientWidth, scroller.clientHeight].map((length) => Math.round(length * devicePixelRatio));
  const isResized = (): boolean => pixels().join() !== `${canvas.width},${canvas.height}`;
  const draw = (): void => {
    frame = 0;
    if (!shownPlan.peek()) return;
    const scene = sceneOf(scroller);
    if (isResized()) [canvas.width, canvas.height] = pixels();
    canvas.style.height = `${scene.height}px`;
    context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    drawChart(brush, scene, selected.peek(), drag.peek());
  };
  const redraw = (): void => {
    frame ||= requestAnimationFrame(draw);
  };
  const scheme = matchMedia("(prefers-color-scheme: dark)");
  scheme.onchange = () => {
    brush = new Brush(context);
    redraw();
  };
  scroller.onscroll = redraw;
  // A change of size is drawn before it shows, as the canvas would be stretched for a frame.
  const observer = new ResizeObserver(() => isResized() && draw());
  observer.observe(scroller);
  const stop = effect(() => {
    for (const watched of [shownPlan, view, selected, drag]) watched.value;
    redraw();
  });
  return () => {
    stop();
    observer.disconnect();
    scheme.onchange = null;
    cancelAnimationFrame(frame);
  };
}

/** Scrolls only if neither the job's lane nor its row can be seen. */
function reveal(scroller: HTMLElement): void {
  const { job, bar } = selected.peek() ?? {};
  if (job === undefined || drag.peek()) return;
  const scene = sceneOf(scroller);
  const { bars } = scene.chart;
  // The job's panel then covers the lower part of the window.
  if (matchMedia(STACKED).matches) scroller.scrollIntoView({ block: "start" });
  if (bar !== undefined) bringIntoView(bars.start[bar], bars.end[bar]);
  if (scene.visibleRows.includes(job)) return;
  const top = bar === undefined ? scene.rowTop(job) : scene.laneTop(bars.lane[bar]);
  scroller.scrollBy(0, Math.min(0, top - AXIS_HEIGHT) + Math.max(0, top + LANE_HEIGHT - scene.height));
}

export function Gantt({ plan }: { plan: Plan }) {
  const scroller = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    const [surface, frame] = [canvas.current as HTMLCanvasElement, scroller.current as HTMLElement];
    followPointer(surface, frame, () => sceneOf(frame));
    return keepDrawn(surface, frame);
  }, []);
  useEffect(() => reveal(scroller.current as HTMLElement), [selectedStep.value]);
  const onKeyDown = (event: KeyboardEvent): void => {
    if (!event.ctrlKey && !event.metaKey && !event.altKey && pressKey(plan.chart, event)) event.preventDefault();
  };
  const bar = selected.value?.bar;
  return (
    <div class="gantt">
      <div
        ref={scroller}
        class="scroller"
        role="application"
        aria-label="Jobs on their machines"
        aria-describedby="chart-keys"
        // biome-ignore lint/a11y/noNoninteractiveTabindex: an application takes keys
        tabIndex={0}
        onKeyDown={onKeyDown}
      >
        <div class="sheet" style={{ height: `${contentHeight(plan.chart)}px` }}>
          <canvas ref={canvas} />
        </div>
      </div>
      <Tip plan={plan} scroller={scroller.current} />
      <p id="chart-keys" class="key-help">
        {KEY_HELP}
      </p>
      <p class="unseen" role="status" aria-label="Selected job">
        {bar !== undefined && !isSolving.value && barText(plan.chart, bar, clockOf(plan.head))}
      </p>
    </div>
  );
}

function Tip({ plan: { chart, head }, scroller }: { plan: Plan; scroller: HTMLElement | null }) {
  const [dragged, hovered] = [drag.value, hover.value];
  if (!scroller) return null;
  const at = (x: number, y: number) => ({
    top: `${y}px`,
    ...(x < scroller.clientWidth / 2 ? { left: `${x}px` } : { right: `${scroller.clientWidth - x}px` }),
  });
  if (dragged) {
    const { text = dragged.move ? "Timing…" : "Its present place", isRefused } = forecast.value ?? {};
    return (
      <div
        class={isRefused ? "tip is-dragging is-error" : "tip is-dragging"}
        style={at(dragged.x, sceneOf(scroller).laneTop(dragged.lane + 1))}
      >
        {text}
      </div>
    );
  }
  const job = hovered && chart.bars.job[hovered.bar];
  if (!hovered || job === undefined) return null;
  const clock = clockOf(head);
  const step = stepText(chart, hovered.bar);
  const words = [step && `step ${step}`, stepPunctualityText(chart, hovered.bar, clock)].filter(Boolean);
  return (
    <div
      class={hovered.isOnLane ? "tip is-grabbable" : "tip"}
      style={at(hovered.x, Math.min(hovered.y + 18, scroller.clientHeight - 30))}
    >
      <b>{chart.jobs.ids[job]}</b> · {words.join(" · ")}
      <br />
      {clock.timeText(chart.bars.start[hovered.bar])} to {clock.timeText(chart.bars.end[hovered.bar])}
    </div>
  );
}
