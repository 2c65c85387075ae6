import { LEFT_OUT, type Plan, PUNCTUALITY } from "../../shared/plan.ts";
import type { Work } from "../../state/history.ts";
import { live, shownPlan } from "../../state/solving.ts";
import { clockOf } from "../../text/clock.ts";
import { capitalised, inPageWords } from "../../text/messages.ts";
import { costText, numberText, secondsText } from "../../text/numbers.ts";
import { inPlannerWords } from "../../text/planner-words.ts";
import { type Verdict, verdictOf } from "../../text/verdict.ts";
import { Icon } from "../parts/icon.tsx";
import { Plot, PlotKey } from "../parts/plot.tsx";

const ICONS = { good: "good", open: "bounded", bad: "bad" } as const;
const ORIGINS = { moved: "Changed by hand", retimed: "The earlier order, timed again" };

function verdictFor({ head, problem, origin }: Plan, { reading }: Work): Verdict {
  if (problem !== reading.problem) {
    const detail = reading.error ? "The orders have errors." : "Its order no longer fits the orders. Solve again.";
    return { tone: "bad", title: "This plan is out of date", detail };
  }
  // The bound may have risen since the schedule was drawn.
  const verdict = verdictOf(head, live.value?.curve.at(-1)?.lowerBound);
  if (origin === "solved") return verdict;
  return verdict.isVague
    ? { ...verdict, title: ORIGINS[origin] }
    : { ...verdict, detail: `${ORIGINS[origin]}. ${verdict.detail}` };
}

export function Summary({ plan, work }: { plan: Plan; work: Work }) {
  const { head, chart } = plan;
  const { tone, title, detail } = verdictFor(plan, work);
  const counts = PUNCTUALITY.map(() => 0);
  for (const state of chart.jobs.state) counts[state]++;
  const figures = [
    ["Cost", costText(head.cost as number)],
    ...(head.due === undefined ? [] : [["Quoted date", clockOf(head).timeText(head.due)]]),
    ...PUNCTUALITY.flatMap((name, state) =>
      state === LEFT_OUT && !counts[state] ? [] : [[capitalised(name), numberText(counts[state])]],
    ),
  ];
  return (
    <section class="card summary" aria-label="Verdict" aria-busy={live.value !== undefined}>
      <div class="verdict" aria-live="polite">
        <span class={`seal is-${live.value ? "open" : tone}`}>
          {live.value ? <span class="spinner" /> : <Icon name={ICONS[tone]} />}
        </span>
        <div>
          <h2>{title}</h2>
          <p>{detail}</p>
          {[...work.reading.warnings, ...(head.warnings ?? [])].map((warning) => (
            <p key={warning} class="warning">
              Warning: {inPlannerWords(inPageWords(warning))}.
            </p>
          ))}
        </div>
      </div>
      <dl class="figures">
        {figures.map(([label, value]) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
    </section>
  );
}

export function ProgressCard() {
  const curve = live.value?.curve ?? shownPlan.value?.curve ?? [];
  if (!live.value && curve.length === 0) return null;
  return (
    <section class="card progress" aria-label="Progress">
      <div class="heading">
        <h2>
          {live.value ? "Solving" : "Last solve"} <small>{secondsText(curve.at(-1)?.seconds ?? 0)}</small>
        </h2>
        <PlotKey />
      </div>
      <Plot curves={[curve]} label="Cost and lower bound over the time of the solve" />
    </section>
  );
}
