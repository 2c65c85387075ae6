// A plan as rows of typed values, which each kind of file writes in its own way.
import { type Bar, type Lane, lanesOf } from "../../charts/lanes.ts";
import { showUses } from "../../charts/rule-terms.ts";
import type { DatedProblem } from "../../model/dated/problem.ts";
import { DAY, isoWall } from "../../model/dated/text.ts";
import { InputError } from "../../model/input-error.ts";
import { showCount } from "../../model/limits.ts";
import type { Problem } from "../../model/problem.ts";
import type { Move, Result } from "../../model/result.ts";
import { type ValidProblem, validateFor } from "../../model/validate.ts";
import { squash } from "../headers.ts";
import { callsOf } from "./calls.ts";
import { READ_BACK } from "./own-columns.ts";

/** A date is local, as in `2026-03-27` or `2026-03-27 14:30`, with an offset only if that time comes twice. */
export type Value = string | number | undefined | { date: string } | { milliseconds: number } | { share: number };

/** An operation, or a job that is left out. */
export interface Entry {
  job: number;
  bar?: Bar;
}

export interface PlanColumn {
  title: string;
  /** It holds lengths of time, which a CSV file gives in minutes. */
  isSpan?: boolean;
  /** It is the user's own. */
  isCarried?: boolean;
  value(entry: Entry): Value;
}

export interface PlanView {
  source: Problem | DatedProblem;
  valid: ValidProblem;
  result: Result;
  lanes: Lane[];
  /** By start. */
  entries: Entry[];
  columns: PlanColumn[];
}

const OF_STEP = / \(step \d+\)$/;

export function viewOf(source: Problem | DatedProblem, result: Result): PlanView {
  const valid = validateFor(source, result);
  const lanes = lanesOf(valid, result);
  const bars = lanes.flatMap((lane) => lane.bars).sort((first, second) => first.row.start - second.row.start);
  const rejected = result.rejected.map((id) => ({ job: valid.jobIndex.get(id) as number }));
  const entries = [...bars.map((bar) => ({ job: bar.job, bar })), ...rejected];
  const columns = [...planColumns(valid, bars), ...changeColumns(valid, result)];
  return { source, valid, result, lanes, entries, columns: [...columns, ...carriedColumns(valid, columns)] };
}

/** Jobs with details of many different names make a table of mostly empty cells, which grows with their square. */
export function requireCellsWithin({ entries, columns }: PlanView, limit: number, ending: string): void {
  const count = entries.length * columns.length;
  if (count <= limit) return;
  const size = `${showCount(entries.length)} rows of ${showCount(columns.length)} columns`;
  const remedy = "give the jobs fewer kinds of details, or write it as .json";
  throw new InputError(`the plan has ${size}, but as ${ending} it may have ${showCount(limit)} cells; ${remedy}`);
}

export function timeValue({ timeline }: ValidProblem, time: number): Value {
  return timeline ? dateValue(timeline.showTime(time).slice(4)) : time;
}

/** Outside the years that a spreadsheet counts, a date stays text. */
function dateValue(date: string): Value {
  return date >= "1901" ? { date } : date;
}

export function spanValue({ timeline }: ValidProblem, length: number): Value {
  return timeline ? { milliseconds: timeline.instantOf(length) - timeline.origin } : length;
}

export function entriesOf({ bars }: Lane): Entry[] {
  return bars.map((bar) => ({ job: bar.job, bar }));
}

export function laneTitle({ factory, name }: Lane): string {
  return factory === undefined ? name : `Factory ${factory}, ${name}`;
}

export function statusOf({ bar }: Entry): string | undefined {
  if (!bar) return "rejected";
  return bar.row.tardiness > 0 ? "late" : bar.row.earliness > 0 ? "early" : bar.due && "on time";
}

