// Breaks and deadlines that no good schedule reaches.
import { Calendar } from "../../model/calendar.ts";
import { largest } from "../../model/costs.ts";
import { horizonParts } from "../../model/horizon.ts";
import type { Instance, MachineData, Schedule, Tables } from "../../model/instance.ts";
import { joined } from "../../model/stretches.ts";
import { changed, type Reduction, reductionTo } from "./reduction.ts";

/**
 * A tick by which some optimal schedule has ended, whatever breaks and deadlines come after it. Once no cost falls any
 * more, some work or changeover is under way at every tick that lies in no machine's break. Work that must fit between
 * breaks may lose whole shifts, so with such work the count starts again after each break that is reached.
 */
export function usefulHorizon(tables: Tables): number {
  const { settled, work } = horizonParts(tables);
  const distinct = new Map(tables.machines.map(({ breaks }) => [String(breaks), breaks]));
  const breaks = joined([...distinct.values()].flat(), { touching: true });
  const mayLoseShifts = tables.jobs.pausable.includes(0) || tables.operations.optionDuration.includes(0);
  if (!mayLoseShifts) return new Calendar(breaks).finish(settled, work);
  return breaks.reduce(
    (horizon, [from, to]) => (from <= horizon ? Math.max(horizon, to + work) : horizon),
    settled + work,
  );
}

export function breaksUntil(machines: MachineData[], horizon: number): MachineData[] {
  return machines.map((machine) => ({ ...machine, breaks: machine.breaks.filter(([from]) => from <= horizon) }));
}

/** For a reduction under which the schedules that end by the horizon are the same, and no others matter. */
function within(horizon: number): Pick<Reduction, "restore" | "reduce"> {
  const ifWithin = (schedule: Schedule): Schedule | undefined =>
    largest(schedule.ends) <= horizon ? schedule : undefined;
  return { restore: ifWithin, reduce: ifWithin };
}

/** Drops the breaks and deadlines beyond the horizon. */
export function withoutFarLimits(instance: Instance, horizon: number): Reduction | undefined {
  const { jobs, machines } = instance;
  const hasFarBreak = machines.some(({ breaks }) => (breaks.at(-1)?.[0] ?? 0) > horizon);
  // A deadline may be all that keeps a falling curve from falling for ever.
  const isFar = (deadline: number, job: number): boolean =>
    deadline > horizon && deadline < Infinity && jobs.curveStart[job] === jobs.curveStart[job + 1];
  if (!hasFarBreak && !jobs.deadline.some(isFar)) return undefined;
  const deadline = jobs.deadline.map((tick, job) => (isFar(tick, job) ? Infinity : tick));
  const simpler = changed(instance, { machines: breaksUntil(machines, horizon), jobs: { ...jobs, deadline } });
  return reductionTo(simpler, within(horizon));
}
