// Work against capacity, for each machine, tool and crew.
import type { Load, LoadRow } from "@punctual/solvers/planning";
import { useState } from "preact/hooks";
import { type Plan, savedPlanOf } from "../../shared/plan.ts";
import { run } from "../../state/workers.ts";
import { type Clock, clockOf, DAY } from "../../text/clock.ts";
import { capitalised } from "../../text/messages.ts";
import { costText } from "../../text/numbers.ts";
import { Choice } from "../parts/fields.tsx";
import { useCapped } from "./capped.tsx";
import { useAnswer } from "./use-answer.ts";

const PERIODS: [string, string][] = [
  ["", "Automatic"],
  ["1 h", "Hour"],
  ["day", "Day"],
  ["week", "Week"],
];
const MOST_PERIODS = 120;

type Figures = Pick<LoadRow, "available" | "work" | "setup">;

const percentText = (share: number): string => `${Math.round(100 * share)}%`;

function Share({ figures: { available, work, setup }, clock }: { figures: Figures; clock: Clock }) {
  const length = (time: number): string =>
    clock.isDated ? `${costText((24 * time * clock.unit) / DAY)} h` : costText(time);
  if (available === 0) return <td class="share">{work + setup > 0 ? length(work + setup) : "–"}</td>;
  const widths = { "--work": percentText(work / available), "--busy": percentText((work + setup) / available) };
  return (
    <td class="share" title={`${length(work)} of work and ${length(setup)} of changeovers in ${length(available)}`}>
      {widths["--busy"]}
      <i style={widths} />
    </td>
  );
}

function sumOf(rows: Figures[]): Figures {
  const total = (field: keyof Figures): number => rows.reduce((sum, row) => sum + row[field], 0);
  return { available: total("available"), work: total("work"), setup: total("setup") };
}

function linesOf({ rows, workCentres }: Load): { id: string; note: string; rows: LoadRow[] }[] {
  const lines = new Map<string, LoadRow[]>();
  for (const row of rows) if (!lines.get(`${row.kind} ${row.id}`)?.push(row)) lines.set(`${row.kind} ${row.id}`, [row]);
  return [
    ...workCentres.map(({ id, machines, rows: own }) => ({ id, note: `${machines.length} machines`, rows: own })),
    ...Array.from(lines.values(), (own) => ({
      id: own[0].id,
      note: own[0].kind === "machine" ? "" : own[0].kind,
      rows: own,
    })),
  ];
}

export function LoadTable({ plan }: { plan: Plan }) {
  const [chosen, setPeriod] = useState("");
  const clock = clockOf(plan.head);
  const period = (clock.isDated && chosen) || undefined;
  const { value: load, error } = useAnswer(
    () => run("load", { plan: savedPlanOf(plan), period }),
    [plan.result, period],
  );
  const [lines, more] = useCapped(load ? linesOf(load) : []);
  const periods = lines[0]?.rows ?? [];
  const title = ({ from, to }: LoadRow): string =>
    clock.isDated ? clock.timeText(from).replace(", 00:00", "") : `${costText(from)} to ${costText(to)}`;
  return (
    <>
      <div class="bar">
        <p role="status">
          {error && <span class="is-bad">{capitalised(error)}.</span>}
          {load?.bottleneck != null && (
            <>
              The bottleneck is <b>{load.bottleneck}</b>
              {load.bottleneckShare !== null && `, busy for ${percentText(load.bottleneckShare)} of its hours`}.
            </>
          )}
          {load?.bottleneck === null && "Nothing that is limited has work."}
        </p>
        {clock.isDated && <Choice label="Period" value={chosen} choices={PERIODS} onChange={setPeriod} />}
      </div>
      <div class="listing">
        {load && (
          <table>
            <thead>
              <tr>
                <th scope="col">Busy</th>
                <th scope="col">Overall</th>
                {periods.slice(0, MOST_PERIODS).map((row) => (
                  <th key={row.from} scope="col">
                    {title(row)}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {lines.map(({ id, note, rows }) => (
                <tr key={`${note} ${id}`} class={id === load.bottleneck ? "is-selected" : undefined}>
                  <th scope="row">
                    {id} <small>{note}</small>
                  </th>
                  <Share figures={sumOf(rows)} clock={clock} />
                  {rows.slice(0, MOST_PERIODS).map((row) => (
                    <Share key={row.from} figures={row} clock={clock} />
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        )}
        {periods.length > MOST_PERIODS && (
          <p class="more">These are the first {MOST_PERIODS} periods. Choose longer ones to see all.</p>
        )}
        {more}
      </div>
      <ul class="legend" aria-label="Legend">
        <li>
          <i class="key-work" /> Work
        </li>
        <li>
          <i class="key-setup" /> Changeovers
        </li>
      </ul>
    </>
  );
}
