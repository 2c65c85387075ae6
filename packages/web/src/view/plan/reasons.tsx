import type { OnTime } from "@punctual/solvers/planning";
import { useEffect, useState } from "preact/hooks";
import { ON_TIME, PUNCTUALITY, savedPlanOf } from "../../shared/plan.ts";
import { currentPlan } from "../../state/history.ts";
import { messageOf } from "../../state/notices.ts";
import { isSolving } from "../../state/solving.ts";
import { run } from "../../state/workers.ts";
import { capitalised } from "../../text/messages.ts";
import { costText } from "../../text/numbers.ts";
import { inPlannerWords } from "../../text/planner-words.ts";
import type { JobStory } from "../../worker/explaining.ts";

/** A user who walks through the jobs is not waiting for each one's reasons. */
const REST_MILLISECONDS = 120;

/** One question at a time, as a large plan takes a while to let go of the last. */
let asking = Promise.resolve();

type Story = Partial<JobStory> & { isWhole?: boolean; error?: string };

/** What is known so far of a job in the present plan. */
export function useStory(job: string): Story {
  const plan = isSolving.value ? undefined : currentPlan.value;
  const [told, setTold] = useState<{ job: string; plan: typeof plan; story: Story }>();
  useEffect(() => {
    if (!plan) return;
    const controller = new AbortController();
    const { signal } = controller;
    const tell = (story: Story): void => {
      if (!signal.aborted) setTold({ job, plan, story });
    };
    const ask = async (): Promise<void> => {
      if (signal.aborted) return;
      try {
        tell({
          ...(await run("explain", { plan: savedPlanOf(plan), job }, { signal, onReport: tell })),
          isWhole: true,
        });
      } catch (error) {
        tell({ error: messageOf(error), isWhole: true });
      }
    };
    const timer = setTimeout(() => {
      asking = asking.then(ask);
    }, REST_MILLISECONDS);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [plan, job]);
  if (told?.job === job && told.plan === plan) return told.story;
  return { facts: told?.job === job ? told.story.facts : undefined, isWhole: !plan };
}

function onTimeText({ status, cost, reason }: OnTime, planCost: number): string {
  if (cost === null) return status === "infeasible" ? `It cannot be on time: ${reason}.` : `Solved again, ${reason}.`;
  const plan = status === "optimal" ? "the best plan" : "the best plan found";
  const note = reason ? ` ${capitalised(reason)}.` : "";
  return `With it ${reason ? "not late" : "on time"}, ${plan} costs ${costText(cost)} instead of ${costText(planCost)}.${note}`;
}

export function Reasons({
  story: { reasons, onTime, isWhole, error },
  state,
  cost,
}: {
  story: Story;
  state: number;
  cost: number;
}) {
  if (state === ON_TIME || (isWhole && !reasons && !error)) return null;
  return (
    <div class="reasons">
      <h3>Why it is {PUNCTUALITY[state]}</h3>
      <ul>
        {reasons?.map(({ text }) => (
          <li key={text}>{capitalised(inPlannerWords(text))}</li>
        ))}
      </ul>
      {error && <p class="is-bad">{capitalised(error)}.</p>}
      {onTime && <p>{inPlannerWords(onTimeText(onTime, cost))}</p>}
      {!isWhole && <p class="hint">{reasons ? "Finding what it would cost on time…" : "Looking…"}</p>}
    </div>
  );
}
