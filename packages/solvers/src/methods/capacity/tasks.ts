// The operations of any instance, with only what says when they can run. Leaving a rule out only admits more schedules.
import { Calendar } from "../../model/calendar.ts";
import { ANY_MACHINE, type Instance } from "../../model/instance.ts";
import type { Arc, Rules } from "../../model/rules.ts";

export interface Way {
  /** It may be `ANY_MACHINE`. */
  machine: number;
  duration: number;
  /** The work after which the next task may follow. */
  handover: number;
  calendar: Calendar;
  availableFrom: number;
}

export interface Task {
  job: number;
  release: number;
  ways: Way[];
  arcs: Pick<Arc, "from" | "minWait">[];
}

/** They have the positions of the operations. */
export function tasksOf(instance: Instance): Task[] {
  return instance.rules ? tasksUnder(instance.rules) : plainTasks(instance);
}

function tasksUnder({ steps, stations, calendars: breaks }: Rules): Task[] {
  const calendars = breaks.map((own) => new Calendar(own));
  return steps.map(({ job, release, modes, arcs }) => {
    const ways = modes.map(({ machine, duration, handover, workCalendar }) => {
      const { availableFrom } = stations[machine];
      return { machine, duration, handover, calendar: calendars[workCalendar], availableFrom };
    });
    return { job, release, ways, arcs };
  });
}

/** Machines with the same breaks get the same calendar. */
export function calendarsOf({ machines }: Instance): Calendar[] {
  const known = new Map<string, Calendar>();
  return machines.map(({ breaks }) => {
    const key = breaks.join();
    return known.get(key) ?? (known.set(key, new Calendar(breaks)).get(key) as Calendar);
  });
}

function plainTasks(instance: Instance): Task[] {
  const { jobs, jobCount, machines, operations } = instance;
  const calendars = calendarsOf(instance);
  const common = calendars.every((one) => one === calendars[0]) ? calendars[0] : new Calendar([]);
  const tasks: Task[] = [];
  for (let job = 0; job < jobCount; job++) {
    const links = jobs.predecessors.subarray(jobs.predecessorStart[job], jobs.predecessorStart[job + 1]);
    for (let position = jobs.operationStart[job]; position < jobs.operationStart[job + 1]; position++) {
      const ways: Way[] = [];
      for (let option = operations.optionStart[position]; option < operations.optionStart[position + 1]; option++) {
        const machine = operations.optionMachine[option];
        const duration = operations.optionDuration[option];
        const calendar = machine === ANY_MACHINE ? common : calendars[machine];
        const availableFrom = machine === ANY_MACHINE ? 0 : machines[machine].availableFrom;
        ways.push({ machine, duration, handover: duration, calendar, availableFrom });
      }
      const arcs: Task["arcs"] = [];
      if (position > jobs.operationStart[job]) arcs.push({ from: position - 1, minWait: 0 });
      else for (const other of links) arcs.push({ from: jobs.operationStart[other + 1] - 1, minWait: 0 });
      tasks.push({ job, release: jobs.release[job], ways, arcs });
    }
  }
  return tasks;
}
