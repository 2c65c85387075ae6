// What a step pays as a function of its end.
import { larger, smaller } from "../../common/numbers";
import { cheapestEnd, jobCost } from "../../model/cost";
import { areOthersHome, awayCost, isHomeward } from "./homes";
import { Kind, Mode, Plant, Step } from "./plant";
import { earliestBy, endOf, firstStartAfter, startToEndFrom } from "./timing";

export function costAt(step: Step, end: f64): f64 {
  const own = step.dueTerm ? jobCost(step.dueTerm, end) : 0;
  return step.jobTerm ? own + jobCost(step.jobTerm, end + step.job.tail) : own;
}

/** The first cheapest end in `from..to`, short of the deadline. With two terms, the better of their own. */
export function cheapestEndOf(step: Step, from: f64, to: f64): f64 {
  const job = step.job;
  const until = larger(from, smaller(to, smaller(Plant.horizon, job.deadline) - (step.jobTerm ? job.tail : step.lead)));
  if (!step.jobTerm) return cheapestEnd(step.dueTerm, from, until);
  const forJob = cheapestEnd(step.jobTerm, from + job.tail, until + job.tail) - job.tail;
  if (!step.dueTerm) return forJob;
  const own = cheapestEnd(step.dueTerm, from, until);
  return costAt(step, own) < costAt(step, forJob) ? own : forJob;
}

/** The cheapest start by its dates, or its home if that lies in `from..to` and is worth keeping. */
export function cheapestStart(step: Step, mode: Mode, from: f64, to: f64): f64 {
  const start = cheapestByDates(step, mode, from, to);
  return mode === step.homeMode ? orHome(step, start, from, to) : start;
}

function orHome(step: Step, start: f64, from: f64, to: f64): f64 {
  const home = step.homeStart;
  if (home === start || home < from || home > to || step.isPinned) return start;
  if (!areOthersHome(step) && !isHomeward(step)) return start;
  const loss = costAt(step, endOf(step.homeMode, home)) - costAt(step, endOf(step.homeMode, start));
  return loss <= awayCost(step) ? home : start;
}

/** The first cheapest start in `from..to`, the calendar's rules for starts aside. */
export function cheapestByDates(step: Step, mode: Mode, from: f64, to: f64): f64 {
  if (!step.canBeEarly || step.isPinned || to <= from) return from;
  const first = endOf(mode, from);
  const end = cheapestEndOf(step, first, to === Infinity ? to : endOf(mode, to));
  if (end === first) return from;
  const start = smaller(to, startToEndFrom(mode, end));
  // Where a break lies across that end, it may be cheaper to end just before it.
  const reached = endOf(mode, start);
  if (reached === end || mode.duration === 0) return larger(from, start);
  const sooner = larger(from, mode.calendar.begin(end, mode.duration));
  return costAt(step, endOf(mode, sooner)) <= costAt(step, reached) ? sooner : larger(from, start);
}

/** A run that does not follow its neighbour directly is held by something else, which is taken to stay. */
export function restOf(run: Step): f64 {
  if (run.mode.station.kind !== Kind.Sequence || run.start > firstStartAfter(run.previous, run, run.mode, 0))
    return run.start;
  let ready = run.release;
  for (let index = 0; index < run.arcCount; index++) ready = larger(ready, earliestBy(run.arcs[index]));
  return cheapestStart(run, run.mode, ready, run.start);
}
