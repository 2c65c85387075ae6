// Why a job of a plan is late or early, read off the plan: what fills the time between where it is and where it
// would be on time.
import type { Slot } from "../engine/mending.ts";
import { causesFor, ownDeadline } from "../model/dated/limited.ts";
import { listed, showList } from "../model/input-error.ts";
import type { Stretch } from "../model/stretches.ts";
import { toTicks } from "../model/time-grid.ts";
import { closures, machineName, occupationOf } from "./occupation.ts";
import type { Plan } from "./plan.ts";

export interface Reason {
  kind:
    | "overdue"
    | "duration"
    | "release"
    | "availability"
    | "predecessor"
    | "successor"
    | "busy"
    | "room"
    | "changeover"
    | "weekend"
    | "holiday"
    | "shift"
    | "break"
    | "unpausable"
    | "pin"
    | "deadline"
    | "kept"
    | "no-idle"
    | "price"
    | "rules"
    | "free";
  /** For a person. The wording may change. */
  text: string;
  /** How long it lasts, in the problem's unit of time. */
  time?: number;
  /** The other jobs concerned: at most 50, the earliest first. */
  jobs?: string[];
}

const MOST_JOBS_LISTED = 50;
const MOST_JOBS_SHOWN = 6;

/** `slot` is an operation that ends outside its due window. */
export function reasonsFor(plan: Plan, slot: Slot): Reason[] {
  const { job } = slot;
  const { pin } = plan.valid.problem.jobs[job];
  const isLate = slot.end > plan.dueOf(slot)[1];
  const reasons: Reason[] = [];
  const first = plan.slots[job][0];
  if (pin?.start !== undefined) {
    reasons.push({ kind: "pin", text: `it is pinned to start at ${plan.when(first.start)}` });
  } else if (first.start < plan.frozenUntil) {
    reasons.push({ kind: "kept", text: `it had started or was frozen, and keeps its start ${plan.when(first.start)}` });
  }
  const { earlyWeight, tardyWeight } = plan.termsOf(slot);
  if ((earlyWeight ?? tardyWeight) !== undefined && !(isLate ? tardyWeight : earlyWeight)) {
    reasons.push({ kind: "price", text: `being ${isLate ? "late" : "early"} costs it nothing` });
  }
  if (plan.valid.rules.length > 0) return [...reasons, ...whyUnderRules(plan, slot, isLate)];
  return [...reasons, ...(isLate ? whyLate(plan, slot) : whyEarly(plan, slot))];
}

/** A machine that looks free may wait for a tool, a crew or a batch, so only what the job shows alone is told. */
function whyUnderRules(plan: Plan, slot: Slot, isLate: boolean): Reason[] {
  const [soonest, due] = [plan.earliestEnd(slot), plan.dueOf(slot)[1]];
  const reasons: Reason[] = [];
  if (isLate && soonest > due) {
    const text = plan.evenAlone(slot);
    reasons.push({ kind: due + plan.tailOf(slot) < 0 ? "overdue" : "duration", text });
    if (soonest === slot.end) return reasons;
  }
  const rules = listed(plan.valid.rules, plan.valid.rules.length);
  const text = `how it depends on other work is not traced under plant rules (${rules})`;
  return [...reasons, { kind: "rules", text }];
}

function whyLate(plan: Plan, slot: Slot): Reason[] {
  const { problem, machines, jobIds, grid } = plan.valid;
  const job = problem.jobs[slot.job];
  const chain = plan.slots[slot.job].slice(0, slot.operation + 1);
  const due = plan.dueOf(slot)[1];
  // The last start of each operation from which the job would still be on time.
  const needed: number[] = [];
  for (const { operation, lane } of chain.toReversed()) {
    const duration = plan.floor.durationOfStep(slot.job, operation, lane) as number;
    needed[operation] = plan.calendarOf(lane).begin(needed[operation + 1] ?? due, duration);
  }

  const reasons: Reason[] = [];
  const isKept = chain[0].start < plan.frozenUntil;
  const release = job.release ? toTicks(grid, job.release) : Math.min(0, chain[0].start);
  const soonest = plan.evenAlone(slot);
  const latestStart = `to be on time it would have to start by ${plan.when(needed[0])}`;
  if (job.release && release > needed[0]) {
    reasons.push({ kind: "release", text: `it is released too late, at ${plan.when(release)}: ${soonest}` });
  } else if (due < release) {
    reasons.push({ kind: "overdue", text: `it is overdue when the plan begins: ${soonest}` });
  } else if (release > needed[0]) {
    reasons.push({ kind: "duration", text: `its work takes longer than the time left: ${soonest}` });
  }
  let ready = Math.max(release, needed[0]);
  if (!isKept && plan.frozenUntil > ready) {
    ready = plan.frozenUntil;
    reasons.push({ kind: "kept", text: `nothing new starts before ${plan.when(ready)}, and ${latestStart}` });
  }
  const endOf = (other: number): number => (plan.slots[other].at(-1) as Slot).end;
  const before = [...plan.floor.predecessorsOf(slot.job)].filter((other) => endOf(other) > ready);
  if (before.length > 0) {
    const [jobs, last] = [before.map((other) => jobIds[other]), before.map(endOf).reduce((a, b) => Math.max(a, b))];
    const text = `it waits for ${showList(jobs, MOST_JOBS_SHOWN)} to end, at ${plan.when(last)}`;
    reasons.push({ kind: "predecessor", text, time: plan.time(last - ready), jobs: jobs.slice(0, MOST_JOBS_LISTED) });
    ready = last;
  }

  // A route may visit a machine twice, and then has one account for it.
  const visits = new Map<number, { waits: Stretch[]; spans: Stretch[] }>();
  for (const step of chain) {
    const { operation, lane, start } = step;
    const { waits, spans } = visits.get(lane) ?? { waits: [], spans: [] };
    visits.set(lane, { waits, spans });
    let from = Math.max(chain[operation - 1]?.end ?? ready, needed[operation]);
    const available = toTicks(grid, machines[plan.machineOf(lane)].availableFrom ?? 0);
    if (available > Math.max(from, 0)) {
      const text = `${machineName(plan, lane)} is available only from ${plan.when(available)}`;
      reasons.push({ kind: "availability", text });
      from = available;
    }
    if (from < start && !isFixed(plan, step)) waits.push([from, start]);
    spans.push([step === slot ? Math.max(due, chain[operation - 1]?.end ?? release) : from, step.end]);
  }
  for (const [lane, { waits, spans }] of visits) {
    reasons.push(...waiting(plan, slot.job, lane, waits), ...closures(plan, lane, spans));
  }
  return reasons;
}

