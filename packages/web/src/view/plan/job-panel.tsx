import type { JobCostPart } from "@punctual/solvers/planning";
import { useEffect, useRef } from "preact/hooks";
import { canRunOn, moveBy, moveTo, stepOf } from "../../shared/moves.ts";
import { type Chart, KEPT, PINNED, type Plan } from "../../shared/plan.ts";
import { applyMove, setPinned } from "../../state/moving.ts";
import { selectedStep } from "../../state/selection.ts";
import { clockOf } from "../../text/clock.ts";
import { HOLDS, laneText, punctualityText, stepPunctualityText, stepText } from "../../text/jobs.ts";
import { costText } from "../../text/numbers.ts";
import { Button } from "../parts/button.tsx";
import { Choice } from "../parts/fields.tsx";
import { Reasons, useStory } from "./reasons.tsx";

const PARTS: Record<JobCostPart["name"], string> = {
  lateness: "lateness",
  earliness: "earliness",
  operations: "dates of steps",
  waiting: "waiting",
  completion: "time to completion",
  curve: "its cost curve",
  quote: "the quoted date",
  rejection: "being left out",
};

function matesOf({ bars, lanes, jobs }: Chart, bar: number): string[] {
  const lane = bars.lane[bar];
  const { tier, tiers } = lanes[lane];
  const [first, last] = [lanes[lane - tier].first, lanes[lane - tier + tiers - 1].last];
  return Array.from({ length: last - first }, (_, index) => first + index)
    .filter((other) => other !== bar && bars.batch[other] === bars.batch[bar])
    .map((other) => jobs.ids[bars.job[other]]);
}

function figuresOf({ chart, head }: Plan, bar: number): (string[] | false)[] {
  const { bars, lanes } = chart;
  const clock = clockOf(head);
  const [step, { tools, crews, setters }] = [stepText(chart, bar), chart.terms[bars.terms[bar]]];
  const wait = bars.restsUntil[bar] - bars.end[bar];
  const mates = bars.batch[bar] > 0 ? matesOf(chart, bar) : [];
  return [
    step !== "" && ["Step", [step, stepPunctualityText(chart, bar, clock)].filter(Boolean).join(", ")],
    bars.hold[bar] === KEPT && ["State", HOLDS[KEPT]],
    lanes.length > 1 && ["Machine", laneText(lanes[bars.lane[bar]])],
    bars.setup[bar] > 0 && ["Changeover", clock.spanText(bars.setup[bar])],
    ["Start", clock.timeText(bars.start[bar])],
    ["End", clock.timeText(bars.end[bar])],
    wait > 0 && ["Then waits", clock.spanText(wait)],
    mates.length > 0 && ["In a batch with", mates.join(", ")],
    tools !== "" && ["Tools", tools],
    crews !== "" && ["Crew", crews],
    setters !== "" && ["Changeover crew", setters],
    !Number.isNaN(bars.dueTo[bar]) && ["Due", clock.windowText(bars.dueFrom[bar], bars.dueTo[bar])],
  ];
}

/** What differs between the steps of a routing is labelled as in "Tool (step 2)". */
function factsOfStep(facts: string[][], operation: number): string[][] {
  return facts
    .map(([label, value]) => [label.replace(` (step ${operation + 1})`, ""), value])
    .filter(([label]) => !/ \(step \d+\)$/.test(label));
}

export function JobPanel({ plan, job, bar }: { plan: Plan; job: number; bar?: number }) {
  const { chart, head } = plan;
  const id = chart.jobs.ids[job];
  const story = useStory(id);
  const panel = useRef<HTMLElement>(null);
  // The list that had the focus has given way to this panel.
  useEffect(() => {
    if (document.activeElement === document.body) panel.current?.focus({ preventScroll: true });
  }, []);
  const figures = [
    ...(bar === undefined ? [] : figuresOf(plan, bar)),
    ["Cost", costText(chart.jobs.cost[job])],
    ...((story.parts?.length ?? 0) > 1 ? (story.parts ?? []) : []).map(({ name, cost }) => [
      `for ${PARTS[name]}`,
      costText(cost),
    ]),
    ...factsOfStep(story.facts ?? [], bar === undefined ? 0 : chart.bars.operation[bar]),
  ].filter((figure) => figure !== false);
  return (
    <section ref={panel} class="card panel job" aria-label="Job" tabIndex={-1}>
      <div class="heading">
        <h2>
          Job {id}{" "}
          <span class={`badge state-${chart.jobs.state[job]}`}>{punctualityText(chart, job, clockOf(head))}</span>
        </h2>
        <Button
          label="Close the job"
          icon="close"
          look="icon"
          onClick={() => {
            selectedStep.value = undefined;
            document.querySelector<HTMLElement>(".scroller")?.focus({ preventScroll: true });
          }}
        />
      </div>
      {bar !== undefined && chart.bars.hold[bar] !== KEPT && <Moves chart={chart} bar={bar} />}
      <Reasons story={story} state={chart.jobs.state[job]} cost={head.cost as number} />
      <dl class="facts">
        {figures.map(([label, value], index) => (
          <div key={index}>
            <dt>{label}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
    </section>
  );
}

function Moves({ chart, bar }: { chart: Chart; bar: number }) {
  const isPinned = chart.bars.hold[bar] === PINNED;
  const [earlier, later] = [moveBy(chart, bar, -1), moveBy(chart, bar, 1)];
  // Of the lanes of one machine, the bar's own stands for all.
  const byName = new Map<string, number>();
  for (const index of [...chart.lanes.keys(), chart.bars.lane[bar]]) {
    if (canRunOn(chart, bar, index)) byName.set(laneText(chart.lanes[index]), index);
  }
  const lanes = Array.from(byName, ([name, index]): [number, string] => [index, name]);
  return (
    <div class="moves">
      <Button label="Earlier" icon="left" disabled={!earlier} onClick={() => applyMove(() => earlier)} />
      <Button label="Later" icon="right" disabled={!later} onClick={() => applyMove(() => later)} />
      <Button label={isPinned ? "Unpin" : "Pin"} icon="pin" onClick={() => setPinned(stepOf(chart, bar), !isPinned)} />
      {lanes.length > 1 && (
        <Choice
          label="Run on"
          value={chart.bars.lane[bar]}
          choices={lanes}
          onChange={(lane) => applyMove(() => moveTo(chart, bar, Number(lane)))}
        />
      )}
    </div>
  );
}
