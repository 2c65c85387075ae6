// Another plant beside the present one.
import type { PlantChange } from "@punctual/solvers/planning";
import { useState } from "preact/hooks";
import { type Plan, savedPlanOf } from "../../shared/plan.ts";
import type { Work } from "../../state/history.ts";
import { adopt } from "../../state/opening.ts";
import { look } from "../../state/selection.ts";
import { fieldText, form, momentOf, searchSeconds, settledWork } from "../../state/today.ts";
import { Refusal, run } from "../../state/workers.ts";
import { type Clock, clockOf, DAY, partsOf } from "../../text/clock.ts";
import { capitalised } from "../../text/messages.ts";
import { costText, numberText } from "../../text/numbers.ts";
import { inPlannerWords } from "../../text/planner-words.ts";
import type { Outcome, Trial } from "../../worker/questions.ts";
import { Button } from "../parts/button.tsx";
import { Choice } from "../parts/fields.tsx";
import { OrderNames } from "../plan/order-names.tsx";
import { Input, Question } from "./parts.tsx";

const KINDS: [PlantChange["kind"], string][] = [
  ["shift", "An extra shift"],
  ["add", "One more machine, tool or hand"],
  ["breakdown", "A breakdown"],
];

interface Draft {
  kind: PlantChange["kind"];
  /** Empty for the whole plant. */
  id: string;
  day: string;
  from: string;
  to: string;
}

function nextSaturday(now: string): string {
  const wall = Date.parse(`${now}Z`);
  return Number.isNaN(wall) ? "" : fieldText(wall + (6 - new Date(wall).getUTCDay()) * DAY).slice(0, 10);
}

function variantOf({ kind, id, day, from, to }: Draft, isDated: boolean): { name: string; change: PlantChange } {
  if (kind === "add") return { name: `one more ${id}`, change: { kind, id } };
  if (!from || !to || (isDated && !day)) throw new Refusal("say from when to when");
  const { weekday, day: date, month } = partsOf(Date.parse(day));
  const when = isDated ? `on ${weekday} ${date} ${month}` : `from ${from} to ${to}`;
  const numbers = { from: Number(from), to: Number(to) };
  if (kind === "shift") {
    return {
      name: `a shift ${when}`,
      change: { kind, ...(isDated ? { date: day, from, to } : numbers), for: id ? [id] : undefined },
    };
  }
  const lastDay = isDated && to <= from ? fieldText(Date.parse(day) + DAY).slice(0, 10) : day;
  const times = isDated ? { from: `${day} ${from}`, to: `${lastDay} ${to}` } : numbers;
  return { name: `${id} down ${when}`, change: { kind, id, ...times } };
}

export function WhatIfCard({ work, plan: { chart, head } }: { work: Work; plan: Plan }) {
  const clock = clockOf(head);
  const { isDated } = clock;
  const { now, freeze } = form.value;
  const [typed, setTyped] = useState<Partial<Draft>>({});
  const names = [...new Set([...chart.lanes.map(({ machine }) => machine), ...chart.resources.map(({ id }) => id)])];
  const usual = isDated ? { day: nextSaturday(now), from: "06:00", to: "14:00" } : { day: "", from: "", to: "" };
  const { kind = "shift" } = typed;
  const draft: Draft = { ...usual, ...typed, kind, id: typed.id || (kind === "shift" ? "" : names[0]) };
  const set = (field: keyof Draft) => (value: string) => setTyped((before) => ({ ...before, [field]: value }));
  const ask = async (signal: AbortSignal): Promise<Trial> => {
    const { plan } = settledWork();
    const request = {
      ...variantOf(draft, isDated),
      ...momentOf(plan),
      timeLimit: searchSeconds(),
    };
    return run("trial", { ...request, plan: savedPlanOf(plan) }, { signal });
  };
  const choices = names.map((name): [string, string] => [name, name]);
  return (
    <Question
      title="What if"
      verb="Compare"
      ask={ask}
      inputs={[work.source, typed, now, freeze]}
      show={(trial) => <Comparison trial={trial} clock={clock} />}
    >
      <Choice label="Change" value={kind} choices={KINDS} onChange={set("kind")} />
      <div class="settings">
        <Choice
          label={kind === "shift" ? "For" : "Of"}
          value={draft.id}
          choices={kind === "shift" ? [["", "The whole plant"], ...choices] : choices}
          onChange={set("id")}
        />
        {kind !== "add" && (
          <>
            {isDated && <Input label="Day" type="date" value={draft.day} onInput={set("day")} />}
            <Input label="From" type={isDated ? "time" : "number"} value={draft.from} onInput={set("from")} />
            <Input label="To" type={isDated ? "time" : "number"} value={draft.to} onInput={set("to")} />
          </>
        )}
      </div>
    </Question>
  );
}

function Comparison({ trial: { present, unchanged, variant, work }, clock }: { trial: Trial; clock: Clock }) {
  const rows: Outcome[] = [
    { ...present, name: "Present plan" },
    { ...unchanged, name: "Unchanged, searched as long" },
    variant,
  ];
  const open = (): void => {
    if (!work) return;
    adopt(work);
    look.value = "Chart";
  };
  return (
    <>
      <div class="listing">
        <table>
          <thead>
            <tr>
              {["Plan", "Late", "Lateness", "Cost"].map((title) => (
                <th key={title} scope="col">
                  {title}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map(({ name, late = 0, lateness = 0, cost, reason = "no plan was found" }) => (
              <tr key={name}>
                <th scope="row">{capitalised(name)}</th>
                {cost == null ? (
                  <td colSpan={3} class="prose">
                    {capitalised(inPlannerWords(reason))}.
                  </td>
                ) : (
                  [numberText(late), clock.spanText(lateness), costText(cost)].map((text, index) => (
                    <td key={index}>{text}</td>
                  ))
                )}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <dl class="names">
        <OrderNames title="No longer late" ids={variant.nowOnTime} isPlain />
        <OrderNames title="Now late" ids={variant.nowLate} isPlain />
        <OrderNames title="Now left out" ids={variant.nowRejected} isPlain />
      </dl>
      <p class="hint">Your plan is unchanged. The price of the shift or the machine itself is not in the cost.</p>
      {work && <Button label="Open this plan as other work" onClick={open} />}
    </>
  );
}
