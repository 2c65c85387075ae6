import type { Work } from "../../state/history.ts";
import { showTab } from "../../state/selection.ts";
import { shownPlan } from "../../state/solving.ts";
import { fillIn, form } from "../../state/today.ts";
import { Button } from "../parts/button.tsx";
import { Empty } from "../parts/empty.tsx";
import { Morning } from "./morning.tsx";
import { Input } from "./parts.tsx";
import { PromiseCard } from "./promise-card.tsx";
import { WhatIfCard } from "./what-if-card.tsx";

export function TodayView({ work }: { work: Work }) {
  const plan = shownPlan.value;
  if (plan?.head.cost == null) {
    return (
      <div class="card fill">
        <Empty title="There is no plan yet">
          <p>Replanning, promises and trials all start from one.</p>
          <Button label="Go to the plan" onClick={() => showTab("Plan")} />
        </Empty>
      </div>
    );
  }
  const isDated = plan.head.planStart !== undefined;
  const { now, freeze } = form.value;
  return (
    <div class="today" key={work.workId}>
      <section class="card moment" aria-label="The time now">
        <Input
          label="Now"
          type={isDated ? "datetime-local" : "number"}
          value={now}
          onInput={(value) => fillIn({ now: value })}
        />
        <Input
          label={isDated ? "Frozen for (hours)" : "Frozen for"}
          type="number"
          value={freeze}
          onInput={(value) => fillIn({ freeze: value })}
        />
        <p class="hint">
          Work that starts before now has started, and work that starts within the frozen span stays where it is.
        </p>
      </section>
      <Morning plan={plan} />
      {plan.problem === work.reading.problem && (
        <>
          <PromiseCard work={work} plan={plan} />
          <WhatIfCard work={work} plan={plan} />
        </>
      )}
    </div>
  );
}
