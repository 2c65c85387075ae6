// One machine with breaks, counted in working time. Work and changeovers then have the same length wherever they run,
// and the breaks show only as jumps in the costs, which the one-machine proof takes as curves.
import { Calendar } from "../../model/calendar.ts";
import { deviationCost, jobCost } from "../../model/costs.ts";
import type { Instance, Schedule } from "../../model/instance.ts";
import { changed, type Reduction, reductionTo } from "./reduction.ts";

/** The most points of all curves together. */
const MOST_POINTS = 500_000;

/** Whether the costs in working time are piecewise linear, and every tick of it is as good for a job as any other. */
export function fitsWorkingTime({ machines, jobs, jobCount, operations, penalty }: Instance): boolean {
  const mayPause = !jobs.pausable.includes(0) && !operations.optionDuration.includes(0);
  return mayPause && penalty !== "squared" && 2 * machines[0].breaks.length * jobCount <= MOST_POINTS;
}

/** For one machine and jobs of one operation, without pins or a quoted date. Both problems have the same schedules. */
export function inWorkingTime(instance: Instance): Reduction {
  const { jobs, machines, operations, penalty } = instance;
  const calendar = new Calendar(machines[0].breaks);
  const working = (times: Float64Array): Float64Array => times.map((time) => calendar.workBefore(time));
  const dues = { ...jobs, dueFrom: working(jobs.dueFrom), dueTo: working(jobs.dueTo) };
  const curveStart = new Int32Array(instance.jobCount + 1);
  const [time, cost, slope]: number[][] = [[], [], []];
  for (let job = 0; job < instance.jobCount; job++) {
    // The curve has what the job's due date and weights do not account for in working time.
    const rest = (end: number): number =>
      jobCost(instance, job, calendar.finish(0, end)) -
      deviationCost(penalty, dues, job, end) -
      jobs.completionWeight[job] * end;
    const corners = cornersOf(instance, calendar, job);
    const slopes = corners.map((corner) => rest(corner + 1) - rest(corner));
    const isFlat = rest(corners[0]) === 0 && slopes.every((own) => own === 0);
    corners.forEach((corner, rank) => {
      if (isFlat || slopes[rank] === slopes[rank - 1]) return;
      time.push(corner);
      cost.push(rest(corner));
      slope.push(slopes[rank]);
    });
    curveStart[job + 1] = time.length;
  }
  const simpler = changed(instance, {
    jobs: { ...dues, release: working(jobs.release), deadline: working(jobs.deadline), curveStart },
    curves: { time: Float64Array.from(time), cost: Float64Array.from(cost), slope: Float64Array.from(slope) },
    machines: [{ ...machines[0], availableFrom: calendar.workBefore(machines[0].availableFrom), breaks: [] }],
  });
  const restore = (schedule: Schedule): Schedule => ({
    ...schedule,
    starts: schedule.ends.map(
      (end, entry) => calendar.finish(0, end - operations.optionDuration[schedule.operations[entry]] + 1) - 1,
    ),
    ends: schedule.ends.map((end) => calendar.finish(0, end)),
  });
  const reduce = (schedule: Schedule): Schedule => ({
    ...schedule,
    starts: working(schedule.starts),
    ends: working(schedule.ends),
  });
  return reductionTo(simpler, { restore, reduce });
}

/** The working ends, from 1 on and rising, between which the job's cost is linear. */
function cornersOf({ jobs, curves }: Instance, calendar: Calendar, job: number): number[] {
  const own = [
    jobs.dueFrom[job],
    jobs.dueTo[job],
    ...curves.time.subarray(jobs.curveStart[job], jobs.curveStart[job + 1]),
  ];
  const corners = [...own.map((time) => calendar.workBefore(time)), ...calendar.worked].flatMap((work) => [
    work - 1,
    work,
    work + 1,
  ]);
  return [...new Set([1, ...corners])].filter((corner) => corner >= 1).sort((one, other) => one - other);
}
