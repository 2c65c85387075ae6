import { canFold, isFolded, isZoomed, showAll, zoomBy } from "../../chart/viewport.ts";
import { type Chart, UNDATED } from "../../shared/plan.ts";
import { Button } from "../parts/button.tsx";

export function ChartTools() {
  return (
    <>
      {canFold.value && (
        <label class="check">
          <input
            type="checkbox"
            checked={isFolded.value}
            onChange={(event) => {
              isFolded.value = event.currentTarget.checked;
            }}
          />
          Shrink closed hours
        </label>
      )}
      <div class="joined">
        <Button label="Zoom out" icon="minus" look="icon" onClick={() => zoomBy(0.5)} />
        <Button label="Fit" disabled={!isZoomed.value} onClick={showAll} />
        <Button label="Zoom in" icon="plus" look="icon" onClick={() => zoomBy(2)} />
      </div>
    </>
  );
}

export function Legend({ chart: { bars, lanes, moment } }: { chart: Chart }) {
  const entries = [
    ["punctual", "On time", true],
    ["early", "Early", true],
    ["late", "Late", true],
    ["undated", "Step without a date", bars.state.includes(UNDATED)],
    ["due", "Due", true],
    ["window", "Due window", bars.dueFrom.some((from, bar) => from < bars.dueTo[bar])],
    ["setup", "Changeover", bars.setup.some((length) => length > 0)],
    ["wait", "Must wait", bars.restsUntil.some((until, bar) => until > bars.end[bar])],
    ["batch", "One batch", bars.batch.some((batch, bar) => batch > 0 && lanes[bars.lane[bar]].tier > 0)],
    ["now", "Now", moment !== undefined],
    ["past", "Started or frozen", moment !== undefined],
    ["closed", "Break", lanes.some(({ breaks }) => breaks.length > 0)],
  ] as const;
  return (
    <ul class="legend" aria-label="Legend">
      {entries.map(
        ([key, label, isShown]) =>
          isShown && (
            <li key={key}>
              <i class={`key-${key}`} /> {label}
            </li>
          ),
      )}
    </ul>
  );
}
