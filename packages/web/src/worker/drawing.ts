// Turns a result into the columns that the page draws from.
import type { Job, Result, ScheduleRow } from "@punctual/solvers";
import { type ChartLane, chartLanes } from "@punctual/solvers/charts";
import { type Chart, type DrawnResult, EARLY, type Jobs, LATE, type Lane, LEFT_OUT, ON_TIME } from "../shared/plan.ts";
import { breaksWithin, type Stretch } from "../shared/search.ts";
import { type AnyProblem, jobsById, machinesFor, stepsOf } from "./problems.ts";

export function drawn(problem: AnyProblem, result: Result): DrawnResult {
  const { schedule: _rows, rejected: _ids, ...head } = result;
  return { result: JSON.stringify(result), head, chart: chartOf(problem, result) };
}

function chartOf(problem: AnyProblem, result: Result): Chart {
  const lanes = chartLanes(problem, result).flatMap(withoutOverlap);
  const bars = lanes.flatMap((own, lane) => own.bars.map((bar) => ({ ...bar, lane })));
  const byId = jobsById(problem);
  const jobs = jobsOf(
    byId,
    bars.map(({ row }) => row),
    result.rejected,
  );
  const positions = new Map(jobs.ids.map((id, index) => [id, index]));
  const sets = new Map<string, number>();
  const setOf = ({ job, operation = 0 }: ScheduleRow): number => {
    const key = JSON.stringify(machinesFor(stepsOf(byId.get(job) as Job)[operation]));
    return sets.get(key) ?? sets.set(key, sets.size).size - 1;
  };
  let count = 0;
  const placed = lanes.map(({ machine, factory, breaks, bars: own }) => {
    count += own.length;
    return { machine, factory, breaks: Float64Array.from(breaks.flat()), first: count - own.length, last: count };
  });
  return {
    lanes: placed,
    closed: Float64Array.from(closedStretches(placed).flat()),
    bars: {
      lane: Int32Array.from(bars, ({ lane }) => lane),
      job: Int32Array.from(bars, ({ row }) => positions.get(row.job) as number),
      operation: Int32Array.from(bars, ({ row }) => row.operation ?? 0),
      machineSet: Int32Array.from(bars, ({ row }) => setOf(row)),
      start: Float64Array.from(bars, ({ row }) => row.start),
      end: Float64Array.from(bars, ({ row }) => row.end),
      setup: Float64Array.from(bars, ({ setup }) => setup),
      setupStart: Float64Array.from(bars, ({ setupStart }) => setupStart),
      setupEnd: Float64Array.from(bars, ({ row, setupEnd = row.start }) => setupEnd),
      dueFrom: Float64Array.from(bars, ({ due }) => due?.[0] ?? Number.NaN),
      dueTo: Float64Array.from(bars, ({ due }) => due?.[1] ?? Number.NaN),
      earliness: Float64Array.from(bars, ({ row }) => row.earliness),
      tardiness: Float64Array.from(bars, ({ row }) => row.tardiness),
    },
    jobs,
    machineSets: Array.from(sets.keys(), (key) => JSON.parse(key)),
  };
}

/** The page finds bars by bisection, so a machine that runs several operations at once gets as many lanes. */
function withoutOverlap(lane: ChartLane): ChartLane[] {
  const tiers: ChartLane["bars"][] = [[]];
  for (const bar of lane.bars) {
    const free = tiers.find((tier) => (tier.at(-1)?.row.end ?? -Infinity) <= bar.row.start);
    if (free) free.push(bar);
    else tiers.push([bar]);
  }
  return tiers.map((bars) => ({ ...lane, bars }));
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
  return {
    ids: all.map(([id]) => id),
    state: Uint8Array.from(all, ([, bars]) => {
      if (bars.length === 0) return LEFT_OUT;
      if (bars.some((bar) => rows[bar].tardiness > 0)) return LATE;
      return bars.some((bar) => rows[bar].earliness > 0) ? EARLY : ON_TIME;
    }),
    isPinned: Uint8Array.from(all, ([id]) => Number(Object.keys(byId.get(id)?.pin ?? {}).length > 0)),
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
