import { useMemo } from "preact/hooks";
import type { Plan } from "../../shared/plan.ts";
import { selectJob } from "../../state/selection.ts";
import { clockOf } from "../../text/clock.ts";
import { punctualityText } from "../../text/jobs.ts";
import { costText } from "../../text/numbers.ts";

const MOST_LISTED = 6;

function costliest(costs: Float64Array): number[] {
  const least = costs.toSorted().at(-MOST_LISTED) ?? 0;
  const jobs = Array.from(costs.keys()).filter((job) => costs[job] > 0 && costs[job] >= least);
  return jobs.sort((first, second) => costs[second] - costs[first]).slice(0, MOST_LISTED);
}

export function CostlyJobs({ plan: { chart, head } }: { plan: Plan }) {
  const { ids, cost, state } = chart.jobs;
  const jobs = useMemo(() => costliest(cost), [cost]);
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
      <p class="hint">
        Select a job to see why it is early or late. Drag it along a machine, or to another, to see what that costs.
      </p>
    </section>
  );
}
