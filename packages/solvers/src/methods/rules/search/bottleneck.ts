// The plant's tightest work centre as a plant of its own. Each of its steps becomes a job: the steps before it make its
// release, and those after it its due date. All of this is an estimate that only guides a first plan.
import { Calendar } from "../../../model/calendar.ts";
import type { Instance } from "../../../model/instance.ts";
import type { Arc, Mode, Rules, Step } from "../../../model/rules.ts";
import { joined, type Stretch } from "../../../model/stretches.ts";
import { workCentresOf } from "./scales.ts";

/** A centre is worth a plan of its own from this load on, if it has at most this share of the steps. */
const LEAST_LOAD = 0.9;
const LARGEST_SHARE = 0.6;

/** The later steps of a job are taken to last this many times their work, for their queues. */
const BUFFER = 1.5;

/** The calendars that are made for single steps may hold this many breaks in all. */
const MOST_BREAKS = 200_000;

/** The steps of the tightest work centre that has changeovers, if it is tight enough. */
export function bottleneckOf(rules: Rules, modes: Mode[][], loadOf: (machine: number) => number): number[] | undefined {
  const centres = workCentresOf(rules);
  const members = new Map<number, number[]>();
  modes.forEach(([mode], step) => {
    if (mode && members.get(centres[mode.machine])?.push(step) === undefined)
      members.set(centres[mode.machine], [step]);
  });
  const changesOver = ({ machine, setup }: Mode): boolean =>
    setup + rules.changeovers[rules.stations[machine].table].times.length > 0;
  const candidates = [...members.values()].flatMap((steps) => {
    const ownModes = steps.flatMap((step) => modes[step]);
    const machines = [...new Set(ownModes.map(({ machine }) => machine))];
    const isPlain = machines.every((machine) => rules.stations[machine].kind === "sequence");
    // Alone, a centre would have to itself a crew that it shares with others.
    if (
      !isPlain ||
      steps.length > LARGEST_SHARE * modes.length ||
      !ownModes.some(changesOver) ||
      ownModes.some(({ crews }) => crews.length > 0)
    )
      return [];
    const load = machines.reduce((sum, machine) => sum + loadOf(machine), 0) / machines.length;
    return { steps, load };
  });
  return candidates.sort((first, second) => second.load - first.load).find(({ load }) => load >= LEAST_LOAD)?.steps;
}

/** Job k of the result is the step `kept[k]`. */
export function plantOf(
  instance: Instance,
  rules: Rules,
  modes: Mode[][],
  kept: number[],
): Instance & { rules: Rules } {
  const { jobs } = instance;
  const { steps } = rules;
  const calendars = rules.calendars.map((breaks) => new Calendar(breaks));
  const [heads, dues] = windowsOf(instance, rules, modes, calendars);
  const isLast = (step: number, job: number): boolean => step === jobs.operationStart[job + 1] - 1;
  const shares = new Float64Array(instance.jobCount);
  for (const step of kept) shares[steps[step].job]++;
  const column = (entryOf: (step: number, job: number) => number): Float64Array =>
    Float64Array.from(kept, (step) => entryOf(step, steps[step].job));
  const heaviest = jobs.tardyWeight.reduce((most, weight) => Math.max(most, weight), instance.costScale);
  const narrowed = new NarrowedCalendars(rules);
  const keptSteps = kept.map((step, job): Step => {
    const next = steps[step + 1]?.job === steps[step].job && modes[step + 1].length > 0 ? steps[step + 1] : undefined;
    const ownModes = modes[step].map((mode) => (next ? narrowed.before(mode, next, next.arcs[0]) : mode));
    const { pinStart } = steps[step];
    return { ...steps[step], job, release: Number.isNaN(pinStart) ? heads[step] : pinStart, arcs: [], modes: ownModes };
  });
  const dueTo = column((step) => Math.min(instance.horizon, dues[step]));
  return {
    ...instance,
    jobCount: kept.length,
    operations: { ...instance.operations, dues: null },
    jobs: {
      ...jobs,
      dueFrom: column((step, job) =>
        Math.min(instance.horizon, dues[step], isLast(step, job) ? jobs.dueFrom[job] - rules.tails[job] : Infinity),
      ),
      dueTo,
      earlyWeight: column((step, job) => (isLast(step, job) ? jobs.earlyWeight[job] : 0)),
      tardyWeight: column(
        (_, job) => (jobs.deadline[job] < Infinity ? 2 * heaviest : jobs.tardyWeight[job]) / shares[job],
      ),
      completionWeight: column((_, job) => jobs.completionWeight[job] / shares[job]),
      deadline: column(() => Infinity),
      rejectCost: column((_, job) => jobs.rejectCost[job] / shares[job]),
      operationStart: Int32Array.from({ length: kept.length + 1 }, (_, job) => job),
      curveStart: new Int32Array(kept.length + 1),
    },
    rules: { ...rules, steps: keptSteps, tails: column(() => 0), calendars: narrowed.calendars },
  };
}

