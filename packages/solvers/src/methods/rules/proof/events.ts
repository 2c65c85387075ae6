// The events of a schedule, as positions in a time network.
import type { Mode, Rules } from "../../../model/rules.ts";

/** The latest completion. It follows the origin. */
export const MAKESPAN = 1;

export interface StepEvents {
  start: number;
  end: number;
  /** When the next step of the job may follow, its wait aside. Without overlap it is `end`. */
  handover: number;
  /** The later of the start and the end of the shortest wait for the job's previous step. Without overlap it is `start`. */
  waitEnd: number;
  /**
   * The changeover starts at a tick at which it can run. If it takes no time, both events are at the start; if no mode
   * has a use for them, both are `start`.
   */
  setupStart: number;
  setupEnd: number;
}

export function eventsOf({ steps, stations, changeovers, calendars }: Rules): { events: StepEvents[]; count: number } {
  const needsEvents = ({ machine, setup, tools, setters, setupCalendar }: Mode): boolean => {
    const { times, initialTimes } = changeovers[stations[machine].table];
    const takesTime = setup + times.length + initialTimes.length > 0;
    return takesTime && tools.length + setters.length + calendars[setupCalendar].length > 0;
  };
  const overlaps = steps.map(({ modes }) => modes.some(({ handover, duration }) => handover < duration));
  let count = MAKESPAN + 1;
  const events = steps.map(({ modes, arcs }, step) => {
    const [start, end, hasSetup] = [count++, count++, modes.some(needsEvents)];
    return {
      start,
      end,
      handover: overlaps[step] ? count++ : end,
      waitEnd: arcs.some(({ from, waitWeight }) => overlaps[from] && waitWeight > 0) ? count++ : start,
      setupStart: hasSetup ? count++ : start,
      setupEnd: hasSetup ? count++ : start,
    };
  });
  return { events, count };
}
