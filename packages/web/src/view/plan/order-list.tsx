// All orders of the plan, to sort and to search.
import { signal } from "@preact/signals";
import { useMemo } from "preact/hooks";
import { barsOfJob, LATE, LEFT_OUT, type Plan, tellingBar } from "../../shared/plan.ts";
import { selected, selectJob } from "../../state/selection.ts";
import { clockOf } from "../../text/clock.ts";
import { punctualityText } from "../../text/jobs.ts";
import { costText, countText } from "../../text/numbers.ts";
import { useCapped } from "./capped.tsx";
import { type Details, useDetails } from "./details.ts";

const MOST_DETAILS = 3;
const NAMES = new Intl.Collator("en", { numeric: true });

const query = signal("");
const isLateOnly = signal(false);
const sorting = signal({ column: "Due", sign: 1 });

interface Column {
  id: string;
  title: string;
  text(job: number): string;
  /** Without one, it is sorted by its text. NaN comes last. */
  key?(job: number): number;
}

function columnsOf({ chart, head }: Plan, details: Details): Column[] {
  const { bars, jobs } = chart;
  const clock = clockOf(head);
  const own = (title: string, text: Column["text"], key?: Column["key"]): Column => ({ id: title, title, text, key });
  const time = (title: string, key: (job: number) => number): Column =>
    own(title, (job) => (Number.isNaN(key(job)) ? "" : clock.timeText(key(job))), key);
  const dueBar = (job: number): number => tellingBar(chart, job) ?? -1;
  const dueOf = (job: number): number => bars.dueTo[dueBar(job)] ?? Number.NaN;
  return [
    own("Order", (job) => jobs.ids[job]),
    own(
      "Lateness",
      (job) => punctualityText(chart, job, clock),
      (job) => (jobs.state[job] === LEFT_OUT ? Infinity : bars.tardiness[dueBar(job)] - bars.earliness[dueBar(job)]),
    ),
    own(
      "Due",
      (job) => (Number.isNaN(dueOf(job)) ? "" : clock.windowText(bars.dueFrom[dueBar(job)], dueOf(job))),
      dueOf,
    ),
    time("Start", (job) => bars.start[barsOfJob(chart, job)[0]] ?? Number.NaN),
    time("Ready", (job) => bars.restsUntil[barsOfJob(chart, job).at(-1) ?? -1] ?? Number.NaN),
    own(
      "Cost",
      (job) => costText(jobs.cost[job]),
      (job) => jobs.cost[job],
    ),
    ...details.labels.slice(0, MOST_DETAILS).map((label) => ({
      id: `detail ${label}`,
      title: label,
      text: (job: number) => details.ofJob(jobs.ids[job], label),
    })),
  ];
}

function sorted(jobs: number[], { key, text }: Column, sign: number): number[] {
  const keyed = jobs.map((job) => ({ job, number: key?.(job) ?? 0, words: key ? "" : text(job) }));
  keyed.sort(
    (first, second) =>
      Number(Number.isNaN(first.number)) - Number(Number.isNaN(second.number)) ||
      sign * (key ? first.number - second.number || 0 : NAMES.compare(first.words, second.words)),
  );
  return keyed.map(({ job }) => job);
}

export function OrderList({ plan }: { plan: Plan }) {
  const { ids, state } = plan.chart.jobs;
  const details = useDetails(plan.problem);
  const columns = columnsOf(plan, details);
  const { column, sign } = sorting.value;
  const found = useMemo(() => {
    const words = query.value.toLowerCase().split(/\s+/).filter(Boolean);
    const matches = (job: number): boolean => {
      const text = [ids[job], ...details.labels.map((label) => details.ofJob(ids[job], label))].join(" ").toLowerCase();
      return words.every((word) => text.includes(word));
    };
    const jobs = [...ids.keys()].filter(
      (job) => (!isLateOnly.value || state[job] === LATE) && (words.length === 0 || matches(job)),
    );
    return sorted(jobs, columns.find(({ id }) => id === column) ?? columns[0], sign);
  }, [plan.chart, details, query.value, isLateOnly.value, sorting.value]);
  const [shown, more] = useCapped(found);
  const sortBy = (id: string): void => {
    const first = id === "Lateness" || id === "Cost" ? -1 : 1;
    sorting.value = { column: id, sign: id === column ? -sign : first };
  };
  return (
    <>
      <div class="bar">
        <input
          type="search"
          aria-label="Search the orders"
          placeholder="Search"
          value={query.value}
          onInput={(event) => {
            query.value = event.currentTarget.value;
          }}
        />
        <label class="check">
          <input
            type="checkbox"
            checked={isLateOnly.value}
            onChange={(event) => {
              isLateOnly.value = event.currentTarget.checked;
            }}
          />
          Late only
        </label>
        <small role="status">{countText(found.length, "order")}</small>
      </div>
      <div class="listing">
        <table>
          <thead>
            <tr>
              {columns.map(({ id, title }) => (
                <th key={id} scope="col" aria-sort={id !== column ? undefined : sign > 0 ? "ascending" : "descending"}>
                  <button type="button" onClick={() => sortBy(id)}>
                    {title}
                  </button>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {shown.map((job) => (
              <tr key={ids[job]} class={job === selected.value?.job ? "is-selected" : undefined}>
                <th scope="row">
                  <button type="button" onClick={() => selectJob(job)}>
                    {ids[job]}
                  </button>
                </th>
                {columns.slice(1).map(({ id, text }) => (
                  <td key={id} class={id === "Lateness" ? `state-${state[job]}` : undefined}>
                    {text(job)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
        {more}
      </div>
    </>
  );
}
