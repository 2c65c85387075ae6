// Turns a result into the columns that the page draws from.
import type { Job, Result, ScheduleRow } from "@punctual/solvers";
import { type ChartLane, type ChartResource, chartData } from "@punctual/solvers/charts";
import {
  type Chart,
  type DrawnResult,
  EARLY,
  FREE,
  type Jobs,
  KEPT,
  LATE,
  type Lane,
  LEFT_OUT,
  ON_TIME,
  PINNED,
  type ResourceRow,
  type StepTerms,
  UNDATED,
} from "../shared/plan.ts";
import { breaksWithin, type Stretch } from "../shared/search.ts";
import { tellingLetters } from "../text/names.ts";
import { type AnyProblem, jobsById, machinesFor, pinOf, stepsOf } from "./problems.ts";

type ChartBar = ChartLane["bars"][number];

export function drawn(problem: AnyProblem, result: Result): DrawnResult {
  const { schedule: _rows, rejected: _ids, ...head } = result;
  return { result: JSON.stringify(result), head, chart: chartOf(problem, result) };
}

function chartOf(problem: AnyProblem, result: Result): Chart {
  const { resources, overheads, ...data } = chartData(problem, result);
  const lanes = data.lanes.flatMap(withoutOverlap);
  const bars = lanes.flatMap((own, lane) => own.bars.map((bar) => ({ ...bar, lane })));
  const byId = jobsById(problem);
  const jobs = jobsOf(
    byId,
    bars.map(({ row }) => row),
    result.rejected,
  );
  const positions = new Map(jobs.ids.map((id, index) => [id, index]));
  const stepCountOf = ({ job }: ScheduleRow): number => {
    const index = positions.get(job) as number;
    return jobs.firstBar[index + 1] - jobs.firstBar[index];
  };
  // Finished steps come first, and have no rows.
  const placeOf = (row: ScheduleRow): [Job, number] => {
    const job = byId.get(row.job) as Job;
    return [job, stepsOf(job).length - stepCountOf(row) + (row.operation ?? 0)];
  };
  const [machineSets, terms] = [new Pool<string[] | null>(), new Pool<StepTerms>()];
  const setOf = (row: ScheduleRow): number => {
    const [job, step] = placeOf(row);
    return machineSets.indexOf(machinesFor(stepsOf(job)[step]));
  };
  const stateOf = ({ row, due }: ChartBar): number => {
    if (row.tardiness > 0 || row.earliness > 0) return row.tardiness > 0 ? LATE : EARLY;
    return due || stepCountOf(row) === 1 ? ON_TIME : UNDATED;
  };
  const holdOf = (row: ScheduleRow): number => {
    if (row.start < (result.replan?.frozenUntil ?? -Infinity)) return KEPT;
    return Object.keys(pinOf(...placeOf(row)) ?? {}).length > 0 ? PINNED : FREE;
  };
  let count = 0;
  const placed = lanes.map(({ machine, factory, tier, tiers, breaks, bars: own }) => {
    count += own.length;
    return {
      machine,
      factory,
      tier,
      tiers,
      breaks: Float64Array.from(breaks.flat()),
      first: count - own.length,
      last: count,
    };
  });
  return {
    lanes: placed,
    closed: Float64Array.from(closedStretches(placed).flat()),
    bars: {
      lane: Int32Array.from(bars, ({ lane }) => lane),
      job: Int32Array.from(bars, ({ row }) => positions.get(row.job) as number),
      operation: Int32Array.from(bars, ({ row }) => row.operation ?? 0),
      state: Uint8Array.from(bars, stateOf),
      hold: Uint8Array.from(bars, ({ row }) => holdOf(row)),
      batch: Int32Array.from(bars, ({ batch = 0 }) => batch),
      terms: Int32Array.from(bars, (bar) => terms.indexOf(termsOf(bar))),
      machineSet: Int32Array.from(bars, ({ row }) => setOf(row)),
      start: Float64Array.from(bars, ({ row }) => row.start),
      end: Float64Array.from(bars, ({ row }) => row.end),
      setup: Float64Array.from(bars, ({ setup }) => setup),
      setupStart: Float64Array.from(bars, ({ setupStart }) => setupStart),
      setupEnd: Float64Array.from(bars, ({ row, setupEnd = row.start }) => setupEnd),
      restsUntil: Float64Array.from(bars, ({ row, restsUntil = row.end }) => restsUntil),
      doneAt: Float64Array.from(bars, ({ row, doneAt = row.end }) => doneAt),
      dueFrom: Float64Array.from(bars, ({ due }) => due?.[0] ?? Number.NaN),
      dueTo: Float64Array.from(bars, ({ due }) => due?.[1] ?? Number.NaN),
      earliness: Float64Array.from(bars, ({ row }) => row.earliness),
      tardiness: Float64Array.from(bars, ({ row }) => row.tardiness),
    },
    jobs,
    machineSets: machineSets.values,
    terms: terms.values,
    resources: resources.map(rowOf),
    overheads,
    isWorstOnly: problem.aggregate === "max",
    moment: result.replan && { now: result.replan.now, frozenUntil: result.replan.frozenUntil },
  };
}

