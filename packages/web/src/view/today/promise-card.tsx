// When a new order can be ready.
import { useState } from "preact/hooks";
import { type Plan, savedPlanOf } from "../../shared/plan.ts";
import type { Work } from "../../state/history.ts";
import { tellFailure } from "../../state/notices.ts";
import { form, momentOf, searchSeconds, settledWork, takeOver } from "../../state/today.ts";
import { run } from "../../state/workers.ts";
import { clockOf } from "../../text/clock.ts";
import { capitalised } from "../../text/messages.ts";
import { changeText, costText, countText } from "../../text/numbers.ts";
import { inPlannerWords } from "../../text/planner-words.ts";
import type { OrderField } from "../../worker/new-order.ts";
import type { Offer } from "../../worker/questions.ts";
import { Button } from "../parts/button.tsx";
import { OrderNames } from "../plan/order-names.tsx";
import { useAnswer } from "../plan/use-answer.ts";
import { Input, Question } from "./parts.tsx";

const MOST_SUGGESTED = 1000;

export function PromiseCard({ work, plan }: { work: Work; plan: Plan }) {
  const { source, reading } = work;
  const { ids } = plan.chart.jobs;
  const [model, setModel] = useState(ids.at(-1) ?? "");
  const [typed, setTyped] = useState<Record<number, string>>({});
  const isKnown = ids.includes(model);
  const { value = [], error } = useAnswer(
    async () => (isKnown ? run("orderForm", { source, reading, model }) : []),
    [source, model],
  );
  const fields = value.map((field): OrderField => ({ ...field, value: typed[field.column] ?? field.value }));
  const ask = async (signal: AbortSignal): Promise<Offer> => {
    const present = settledWork().plan;
    return run(
      "offer",
      { source, reading, model, fields, timeLimit: searchSeconds(), plan: savedPlanOf(present), ...momentOf(present) },
      { signal },
    );
  };
  const chooseModel = (id: string): void => {
    setModel(id);
    setTyped(
      Object.fromEntries(fields.filter(({ kind }) => kind !== "other").map((field) => [field.column, field.value])),
    );
  };
  const dateHint = plan.head.planStart ? "As in the orders, or empty" : undefined;
  return (
    <Question
      title="Promise a date"
      verb="Find the date"
      ask={ask}
      inputs={[source, model, typed, form.value.now, form.value.freeze]}
      show={(offer) => <Promised offer={offer} work={work} cost={plan.head.cost} />}
    >
      <Input label="A new order like" value={model} list="models" onInput={chooseModel} />
      <datalist id="models">
        {ids.slice(-MOST_SUGGESTED).map((id) => (
          <option key={id} value={id} />
        ))}
      </datalist>
      {(error || !isKnown) && <p class="hint">{error ? `${capitalised(error)}.` : "Name an order of the plan."}</p>}
      <div class="settings">
        {fields.map(({ column, label, kind, value: text }) => (
          <Input
            key={column}
            label={kind === "due" ? `${label} (wished)` : label}
            value={text}
            hint={kind === "due" ? dateHint : undefined}
            onInput={(next) => setTyped((before) => ({ ...before, [column]: next }))}
          />
        ))}
      </div>
    </Question>
  );
}

function Promised({ offer, work, cost }: { offer: Offer; work: Work; cost: number | null }) {
  const { order, wish, moved, isEarliest, plan } = offer;
  const clock = clockOf(plan.head);
  const { job, end, wished } = order;
  const accept = (chosen: Plan): void => {
    try {
      takeOver(`adding ${job}`, `Added ${job} to the orders and the plan.`, work, { ...offer, plan: chosen });
    } catch (error) {
      tellFailure(`${job} was not added`, error);
    }
  };
  const wishedPlan = wish?.plan;
  return (
    <>
      <p class="headline">
        <b>{job}</b> can be ready by <b>{clock.timeText(end)}</b>
        {wished !== undefined &&
          (end > wished ? `, ${clock.spanText(end - wished)} after the wished date` : ", in time for the wished date")}
        .
      </p>
      <p>
        That is the earliest {isEarliest ? "possible" : "found"} without making another order late or later.{" "}
        {moved === 0 ? "No other order moves." : `It moves ${countText(moved, "other order")}.`} The plan then costs{" "}
        {changeText(cost, plan.head.cost)}.
      </p>
      <Button label="Add the order" onClick={() => accept(plan)} />
      {wish && !wishedPlan && (
        <p>
          {wish.status === "infeasible"
            ? "The wished date cannot be met"
            : "No plan was found that meets the wished date"}
          : {inPlannerWords(wish.reason ?? "")}.
        </p>
      )}
      {wish && wishedPlan && (
        <>
          <p>
            To meet the wished date, the plan costs {costText(wish.cost as number)} in place of{" "}
            {costText(plan.head.cost as number)}.
          </p>
          <dl class="names">
            <OrderNames
              title="Late for it"
              isPlain
              ids={wish.affected
                .filter(({ tardiness, change }) => tardiness > 0 && change > 0)
                .map((one) => `${one.job} (${clock.spanText(one.tardiness)})`)}
            />
          </dl>
          <Button label="Add it for the wished date" onClick={() => accept(wishedPlan)} />
        </>
      )}
    </>
  );
}
