// The optimum of a tiny plant with rules, by trying every machine, start, start of a changeover and remount. The checker
// alone says what is feasible and what it costs; the compiled rules only help to pass over what cannot be.
import { checkSchedule } from "../../src/checker/checker.ts";
import { Calendar } from "../../src/model/calendar.ts";
import { compile } from "../../src/model/compile.ts";
import { jobCost } from "../../src/model/costs.ts";
import { changeoverBetween } from "../../src/model/rules.ts";
import { fromTicks } from "../../src/model/time-grid.ts";
import { validate } from "../../src/model/validate.ts";

/**
 * The least cost of the schedules whose operations start by the tick `lastStart`, or `below` if none is cheaper. With
 * `order`, a list of operations, only its jobs run and each machine that is not unlimited keeps to it.
 */
export function bruteForceRules(problem, { lastStart = 16, below = Infinity, order } = {}) {
  const valid = validate(problem);
  const instance = compile(valid);
  const { jobs, rules } = instance;
  const calendars = rules.calendars.map((breaks) => new Calendar(breaks));
  const kindOf = ({ mode }) => rules.stations[mode.machine].kind;
  const rows = [];
  let best = below;

  function addJob(rank, rejected) {
    if (rank === instance.jobCount) return finish(rejected);
    const job = jobs.topologicalOrder[rank];
    const isListed = order?.includes(jobs.operationStart[job]);
    if (isListed !== false) addStep(jobs.operationStart[job], job, () => addJob(rank + 1, rejected));
    if (!isListed && jobs.rejectCost[job] < Infinity) addJob(rank + 1, [...rejected, job]);
  }

  function addStep(position, job, next) {
    if (position === jobs.operationStart[job + 1]) return next();
    const step = rules.steps[position];
    const awaited = step.arcs.map(({ from }) => rows.find((row) => row.position === from)?.start ?? Infinity);
    for (const mode of step.modes) {
      for (let start = Math.max(step.release, ...awaited); start <= lastStart && !(start > step.pinStart); start++) {
        const ownEnd = calendars[mode.workCalendar].finish(start, mode.duration);
        const row = { position, step, mode, start, ownEnd };
        const isInBreak = calendars[mode.workCalendar].firstStart(start, step.pausable ? 0 : mode.duration) > start;
        const isOutOfTime = start < rules.stations[mode.machine].availableFrom || ownEnd > jobs.deadline[job];
        if (isInBreak || isOutOfTime || rows.some((other) => clash(row, other))) continue;
        rows.push(row);
        addStep(position + 1, job, next);
        rows.pop();
      }
    }
  }

  function clash(one, other) {
    if (one.mode.machine !== other.mode.machine || kindOf(one) === "unlimited" || inOneBatch(one, other)) return false;
    return one.start < other.ownEnd && other.start < one.ownEnd;
  }

  function inOneBatch(one, other) {
    return kindOf(one) === "batches" && one.mode.machine === other.mode.machine && one.start === other.start;
  }

  function finish(rejected) {
    const costs = rejected.map((job) => jobs.rejectCost[job]);
    for (const row of rows) {
      row.end = rows.reduce((end, other) => (inOneBatch(row, other) ? Math.max(end, other.ownEnd) : end), row.ownEnd);
      const { job } = row.step;
      if (row.position === jobs.operationStart[job + 1] - 1)
        costs.push(jobCost(instance, job, row.end + rules.tails[job]));
    }
    if (!rows.every(keepsWaits)) return;
    // All other costs only add to these.
    const least = instance.aggregate === "max" ? Math.max(...costs) : costs.reduce((sum, cost) => sum + cost, 0);
    if (least / instance.costScale >= best - 1e-9) return;
    const sorted = rows.toSorted((a, b) => a.start - b.start || a.end - b.end || a.position - b.position);
    if (!order || keepsOrder(sorted)) addChangeover(sorted, 0, rejected);
  }

  function keepsWaits({ step, start, end }) {
    return step.arcs.every(({ from, minWait, maxWait }) => {
      const before = rows.find(({ position }) => position === from);
      const handover = before.mode.handover < before.mode.duration ? before.start : before.end;
      return start >= handover + minWait && end >= before.end + minWait && start <= before.end + maxWait;
    });
  }

  function keepsOrder(sorted) {
    const isOvertaken = (row, later) =>
      later.mode.machine === row.mode.machine &&
      kindOf(row) !== "unlimited" &&
      !inOneBatch(row, later) &&
      order.indexOf(later.position) < order.indexOf(row.position);
    return sorted.every((row, rank) => !sorted.slice(rank + 1).some((later) => isOvertaken(row, later)));
  }

  function addChangeover(sorted, rank, rejected) {
    if (rank === sorted.length) return judge(sorted, rejected);
    const row = sorted[rank];
    const previous = sorted.slice(0, rank).findLast(({ mode }) => mode.machine === row.mode.machine);
    const hasNone = kindOf(row) === "unlimited" || (previous && inOneBatch(row, previous));
    for (const remount of !hasNone && previous && row.mode.tools.length > 0 ? [false, true] : [false]) {
      const { time = 0, isForbidden } = hasNone ? {} : changeoverBetween(rules, previous, row, remount);
      if (isForbidden || (!hasNone && row.start - time < (previous?.end ?? 0))) continue;
      const isTimed = time > 0 && row.mode.tools.length + row.mode.setters.length > 0;
      const vacant = previous?.end ?? 0;
      const ticks = Array.from({ length: Math.max(0, row.start - time - vacant + 1) }, (_, tick) => vacant + tick);
      for (const setupStart of isTimed ? ticks : [undefined]) {
        Object.assign(row, { remount, setupStart });
        addChangeover(sorted, rank + 1, rejected);
      }
    }
  }

  function judge(sorted, rejected) {
    const schedule = sorted.map(({ position, step, mode, start, end, setupStart, remount }) => ({
      job: valid.jobIds[step.job],
      operation: position - jobs.operationStart[step.job],
      machine: String(valid.machines[mode.machine].id),
      start: fromTicks(valid.grid, start),
      end: fromTicks(valid.grid, end),
      ...(setupStart !== undefined && { setupStart: fromTicks(valid.grid, setupStart) }),
      ...(remount && { remount }),
    }));
    const [{ cost }] = checkSchedule(valid, { schedule, rejected: rejected.map((job) => valid.jobIds[job]) });
    best = Math.min(best, cost ?? Infinity);
  }

  addJob(0, []);
  return best;
}
