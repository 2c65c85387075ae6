import { useEffect } from "preact/hooks";
import type { Work } from "../state/history.ts";
import { isRacing } from "../state/race.ts";
import { showTab, TABS, tab } from "../state/selection.ts";
import { isSolving, startSolving, stopSolving, timeLimit } from "../state/solving.ts";
import { countText } from "../text/numbers.ts";
import { Button } from "./parts/button.tsx";
import { Choice } from "./parts/fields.tsx";

const LIMITS: [number, string][] = [
  [2, "2 s"],
  [10, "10 s"],
  [60, "1 min"],
  [600, "10 min"],
  [Infinity, "None"],
];

export function TitleBar({ work: { source, reading, isUnread } }: { work: Work }) {
  const title = reading.name || source.title;
  useEffect(() => {
    document.title = `${title} · Punctual`;
  }, [title]);
  const facts = [reading.problem && countText(reading.jobCount, "job"), source.isExample && "an example"];
  return (
    <div class="title-bar">
      <div class="title">
        <h1>{title}</h1>
        <p>{facts.filter(Boolean).join(" · ")}</p>
      </div>
      <Tabs hasError={reading.error !== undefined} />
      <div class="run" inert={tab.value === "Race" && !isSolving.value}>
        <Choice
          label="Time limit"
          value={timeLimit.value}
          choices={LIMITS}
          disabled={isSolving.value}
          onChange={(seconds) => {
            timeLimit.value = Number(seconds);
          }}
        />
        <Button
          label={isSolving.value ? "Stop" : "Solve"}
          icon={isSolving.value ? "stop" : "play"}
          look="primary"
          disabled={!reading.problem || isUnread || isRacing.value}
          onClick={() => {
            if (isSolving.value) return stopSolving();
            showTab("Plan");
            startSolving();
          }}
        />
      </div>
    </div>
  );
}

function Tabs({ hasError }: { hasError: boolean }) {
  const onKeyDown = ({ key }: KeyboardEvent): void => {
    if (key !== "ArrowLeft" && key !== "ArrowRight") return;
    showTab(TABS[(TABS.indexOf(tab.value) + (key === "ArrowLeft" ? TABS.length - 1 : 1)) % TABS.length]);
    document.getElementById(`tab-${tab.value}`)?.focus();
  };
  return (
    <div class="tabs" role="tablist" aria-label="Views" onKeyDown={onKeyDown}>
      {TABS.map((name) => (
        <button
          key={name}
          id={`tab-${name}`}
          type="button"
          role="tab"
          aria-selected={name === tab.value}
          aria-controls="view"
          tabIndex={name === tab.value ? 0 : -1}
          onClick={() => showTab(name)}
        >
          {name}
          {name === "Orders" && hasError && <i class="dot" role="img" aria-label="with errors" />}
        </button>
      ))}
    </div>
  );
}
