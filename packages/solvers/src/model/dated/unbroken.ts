import { InputError, show } from "../input-error.ts";
import { idOf, type Machine, type Operation, type Problem } from "../problem.ts";
import { type Calendar, longestStretch } from "./calendar.ts";
import { showSpan } from "./text.ts";
import { type Timeline, UNIT_LENGTH } from "./timeline.ts";

/**
 * Takes from each job that may not pause the machines whose shifts are too short for it. Otherwise it could wait
 * there for the end of the shifts laid out, however far that is. Changes the jobs in place.
 */
export function keepToLongShifts({ jobs }: Problem, machines: Machine[], calendar: Calendar, { unit }: Timeline): void {
  const byWeek = new Map([...new Set(calendar.weeks)].map((week) => [week, longestStretch(week)]));
  const longest = new Map(machines.map(({ id }, k) => [String(id), byWeek.get(calendar.weeks[k]) as number]));
  const shortest = [...byWeek.values()].reduce((least, length) => Math.min(least, length));
  // The first of the machines with the least stands for them all, so that only machines that shifts name are gone through.
  const first = [...longest].findIndex(([, length]) => length === shortest);
  const telling = [...longest].filter(([, length], k) => length > shortest || k === first).map(([id]) => id);
  jobs.forEach((job, index) => {
    if (job.pausable !== false) return;
    (job.operations ?? [job as Operation]).forEach((step, k) => {
      const { duration, machine = k === 0 ? job.pin?.machine : undefined } = step;
      const all =
        typeof duration === "number"
          ? (machine === undefined ? telling : [String(machine)]).map((id) => [id, duration] as const)
          : Object.entries(duration ?? {});
      const options = all.filter(([id]) => String(machine ?? id) === id);
      // A name that is no machine stays, for validation to report.
      const fitting = options.filter(([id, time]) => time * UNIT_LENGTH[unit] <= (longest.get(id) ?? Infinity));
      if (fitting.length === options.length) return;
      step.duration = Object.fromEntries(fitting);
      if (fitting.length > 0) return;
      const [[id, time]] = options;
      const work = `${job.operations ? `operations[${k}].` : ""}duration is ${showSpan(time * UNIT_LENGTH[unit])}`;
      const most = `machine ${show(id)} works at most ${showSpan(longest.get(id) as number)} at a stretch`;
      throw new InputError(
        `job ${show(idOf(job, index))}: ${work} and pausable is false, but ${most}; let the job pause, or lengthen a shift`,
      );
    });
  });
}
