// Replanning on numbers: fixes the kept work, solves the remainder, and puts the two together.

import { checkSchedule } from "../checker/checker.ts";
import { ROUNDING } from "../engine/ledger.ts";
import type { Progress } from "../engine/options.ts";
import type { Prepare } from "../engine/preparing.ts";
import { findMethod } from "../engine/registry.ts";
import { schedule, secondsSince } from "../engine/run.ts";
import { now } from "../engine/runner.ts";
import { causesFor, ownDeadline } from "../model/dated/limited.ts";
import { reachOf, withDates } from "../model/dated/results.ts";
import { wordingOf } from "../model/dated/timeline.ts";
import type { Reach } from "../model/dated/to-numbers.ts";
import { show } from "../model/input-error.ts";
import type { Job } from "../model/problem.ts";
import type { NumericClaim, Replanning, Result } from "../model/result.ts";
import { fromTicks, toTicks } from "../model/time-grid.ts";
import { derived, type ValidProblem } from "../model/validate.ts";
import type { Budget } from "./budget.ts";
import { Calm, type Candidate, totalOf } from "./calm.ts";
import { changesOf } from "./changes.ts";
import { type Kept, keep } from "./kept.ts";
import { type Moment, type OldPlan, oldPlanOf } from "./old-plan.ts";
import { Remainder } from "./remainder.ts";
import { rowsOf, tidy } from "./rows.ts";
import { requireReplannable } from "./scope.ts";

export type ReplanResult = Result & { replan: Replanning };

type Finding = Pick<Result, "status" | "method" | "stats" | "reason" | "conflict" | "warnings">;

/** Compiling the problem, starting the method and checking its result take about this many times `overhead`. */
const OVERHEADS_A_SEARCH = 8;
/** For so few, a search is started even without time: it costs next to nothing, and brings a bound. */
const FEW_JOBS = 200;

export interface ReplanTask {
  prepare: Prepare;
  old: NumericClaim;
  moment: Moment;
  /** Of each job that moves. */
  price: number;
  budget: Budget;
}

export function replanOn({ prepare, old, moment, price, budget }: ReplanTask): Promise<ReplanResult> {
  return new Replanner(prepare, old, moment, price, budget).run();
}

class Replanner {
  private readonly old: OldPlan;
  private readonly kept: Kept;
  private readonly remainder: Remainder;
  private readonly calm: Calm;
  private best?: Candidate;
  /** What every plan pays beyond the remainder's cost. Known from the first plan on, and 0 where costs do not add up. */
  private offset = 0;
  /** On the remainder's cost with the price of its moves. */
  private bound = -Infinity;
  private work = 0;
  /** The milliseconds that it last took to check and price a schedule: the measure of what a search costs beside itself. */
  private overhead = 0;
  private readonly rests = new WeakMap<Job[], { whole: ValidProblem; rest: ValidProblem }>();

  constructor(
    private readonly prepare: Prepare,
    claim: NumericClaim,
    private readonly moment: Moment,
    private readonly price: number,
    private readonly budget: Budget,
  ) {
    const today = prepare();
    requireReplannable(today, price);
    this.old = oldPlanOf(today, claim, moment);
    this.kept = keep(today, this.old, moment);
    this.remainder = new Remainder(this.kept, this.old, moment);
    this.calm = new Calm(this.kept, this.old, this.remainder, moment, price);
  }

  async run(): Promise<ReplanResult> {
    const { calm, remainder, price, budget } = this;
    const missed = this.missedDeadline();
    if (missed) return this.resultOf(missed);
    // Writing the plan out takes about as long as reading the old one did.
    budget.reserve((now() - budget.startTime) / 2);
    for (const nearDate of [false, true]) this.consider(calm.mended(this.rest(remainder.jobs), nearDate));
    const hasTimeForTwo = (): boolean => budget.hasTimeFor(2 * OVERHEADS_A_SEARCH * this.overhead);
    // Where moving every job could pay, the search without prices is worth a try: it has the faster engines.
    const mayMoveAll = price > 0 && price * remainder.jobs.length < (this.best?.cost ?? Infinity) - this.offset;
    if (mayMoveAll && hasTimeForTwo()) await this.search(remainder.jobs, 0.3);
    if (price > 0 && calm.hasMachineChoice && hasTimeForTwo()) await this.search(calm.pricedJobs(true), 0.5, false);
    if (this.best && !budget.hasTimeFor(OVERHEADS_A_SEARCH * this.overhead) && remainder.jobs.length > FEW_JOBS) {
      const { name } = findMethod("solve", budget.options.method ?? "auto");
      const warnings = ["the time limit left no room for a search, so the old plan was only mended"];
      return this.resultOf({ status: "feasible", method: name, stats: {}, warnings });
    }
    const found = await this.search(calm.pricedJobs(false), 0.93);
    const reason = `with the started and the frozen work kept, ${found.reason}`;
    return this.resultOf({ ...found, reason });
  }

  private rest(jobs: Job[], reach?: Reach): ValidProblem {
    const whole = this.prepare(reach);
    const earlier = this.rests.get(jobs);
    if (earlier?.whole === whole) return earlier.rest;
    const rest = derived(whole, this.remainder.problem(whole, jobs));
    this.rests.set(jobs, { whole, rest });
    return rest;
  }

