import { useComputed } from "@preact/signals";
import { type DownloadKind, download } from "../state/exporting.ts";
import { currentPlan, work } from "../state/history.ts";
import { live } from "../state/solving.ts";
import { Button } from "./parts/button.tsx";

const OF_THE_PLAN: [DownloadKind, string, string][] = [
  ["xlsx", "Workbook with dispatch lists", "XLSX"],
  ["csv", "Table", "CSV"],
  ["html", "Report to print", "HTML"],
  ["svg", "Gantt chart", "SVG"],
  ["json", "Result", "JSON"],
];

function Item({
  kind,
  label,
  ending,
  isReady,
}: {
  kind: DownloadKind;
  label: string;
  ending: string;
  isReady: boolean;
}) {
  return (
    <button
      type="button"
      disabled={!isReady}
      popovertarget="downloads"
      popovertargetaction="hide"
      onClick={() => download(kind)}
    >
      {label} <small>{ending}</small>
    </button>
  );
}

export function DownloadMenu() {
  const hasPlan = useComputed(() => (live.value?.best ?? currentPlan.value)?.head.cost != null).value;
  const { source, reading, isUnread } = work.value ?? {};
  return (
    <>
      <Button label="Download" icon="download" look="quiet" disabled={!source} popovertarget="downloads" />
      <div id="downloads" class="menu" popover="auto">
        <h2>The plan</h2>
        {OF_THE_PLAN.map(([kind, label, ending]) => (
          <Item key={kind} kind={kind} label={label} ending={ending} isReady={hasPlan} />
        ))}
        <h2>The orders, as edited</h2>
        {source?.kind === "tables" && <Item kind="orders" label="All sheets" ending="XLSX" isReady />}
        <Item kind="problem" label="Problem" ending="JSON" isReady={!isUnread && reading?.problem !== undefined} />
      </div>
    </>
  );
}
