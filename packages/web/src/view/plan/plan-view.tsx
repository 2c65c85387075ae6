import type { Plan } from "../../shared/plan.ts";
import type { Work } from "../../state/history.ts";
import { type Look, look, selected, showTab } from "../../state/selection.ts";
import { isSolving, shownPlan } from "../../state/solving.ts";
import { furtherView } from "../further-view.ts";
import { Button } from "../parts/button.tsx";
import { Empty } from "../parts/empty.tsx";
import { ChartTools, Legend } from "./chart-tools.tsx";
import { CostlyJobs } from "./costly-jobs.tsx";
import { Gantt } from "./gantt.tsx";
import { ProgressCard, Summary } from "./summary.tsx";

const [JobPanel, Clash] = [furtherView("JobPanel"), furtherView("Clash")];
const LOOKS = {
  List: furtherView("OrderList"),
  Load: furtherView("LoadTable"),
  Dispatch: furtherView("Dispatch"),
  Changes: furtherView("Changes"),
};

export function PlanView({ work }: { work: Work }) {
  const plan = shownPlan.value;
  const isStale = plan?.problem !== work.reading.problem;
  if (!plan || plan.chart.jobs.ids.length === 0) return <NoChart work={work} plan={isStale ? undefined : plan} />;
  return (
    <div class="plan">
      <Summary plan={plan} work={work} />
      <Board plan={plan} isStale={isStale} />
      <div class="side">
        <ProgressCard />
        {selected.value ? <JobPanel plan={plan} {...selected.value} /> : <CostlyJobs plan={plan} />}
      </div>
    </div>
  );
}

function Board({ plan, isStale }: { plan: Plan; isStale: boolean }) {
  const names = ["Chart", ...Object.keys(LOOKS)].filter((name) => name !== "Changes" || plan.yesterday) as Look[];
  const shown = names.includes(look.value) ? look.value : "Chart";
  const Other = shown === "Chart" ? undefined : LOOKS[shown];
  const { timeZone } = plan.head;
  return (
    <section class={isStale ? "card chart is-stale" : "card chart"} aria-label={Other ? shown : "Gantt chart"}>
      <div class="heading tools">
        <div class="joined looks">
          {names.map((name) => (
            <Button
              key={name}
              label={name}
              aria-pressed={name === shown}
              onClick={() => {
                look.value = name;
              }}
            />
          ))}
        </div>
        <small class="gap">{timeZone !== "UTC" && timeZone}</small>
        {!Other && <ChartTools />}
      </div>
      {Other ? (
        <Other plan={plan} />
      ) : (
        <>
          <Gantt plan={plan} />
          <Legend chart={plan.chart} />
        </>
      )}
    </section>
  );
}

function NoChart({ work: { reading }, plan }: { work: Work; plan?: Plan }) {
  const toOrders = <Button label="Go to the orders" onClick={() => showTab("Orders")} />;
  if (isSolving.value) {
    return (
      <div class="card empty" role="status">
        <span class="spinner" />
        <p>Looking for a first plan…</p>
      </div>
    );
  }
  if (plan?.head.cost === null) return <Clash plan={plan}>{toOrders}</Clash>;
  const [title, text] = reading.error
    ? ["The orders need a correction", "They can be planned once their errors are mended."]
    : reading.jobCount === 0
      ? ["There are no jobs yet", "Add some to the table, or drop a file here."]
      : ["No plan yet", "Press Solve to plan these orders."];
  return (
    <div class="card fill">
      <Empty title={title}>
        <p>{text}</p>
        {toOrders}
      </Empty>
    </div>
  );
}
