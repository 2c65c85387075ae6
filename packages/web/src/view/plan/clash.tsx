import type { JobExplanation } from "@punctual/solvers/planning";
import type { ComponentChildren } from "preact";
import { useEffect, useState } from "preact/hooks";
import { type Plan, savedPlanOf } from "../../shared/plan.ts";
import { tellFailure } from "../../state/notices.ts";
import { startSolving } from "../../state/solving.ts";
import { run } from "../../state/workers.ts";
import { inPlannerWords } from "../../text/planner-words.ts";
import { verdictOf } from "../../text/verdict.ts";
import { Button } from "../parts/button.tsx";
import { Icon } from "../parts/icon.tsx";

const MOST_LISTED = 50;

/** A result without a schedule, with the jobs that rule each other out if that has been proved. */
export function Clash({ plan, children }: { plan: Plan; children: ComponentChildren }) {
  const { title, detail } = verdictOf(plan.head);
  const [jobs, setJobs] = useState<JobExplanation[]>([]);
  useEffect(() => {
    setJobs([]);
    if (!plan.head.conflict) return;
    const controller = new AbortController();
    const { signal } = controller;
    run("explainClash", savedPlanOf(plan), { signal }).then(
      (found) => signal.aborted || setJobs(found),
      (error) => signal.aborted || tellFailure("The clash was not explained", error),
    );
    return () => controller.abort();
  }, [plan]);
  return (
    <section class="card empty" aria-label="Verdict">
      <span class="seal is-bad">
        <Icon name="bad" />
      </span>
      <h2>{title}</h2>
      <p>{detail}</p>
      {jobs.length > 0 && (
        <ul class="clashing">
          {jobs.slice(0, MOST_LISTED).map(({ job, text }) => (
            <li key={job}>
              <b>{job}</b> {inPlannerWords(text)}
            </li>
          ))}
          {jobs.length > MOST_LISTED && <li>and {jobs.length - MOST_LISTED} more</li>}
        </ul>
      )}
      {plan.head.conflict && <p>Loosen a deadline or a pin, and solve again.</p>}
      {plan.pins?.length ? (
        <Button label="Solve without the pins on later steps" onClick={() => startSolving({ isAnew: true })} />
      ) : null}
      {children}
    </section>
  );
}
