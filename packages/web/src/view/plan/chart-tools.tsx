import { canFold, isFolded, isZoomed, showAll, zoomBy } from "../../chart/viewport.ts";
import type { Chart } from "../../shared/plan.ts";
import { Button } from "../parts/button.tsx";

export function ChartTools({ timeZone }: { timeZone?: string }) {
  return (
    <div class="heading tools">
      <h2>Schedule {timeZone !== "UTC" && <small>{timeZone}</small>}</h2>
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
    </div>
  );
}

export function Legend({ chart: { bars, lanes } }: { chart: Chart }) {
  const entries = [
    ["punctual", "On time", true],
    ["early", "Early", true],
    ["late", "Late", true],
    ["due", "Due", true],
    ["window", "Due window", bars.dueFrom.some((from, bar) => from < bars.dueTo[bar])],
    ["setup", "Changeover", bars.setup.some((length) => length > 0)],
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
