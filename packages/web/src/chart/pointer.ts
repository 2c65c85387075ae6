// Mouse, pen and fingers on the chart: select, drag a bar, pan and zoom.
import { signal } from "@preact/signals";
import { stepOf } from "../shared/moves.ts";
import type { Chart } from "../shared/plan.ts";
import { currentPlan } from "../state/history.ts";
import { notice } from "../state/notices.ts";
import { selected, selectedStep, selectJob } from "../state/selection.ts";
import { isSolving } from "../state/solving.ts";
import { cancelDrag, drag, dragTo, drop } from "./dragging.ts";
import { AXIS_HEIGHT, type Scene } from "./scene.ts";
import { panBy, zoomBy } from "./viewport.ts";

/** Pixels that a press may wander and still be a click. */
const CLICK_RADIUS = 4;

/** A bar that is pulled this far while the plan is being solved was meant to move. */
const INTENT = 24;

/** A dragged bar this near an edge moves the view. */
const EDGE = 20;

export const hover = signal<{ bar: number; x: number; y: number; isOnLane: boolean } | undefined>();

interface Press {
  x: number;
  y: number;
  /** What it would drag, and how far right of the pointer that bar's middle is. */
  grip?: { chart: Chart; bar: number; offset: number };
  hasMoved: boolean;
}

export function followPointer(canvas: HTMLCanvasElement, scroller: HTMLElement, sceneNow: () => Scene): void {
  const pointers = new Map<number, number>();
  let press: Press | undefined;

  canvas.onpointerdown = ({ pointerId, pointerType, button, offsetX: x, offsetY: y }) => {
    if (button !== 0) return;
    canvas.setPointerCapture(pointerId);
    pointers.set(pointerId, x);
    cancelDrag();
    const scene = sceneNow();
    const { bar, isOnLane } = scene.hit(x, y) ?? {};
    press = { x, y, hasMoved: pointers.size > 1 };
    // A finger pans, unless it is on the bar that it has selected before.
    if (bar === undefined || !isOnLane || press.hasMoved || (pointerType === "touch" && bar !== selected.value?.bar))
      return;
    const { start, end } = scene.chart.bars;
    press.grip = { chart: scene.chart, bar, offset: (scene.x(start[bar]) + scene.x(end[bar])) / 2 - x };
  };

  canvas.onpointermove = ({ pointerId, offsetX: x, offsetY: y }) => {
    const scene = sceneNow();
    const before = pointers.get(pointerId);
    if (!press || before === undefined) {
      const { bar, isOnLane = false } = scene.hit(x, y) ?? {};
      hover.value = bar === undefined ? undefined : { bar, x, y, isOnLane };
      return;
    }
    if (!press.hasMoved && Math.hypot(x - press.x, y - press.y) < CLICK_RADIUS) return;
    if (press.grip && isSolving.value) {
      if (Math.hypot(x - press.x, y - press.y) < INTENT) return;
      notice.value = { text: "The plan is still being solved. Press Stop to move a job by hand." };
      press = undefined;
      return;
    }
    // The plan has changed under the pointer, or the drag was called off.
    if (press.grip && (currentPlan.value?.chart !== press.grip.chart || (press.hasMoved && !drag.value)))
      return cancelDrag();
    press.hasMoved = true;
    hover.value = undefined;
    pointers.set(pointerId, x);
    const other = [...pointers].find(([id]) => id !== pointerId)?.[1];
    if (other !== undefined) {
      zoomBy(Math.max(EDGE, Math.abs(x - other)) / Math.max(EDGE, Math.abs(before - other)), scene.positionAt(other));
    } else if (press.grip) {
      if (selected.value?.bar !== press.grip.bar) selectedStep.value = stepOf(scene.chart, press.grip.bar);
      if (x < scene.left || x > scene.width - EDGE) panBy((x < scene.left ? -EDGE : EDGE) / 2 / scene.scale);
      if (y < AXIS_HEIGHT) scroller.scrollBy(0, -EDGE);
      else if (y > scene.height - EDGE && scene.laneAt(y) < scene.chart.lanes.length) scroller.scrollBy(0, EDGE);
      dragTo(sceneNow(), press.grip.bar, x + press.grip.offset, y);
    } else panBy((before - x) / scene.scale);
  };

  canvas.onpointerup = ({ pointerId, offsetX: x, offsetY: y }) => {
    if (!pointers.delete(pointerId) || !press) return;
    if (press.hasMoved) return drop();
    const scene = sceneNow();
    const hit = scene.hit(x, y);
    if (hit && hit.bar === undefined) selectJob(hit.job);
    else selectedStep.value = hit && stepOf(scene.chart, hit.bar as number);
  };

  canvas.onpointercancel = ({ pointerId }) => {
    pointers.delete(pointerId);
    cancelDrag();
  };

  canvas.onpointerleave = () => {
    hover.value = undefined;
  };

  const holdPage = (event: TouchEvent): void => {
    if (press?.grip) event.preventDefault();
  };
  canvas.addEventListener("touchmove", holdPage, { passive: false });

  const onWheel = (event: WheelEvent): void => {
    const { deltaX, deltaY, ctrlKey, metaKey, shiftKey, offsetX } = event;
    const scene = sceneNow();
    hover.value = undefined;
    if (ctrlKey || metaKey) zoomBy(Math.exp(-Math.max(-40, Math.min(40, deltaY)) / 120), scene.positionAt(offsetX));
    else if (shiftKey || Math.abs(deltaX) > Math.abs(deltaY)) panBy((deltaX || deltaY) / scene.scale);
    else return;
    event.preventDefault();
  };
  canvas.addEventListener("wheel", onWheel, { passive: false });
}
