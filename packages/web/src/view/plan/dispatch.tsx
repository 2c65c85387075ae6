// What each machine is to do, in order. On paper each machine begins a page.
import { options } from "preact";
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import { type Chart, KEPT, type Plan } from "../../shared/plan.ts";
import { work } from "../../state/history.ts";
import { clockOf, DAY } from "../../text/clock.ts";
import { laneText, stepText } from "../../text/jobs.ts";
import { Button } from "../parts/button.tsx";
import { Choice } from "../parts/fields.tsx";
import { useCapped } from "./capped.tsx";
import { type Details, useDetails } from "./details.ts";

const MOST_DETAILS = 3;

const SPANS: [days: number, string][] = [
  [Infinity, "The whole plan"],
  [1, "The next 24 hours"],
  [7, "The next 7 days"],
];

type Column = [title: string, text: (bar: number) => string];

/** By the machine's name. After replanning, what has ended by now is left out. */
function barsByMachine({ lanes, bars, moment }: Chart, span: number): Map<string, number[]> {
  const machines = new Map<string, number[]>();
  const isListed = (bar: number): boolean =>
    bars.end[bar] > (moment?.now ?? -Infinity) && bars.start[bar] < (moment?.now ?? 0) + span;
  for (const lane of lanes) {
    const own = machines.get(laneText(lane)) ?? [];
    for (let bar = lane.first; bar < lane.last; bar++) if (isListed(bar)) own.push(bar);
    if (own.length > 0) machines.set(laneText(lane), own);
  }
  for (const own of machines.values()) own.sort((first, second) => bars.start[first] - bars.start[second]);
  return machines;
}

function columnsOf({ chart, head }: Plan, details: Details): Column[] {
  const { bars, jobs, terms, moment } = chart;
  const clock = clockOf(head);
  const idOf = (bar: number): string => jobs.ids[bars.job[bar]];
  const needsOf = (bar: number): string[] => [terms[bars.terms[bar]].tools, terms[bars.terms[bar]].crews];
  return [
    ["Order", idOf],
    ["Step", (bar) => stepText(chart, bar)],
    ...details.stepLabels
      .slice(0, MOST_DETAILS)
      .map((label): Column => [label, (bar) => details.ofJob(idOf(bar), `${label} (step ${bars.operation[bar] + 1})`)]),
    ["Changeover from", (bar) => (bars.setup[bar] > 0 ? clock.timeText(bars.setupStart[bar]) : "")],
    ["Start", (bar) => clock.timeText(bars.start[bar])],
    ["End", (bar) => clock.timeText(bars.end[bar])],
    ["Batch", (bar) => String(bars.batch[bar] || "")],
    ["Needs", (bar) => needsOf(bar).filter(Boolean).join(", ")],
    ...details.labels.slice(0, MOST_DETAILS).map((label): Column => [label, (bar) => details.ofJob(idOf(bar), label)]),
    ["State", (bar) => (bars.hold[bar] !== KEPT ? "" : bars.start[bar] < (moment?.now ?? 0) ? "started" : "frozen")],
  ];
}

/** True from just before the browser lays the page out for paper, however printing was asked for. */
function usePrinting(): boolean {
  const [isPrinting, setPrinting] = useState(false);
  useLayoutEffect(() => {
    const controller = new AbortController();
    const renderNow = (): void => {
      // The layout follows at once, and would not wait for a queued rendering.
      const { debounceRendering } = options;
      options.debounceRendering = (render) => render();
      setPrinting(true);
      options.debounceRendering = debounceRendering;
    };
    addEventListener("beforeprint", renderNow, controller);
    addEventListener("afterprint", () => setPrinting(false), controller);
    return () => controller.abort();
  }, []);
  return isPrinting;
}

export function Dispatch({ plan }: { plan: Plan }) {
  const [chosen, choose] = useState("");
  const [days, setDays] = useState(Infinity);
  const { isDated, unit } = clockOf(plan.head);
  const span = isDated ? (days * DAY) / unit : Infinity;
  const machines = useMemo(() => barsByMachine(plan.chart, span), [plan.chart, span]);
  const columns = columnsOf(plan, useDetails(plan.problem));
  const all = [...machines].flatMap(([machine, own]) =>
    machine === chosen || !machines.has(chosen) ? own.map((bar) => ({ machine, bar })) : [],
  );
  const [first, more] = useCapped(all);
  const lists = new Map<string, number[]>();
  for (const { machine, bar } of usePrinting() ? all : first)
    if (!lists.get(machine)?.push(bar)) lists.set(machine, [bar]);
  const names = Array.from(machines.keys(), (name): [string, string] => [name, name]);
  return (
    <>
      <div class="bar">
        <Choice
          label="Machine"
          value={machines.has(chosen) ? chosen : ""}
          choices={[["", "All"], ...names]}
          onChange={choose}
        />
        {isDated && <Choice label="Span" value={days} choices={SPANS} onChange={(value) => setDays(Number(value))} />}
        <Button label="Print" onClick={() => print()} />
      </div>
      <div class="listing dispatch">
        {Array.from(lists, ([machine, own]) => {
          const used = columns.filter(([, text]) => own.some(text));
          return (
            <table key={machine}>
              <caption>
                {machine} <small>{work.value?.reading.name ?? work.value?.source.title}</small>
              </caption>
              <thead>
                <tr>
                  {used.map(([title], index) => (
                    <th key={index} scope="col">
                      {title}
                    </th>
                  ))}
                </tr>
              </thead>
              <tbody>
                {own.map((bar) => (
                  <tr key={bar}>
                    {used.map(([, text], index) =>
                      index === 0 ? (
                        <th key={index} scope="row">
                          {text(bar)}
                        </th>
                      ) : (
                        <td key={index}>{text(bar)}</td>
                      ),
                    )}
                  </tr>
                ))}
              </tbody>
            </table>
          );
        })}
        {more}
      </div>
    </>
  );
}