  /** Solves the remainder with these jobs. Unless they relax it, the run's bound says nothing about it. */
  private async search(jobs: Job[], share: number, isRelaxation = true): Promise<Result> {
    const onProgress = ({ seconds, cost, lowerBound }: Progress): void =>
      this.budget.options.onProgress?.({
        seconds,
        cost: cost === null ? null : tidy(cost + this.offset),
        lowerBound: lowerBound === null || !isRelaxation ? null : tidy(lowerBound + this.offset),
      });
    let start = this.best && this.calm.restOf(this.rest(jobs), this.best.slots);
    if (start && !isRelaxation && !checkSchedule(this.rest(jobs), start)[0].feasible) start = undefined;
    const limits = this.budget.take(share, 2 * this.overhead);
    const found = await schedule("solve", (reach) => this.rest(jobs, reach), { ...limits, onProgress, start });
    this.work += found.stats.work;
    if (isRelaxation) this.bound = Math.max(this.bound, found.lowerBound ?? -Infinity);
    if (found.cost !== null) this.consider(found);
    return found;
  }

  /** Takes a schedule of the remainder if it is feasible and gives the best plan so far. */
  private consider(part: NumericClaim): void {
    const rest = this.rest(this.remainder.jobs, reachOf(part));
    const startTime = now();
    const [{ cost }, slots] = checkSchedule(rest, { schedule: part.schedule, rejected: part.rejected });
    if (cost === null) return;
    const whole = this.prepare();
    const candidate = this.calm.priced(whole, this.remainder.merge(slots));
    if (typeof candidate === "string") throw new Error(`replanning gave a wrong answer: ${candidate}`);
    if (whole.problem.aggregate !== "max") this.offset = candidate.cost - cost + this.calm.certainMoveCost;
    this.overhead = now() - startTime;
    const restored = this.calm.restored(whole, rest, candidate, this.budget);
    if (!this.best || totalOf(restored) < totalOf(this.best)) this.best = restored;
  }

  private missedDeadline(): Finding | undefined {
    const { valid, slots } = this.kept;
    const { showTime } = wordingOf(valid);
    for (const [job, { deadline = Infinity }] of valid.problem.jobs.entries()) {
      const end = slots[job].at(-1)?.end ?? -Infinity;
      if (end <= toTicks(valid.grid, deadline)) continue;
      const when =
        deadline === ownDeadline(valid, job)
          ? `runs until ${showTime(fromTicks(valid.grid, end))}, after its deadline ${showTime(deadline)}`
          : `does not fit into the working hours: ${causesFor(valid, [valid.jobIds[job]])}`;
      const reason = `job ${show(valid.jobIds[job])} has started and ${when}`;
      return {
        status: "infeasible",
        method: "auto",
        stats: {},
        reason,
        conflict: [valid.jobIds[job]],
      };
    }
    return undefined;
  }

  /** What the search of the remainder proves about the best plan. Throws if that plan refutes the bound. */
  private standing({ status }: Finding): Pick<Replanning, "status" | "lowerBound"> {
    if (!this.best) return { status, lowerBound: null };
    const { aggregate, setups, jobs } = this.kept.valid.problem;
    const total = totalOf(this.best);
    // The worst of the kept jobs and the best worst of the others give the best worst of all, if nothing is added on.
    const isPlainMax =
      aggregate === "max" &&
      !(setups?.costs ?? setups?.initialCosts) &&
      !jobs.some(({ operations }) => operations?.some(({ due }) => due !== undefined));
    const bound = this.bound > -Infinity ? tidy(this.bound + this.offset, total) : null;
    const size = Math.abs(total) + Math.abs(this.offset);
    if (bound !== null && bound - total > ROUNDING.absolute + ROUNDING.share * size) {
      throw new Error(`replanning gave a wrong answer: the lower bound ${bound} is above the cost ${total} of a plan`);
    }
    const isMet = bound !== null && total - bound <= 1e-12 * size;
    if (isMet || (isPlainMax && status === "optimal")) return { status: "optimal", lowerBound: total };
    return { status: "feasible", lowerBound: bound };
  }

  /** The proofs hold only with the kept work in place, so the result itself claims none. */
  private resultOf(finding: Finding): ReplanResult {
    const { best, moment, budget } = this;
    const whole = this.prepare();
    const { timeline } = whole;
    const slots = best?.slots.flat().sort((first, second) => first.start - second.start || first.end - second.end);
    const warnings = [...this.kept.warnings, ...(finding.warnings ?? [])];
    const result: Result = {
      format: 1,
      status: best ? "feasible" : "unknown",
      cost: best?.cost ?? null,
      lowerBound: null,
      method: finding.method,
      seconds: secondsSince(budget.startTime),
      schedule: rowsOf(whole, slots ?? []),
      rejected: whole.jobIds.filter((_, job) => best?.slots[job].length === 0),
      stats: { ...finding.stats, work: this.work },
      ...(!best && { reason: finding.reason }),
      ...(finding.conflict && { conflict: finding.conflict }),
      ...(warnings.length > 0 && { warnings }),
    };
    const replan: Replanning = {
      ...moment,
      ...(timeline && { nowDate: timeline.dateOf(moment.now), frozenUntilDate: timeline.dateOf(moment.frozenUntil) }),
      ...this.standing(finding),
      moveCost: best?.moveCost ?? 0,
      ...changesOf(this.kept, this.old, moment, best?.slots),
    };
    return { ...(timeline ? withDates(result, timeline) : result), replan };
  }
}