function planColumns(valid: ValidProblem, bars: Bar[]): PlanColumn[] {
  const { problem, timeline, jobIds } = valid;
  const ofBar = (title: string, value: (bar: Bar) => Value): PlanColumn => ({
    title,
    value: ({ bar }) => bar && value(bar),
  });
  const span = (title: string, length: (bar: Bar) => number): PlanColumn => ({
    ...ofBar(title, (bar) => spanValue(valid, length(bar))),
    isSpan: timeline !== undefined,
  });
  /** The day, if the due window is just that. */
  const dayOf = ({ due }: Bar): Value => {
    if (!timeline || !due) return undefined;
    const [from, to] = due.map((time) => timeline.zone.wallAt(timeline.instantOf(time)));
    return from % DAY === 0 && to === from + DAY ? dateValue(isoWall(from).split("T")[0]) : undefined;
  };
  const windowStart = (bar: Bar): Value =>
    bar.due && bar.due[0] < bar.due[1] && !dayOf(bar) ? timeValue(valid, bar.due[0]) : undefined;
  const calls = callsOf(valid, bars);
  const usesColumn = (title: string, field: "tools" | "crews" | "setters"): PlanColumn =>
    ofBar(title, ({ terms }) => showUses(terms?.[field] ?? []) || undefined);
  const columns = [
    { title: "Order", value: ({ job }: Entry) => jobIds[job] },
    problem.jobs.some(({ operations }) => operations) && ofBar("Step", ({ row }) => (row.operation ?? 0) + 1),
    calls.operationIds && ofBar("Operation id", ({ operationId }) => operationId),
    (problem.factories ?? 1) > 1 && ofBar("Factory", ({ row }) => row.factory),
    ofBar("Machine", ({ row }) => row.machine),
    calls.batches && ofBar("Batch", ({ terms }) => terms?.batch?.number),
    calls.setupStarts &&
      ofBar("Changeover start", ({ row }) =>
        row.setupStart === undefined ? undefined : timeValue(valid, row.setupStart),
      ),
    ofBar("Start", ({ row }) => timeValue(valid, row.start)),
    ofBar("End", ({ row }) => timeValue(valid, row.end)),
    calls.completions &&
      ofBar("Complete", (bar) => (bar.isLast ? timeValue(valid, bar.terms?.restsUntil ?? bar.row.end) : undefined)),
    bars.some((bar) => windowStart(bar) !== undefined) && ofBar("Due from", windowStart),
    ofBar("Due", (bar) => dayOf(bar) ?? (bar.due && timeValue(valid, bar.due[1]))),
    { title: "Status", value: statusOf },
    span("Earliness", ({ row }) => row.earliness),
    span("Tardiness", ({ row }) => row.tardiness),
    calls.changeovers && span("Changeover", ({ setup }) => setup),
    calls.remounts && ofBar("Remount", ({ row }) => (row.remount ? "yes" : undefined)),
    calls.setters && usesColumn("Changeover crews", "setters"),
    calls.tools && usesColumn("Tools", "tools"),
    calls.crews && usesColumn("Crews", "crews"),
    calls.families && {
      title: "Family",
      value: ({ job, bar }: Entry) =>
        (bar && problem.jobs[job].operations?.[bar.row.operation ?? 0].family) ?? problem.jobs[job].family,
    },
    { title: "Cost", value: ({ job, bar }: Entry) => bar?.row.cost ?? problem.jobs[job].rejectCost },
  ];
  return columns.filter((column) => column !== false);
}

/** After replanning: what has become of each row of the old plan. */
function changeColumns(valid: ValidProblem, { replan }: Result): PlanColumn[] {
  if (!replan) return [];
  const moves = new Map(replan.moved.map((move) => [`${move.operation ?? 0} ${move.job}`, move]));
  const added = new Set(replan.added);
  const moveOf = ({ job, bar }: Entry): Move | undefined =>
    moves.get(`${bar?.row.operation ?? 0} ${valid.jobIds[job]}`);
  const changeOf = (entry: Entry): Value => {
    const start = entry.bar?.row.start ?? Infinity;
    if (added.has(valid.jobIds[entry.job])) return "new";
    if (moveOf(entry)) return "moved";
    return start < replan.now ? "started" : start < replan.frozenUntil ? "frozen" : undefined;
  };
  const oldStartOf = (entry: Entry): Value => {
    const move = moveOf(entry);
    return move && timeValue(valid, move.from.start);
  };
  return [
    { title: "Change", value: changeOf },
    { title: "Old start", value: oldStartOf },
  ];
}

/** The jobs' details. One that is named like a column of the plan gets a suffix, so that the plan reads back. */
function carriedColumns({ problem }: ValidProblem, own: PlanColumn[]): PlanColumn[] {
  const [names, stepped] = [new Set<string>(), new Set<string>()];
  for (const { details, operations } of problem.jobs) {
    for (const name in details) {
      const stem = name.replace(OF_STEP, "");
      names.add(operations ? stem : name);
      if (stem !== name) stepped.add(stem);
    }
  }
  const taken = new Set([...own.map(({ title }) => title), ...READ_BACK].map(squash));
  return Array.from(names, (name) => ({
    title: taken.has(squash(name.endsWith(")") ? name.split("(")[0] : name)) ? `${name} (input)` : name,
    isCarried: true,
    value: ({ job, bar }) => {
      const { details } = problem.jobs[job];
      if (!details) return undefined;
      const ofStep = stepped.has(name) ? `${name} (step ${(bar?.row.operation ?? 0) + 1})` : name;
      const key = Object.hasOwn(details, ofStep) ? ofStep : name;
      return Object.hasOwn(details, key) ? details[key] : undefined;
    },
  }));
}
