import type { CostPart } from "@punctual/solvers/charts";
import { useMemo } from "preact/hooks";
import type { Plan } from "../../shared/plan.ts";
import { selectJob } from "../../state/selection.ts";
import { clockOf } from "../../text/clock.ts";
import { punctualityText } from "../../text/jobs.ts";
import { costText } from "../../text/numbers.ts";

const MOST_LISTED = 6;

const OVERHEADS: Partial<Record<CostPart["name"], string>> = {
  changeovers: "Changeovers",
  running: "Running the machines",
  makespan: "Length of the plan",
};

function costliest(costs: Float64Array): number[] {
  const least = costs.toSorted().at(-MOST_LISTED) ?? 0;
  const jobs = Array.from(costs.keys()).filter((job) => costs[job] > 0 && costs[job] >= least);
  return jobs.sort((first, second) => costs[second] - costs[first]).slice(0, MOST_LISTED);
}

export function CostlyJobs({ plan: { chart, head } }: { plan: Plan }) {
  const { ids, cost, state } = chart.jobs;
  const { overheads, isWorstOnly } = chart;
  const jobs = useMemo(() => costliest(cost).slice(0, isWorstOnly ? 1 : MOST_LISTED), [cost, isWorstOnly]);
  const shown = [...jobs.map((job) => cost[job]), ...overheads.map((part) => part.cost)];
  const rest = shown.reduce((left, part) => left - part, head.cost as number);
  const sums: [string, number][] = overheads.map((part) => [OVERHEADS[part.name] as string, part.cost]);
  if (Math.abs(rest) > 1e-9 * Math.abs(head.cost as number))
    sums.unshift([jobs.length > 0 ? "All other jobs" : "All jobs", rest]);
  return (
    <section class="card panel" aria-label="Jobs that cost most">
      <div class="heading">
        <h2>Jobs that cost most</h2>
      </div>
      {jobs.length === 0 && <p>No job costs anything.</p>}
      <ul class="ranking">
        {jobs.map((job) => (
          <li key={ids[job]}>
            <button type="button" onClick={() => selectJob(job)}>
              <b>{ids[job]}</b> <span class={`state-${state[job]}`}>{punctualityText(chart, job, clockOf(head))}</span>{" "}
              <span>{costText(cost[job])}</span>
            </button>
          </li>
        ))}
      </ul>
      <dl class="sums">
        {[...sums, ["Whole plan", head.cost as number] as const].map(([label, sum]) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd>{costText(sum)}</dd>
          </div>
        ))}
      </dl>
      <p class="hint">
        {isWorstOnly && "Only the costliest job counts. "}
        Select a job to see why it is early or late. Drag it along a machine, or to another, to see what that costs.
      </p>
    </section>
  );
}