/** By step: its earliest start, and the end that leaves the rest of the job its time and a buffer for queues. */
function windowsOf(
  { jobs }: Instance,
  { steps, tails }: Rules,
  modes: Mode[][],
  calendars: Calendar[],
): Float64Array[] {
  const heads = Float64Array.from(steps, ({ release }) => release);
  const dues = new Float64Array(steps.length).fill(Infinity);
  const order = Array.from(jobs.topologicalOrder).flatMap((job) =>
    Array.from(
      { length: jobs.operationStart[job + 1] - jobs.operationStart[job] },
      (_, rank) => jobs.operationStart[job] + rank,
    ),
  );
  for (const step of order) {
    for (const { from, minWait } of steps[step].arcs) {
      const [mode] = modes[from];
      if (mode)
        heads[step] = Math.max(heads[step], calendars[mode.workCalendar].finish(heads[from], mode.handover) + minWait);
    }
  }
  for (const step of order.reverse()) {
    const { job, arcs, pausable } = steps[step];
    const [mode] = modes[step];
    if (step === jobs.operationStart[job + 1] - 1) {
      const wanted = Math.min(jobs.deadline[job], jobs.tardyWeight[job] > 0 ? jobs.dueTo[job] : Infinity);
      dues[step] = Math.min(dues[step], wanted - tails[job]);
    }
    if (!mode || dues[step] === Infinity) continue;
    const calendar = calendars[mode.workCalendar];
    const start = calendar.lastStart(
      calendar.begin(dues[step], Math.ceil(BUFFER * mode.duration)),
      pausable ? 0 : mode.duration,
    );
    for (const { from, minWait } of arcs) dues[from] = Math.min(dues[from], start - minWait);
  }
  return [heads, dues];
}

/** A step cannot end where the next could neither run before a break nor wait for its end. That becomes its own break. */
class NarrowedCalendars {
  readonly calendars: Stretch[][];
  private readonly known = new Map<string, number>();
  private breakCount = 0;

  constructor(rules: Rules) {
    this.calendars = [...rules.calendars];
  }

  before(mode: Mode, next: Step, { minWait, maxWait }: Arc): Mode {
    if (maxWait === Infinity) return mode;
    const [{ workCalendar, duration }] = next.modes;
    const lead = minWait + (next.pausable ? 1 : duration);
    const key = [mode.workCalendar, workCalendar, lead, maxWait].join();
    if (!this.known.has(key) && this.breakCount < MOST_BREAKS) {
      const barred = this.calendars[workCalendar].map(
        ([from, to]): Stretch => [Math.max(0, from - lead), to - maxWait],
      );
      const breaks = joined([...this.calendars[mode.workCalendar], ...barred.filter(([from, to]) => from < to)], {
        touching: true,
      });
      this.breakCount += breaks.length + 1;
      this.known.set(key, this.calendars.push(breaks) - 1);
    }
    return { ...mode, workCalendar: this.known.get(key) ?? mode.workCalendar };
  }
}