function waiting(plan: Plan, job: number, lane: number, waits: Stretch[]): Reason[] {
  const machine = machineName(plan, lane);
  const { jobs, busy, changeover, free } = occupationOf(plan, job, lane, waits);
  const reasons = [...taken(plan, "busy", `${machine} is taken by`, jobs, busy), ...changing(plan, lane, changeover)];
  if (free === 0) return reasons;
  const meetsBreak = waits.some(([from, to]) => plan.calendarOf(lane).closedWithin(from, to).length > 0);
  const cannotPause = plan.valid.problem.jobs[job].pausable === false && meetsBreak;
  const text = cannotPause
    ? `it may not pause, and waits for a stretch that is long enough: ${plan.span(free)} stay unused`
    : `${machine} is free for ${plan.span(free)} of its wait, which the plan leaves unused`;
  return [...reasons, { kind: cannotPause ? "unpausable" : "free", text, time: plan.time(free) }];
}

/** A pin is reason enough for a start, and the orders no longer tell what came before the kept work. */
function isFixed(plan: Plan, { job, operation, start }: Slot): boolean {
  return start < plan.frozenUntil || (operation === 0 && plan.valid.problem.jobs[job].pin?.start !== undefined);
}

function whyEarly(plan: Plan, slot: Slot): Reason[] {
  const { problem, jobIds, grid, precedence } = plan.valid;
  const job = problem.jobs[slot.job];
  const due = plan.dueOf(slot)[0];
  if (isFixed(plan, slot)) return [];
  const reasons: Reason[] = [];
  if (problem.idle === false) reasons.push({ kind: "no-idle", text: "idle is false, so it may not wait for its date" });
  const deadline = toTicks(grid, ownDeadline(plan.valid, slot.job) ?? Infinity);
  if (deadline < due) {
    reasons.push({ kind: "deadline", text: `its deadline ${plan.when(deadline)} comes before its due date` });
  } else if (toTicks(grid, job.deadline ?? Infinity) < due) {
    reasons.push({ kind: "shift", text: causesFor(plan.valid, [jobIds[slot.job]]) });
  }
  if (job.completionWeight || job.costCurve) {
    const field = job.costCurve ? "costCurve" : "completionWeight";
    reasons.push({ kind: "price", text: `its ${field} puts a price on its end as well` });
  }
  const next = plan.slots[slot.job][slot.operation + 1];
  if (next && next.start < due) {
    reasons.push({ kind: "successor", text: `its next operation starts at ${plan.when(next.start)}` });
  }
  const followers = (precedence.predecessors.includes(slot.job) ? jobIds : []).filter(
    (_, other) => plan.slots[other][0]?.start < due && plan.floor.predecessorsOf(other).includes(slot.job),
  );
  if (followers.length > 0) {
    const text = `${showList(followers, MOST_JOBS_SHOWN)} cannot start until it has ended`;
    reasons.push({ kind: "successor", text, jobs: followers.slice(0, MOST_JOBS_LISTED) });
  }
  const machine = machineName(plan, slot.lane);
  const { jobs, busy, changeover, free } = occupationOf(plan, slot.job, slot.lane, [[slot.end, due]]);
  const isExplained = reasons.length > 0;
  reasons.push(...taken(plan, "room", `it makes room on ${machine} for`, jobs, busy));
  reasons.push(...changing(plan, slot.lane, changeover), ...closures(plan, slot.lane, [[slot.end, due]]));
  if (free > 0 && !isExplained) {
    const text = `${machine} is free for ${plan.span(free)} before the due date, which the plan leaves unused`;
    reasons.push({ kind: "free", text, time: plan.time(free) });
  }
  return reasons;
}

function taken(plan: Plan, kind: Reason["kind"], words: string, jobs: string[], ticks: number): Reason[] {
  if (jobs.length === 0) return [];
  const text = `${words} ${showList(jobs, MOST_JOBS_SHOWN)}: ${plan.span(ticks)}`;
  return [{ kind, text, time: plan.time(ticks), jobs: jobs.slice(0, MOST_JOBS_LISTED) }];
}

function changing(plan: Plan, lane: number, ticks: number): Reason[] {
  const text = `changeovers on ${machineName(plan, lane)} take ${plan.span(ticks)}`;
  return ticks > 0 ? [{ kind: "changeover", text, time: plan.time(ticks) }] : [];
}