/** Holds equal values once. */
class Pool<Value> {
  readonly values: Value[] = [];
  private readonly indices = new Map<string, number>();

  indexOf(value: Value): number {
    const key = JSON.stringify(value);
    if (!this.indices.has(key)) this.indices.set(key, this.values.push(value) - 1);
    return this.indices.get(key) as number;
  }
}

function termsOf({ row, tools, crews, setters }: ChartBar): StepTerms {
  const listed = (uses: ChartBar["tools"] = []): string =>
    uses.map(({ resource, amount }) => (amount === 1 ? resource : `${resource} (${amount})`)).join(", ");
  return { name: row.operationId ?? "", tools: listed(tools), crews: listed(crews), setters: listed(setters) };
}

function rowOf({ use, periods, ...resource }: ChartResource): ResourceRow {
  return {
    ...resource,
    use: Float64Array.from(use.flatMap(({ from, to }) => [from, to])),
    amounts: Float64Array.from(use, ({ amount }) => amount),
    machines: use.map(({ machine }) => machine),
    shortages: Float64Array.from(periods.flatMap((period) => period.slice(0, 2))),
    left: Float64Array.from(periods, ([, , left]) => left),
  };
}

/** The page finds bars by bisection, so a machine that runs several operations at once gets as many lanes. */
function withoutOverlap(lane: ChartLane): (ChartLane & Pick<Lane, "tier" | "tiers">)[] {
  const tiers: ChartBar[][] = [[]];
  for (const bar of lane.bars) {
    const free = tiers.find((tier) => (tier.at(-1)?.row.end ?? -Infinity) <= bar.row.start);
    if (free) free.push(bar);
    else tiers.push([bar]);
  }
  return tiers.map((bars, tier) => ({ ...lane, bars, tier, tiers: tiers.length }));
}

/** `rows` are those of the bars. A job with several due steps is late if any of them is. */
function jobsOf(byId: Map<string, Job>, rows: ScheduleRow[], rejected: string[]): Jobs {
  const barsById = new Map<string, number[]>();
  for (const [bar, { job, operation = 0 }] of rows.entries()) {
    const own = barsById.get(job) ?? [];
    own[operation] = bar;
    barsById.set(job, own);
  }
  const endOf = (bars: number[]): number => rows[bars[bars.length - 1]].end;
  const running = [...barsById].sort(([, first], [, second]) => endOf(first) - endOf(second));
  const all = [...running, ...rejected.map((id): [string, number[]] => [id, []])];
  const firstBar = new Int32Array(all.length + 1);
  for (const [index, [, bars]] of all.entries()) firstBar[index + 1] = firstBar[index] + bars.length;
  const ids = all.map(([id]) => id);
  return {
    ids,
    state: Uint8Array.from(all, ([, bars]) => {
      if (bars.length === 0) return LEFT_OUT;
      if (bars.some((bar) => rows[bar].tardiness > 0)) return LATE;
      return bars.some((bar) => rows[bar].earliness > 0) ? EARLY : ON_TIME;
    }),
    telling: tellingLetters(ids),
    cost: Float64Array.from(all, ([id, bars]) =>
      bars.length === 0 ? (byId.get(id)?.rejectCost ?? 0) : bars.reduce((sum, bar) => sum + rows[bar].cost, 0),
    ),
    firstBar,
    bars: Int32Array.from(all.flatMap(([, bars]) => bars)),
  };
}

function closedStretches(lanes: Lane[]): Stretch[] {
  const within = (closed: Stretch[], { breaks }: Lane): Stretch[] =>
    closed.flatMap(([from, to]) =>
      Array.from(breaksWithin(breaks, from, to), ([start, end]): Stretch => [Math.max(from, start), Math.min(to, end)]),
    );
  return lanes.length === 0 ? [] : lanes.reduce(within, [[-Infinity, Infinity]]);
}
