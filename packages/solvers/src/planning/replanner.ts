// Replanning on numbers: fixes the kept work, solves the remainder, and puts the two together.
import { checkSchedule } from "../checker/checker.ts";
import type { Board } from "../engine/board.ts";
import type { Progress } from "../engine/options.ts";
import { type Prepare, schedule, secondsSince } from "../engine/run.ts";
import { reachOf, withDates } from "../model/dated/results.ts";
import { wordingOf } from "../model/dated/timeline.ts";
import type { Reach } from "../model/dated/to-numbers.ts";
import { InputError, show } from "../model/input-error.ts";
import { type Job, operationsOf, type Problem } from "../model/problem.ts";
import type { NumericClaim, Replanning, Result } from "../model/result.ts";
import { fromTicks, toTicks } from "../model/time-grid.ts";
import { derived, type ValidProblem } from "../model/validate.ts";
import type { Budget } from "./budget.ts";
import { Calm, type Candidate, totalOf } from "./calm.ts";
import { changesOf } from "./changes.ts";
import { keep } from "./kept.ts";
import { type Moment, type OldPlan, oldPlanOf } from "./old-plan.ts";
import { Remainder } from "./remainder.ts";
import { rowsOf, tidy } from "./rows.ts";

export type ReplanResult = Result & { replan: Replanning };

type Finding = Pick<Result, "status" | "lowerBound" | "method" | "stats" | "reason" | "conflict" | "warnings">;

export class Replanner {
  private readonly old: OldPlan;
  private readonly kept: Board;
  private readonly warnings: string[];
  private readonly remainder: Remainder;
  private readonly calm: Calm;
  private best?: Candidate;
  /** What every plan pays beyond the remainder's cost. Known from the first plan on, and 0 where costs do not add up. */
  private offset = 0;
  private work = 0;

  constructor(
    private readonly prepare: Prepare,
    claim: NumericClaim,
    private readonly moment: Moment,
    private readonly price: number,
  ) {
    const today = prepare();
    requireReplannable(today, price);
    this.old = oldPlanOf(today, claim, moment);
    ({ board: this.kept, warnings: this.warnings } = keep(today, this.old, moment));
    this.remainder = new Remainder(this.kept, this.old, moment);
    this.calm = new Calm(this.kept, this.old, this.remainder, moment, price);
  }

  async run(budget: Budget): Promise<ReplanResult> {
    const { calm } = this;
    const missed = this.missedDeadline();
    if (missed) return this.resultOf(missed, budget);
    for (const part of calm.mended(this.rest(this.remainder.jobs))) this.consider(part);
    if (this.price > 0 && calm.hasMachineChoice) await this.search(true, budget, 0.5);
    const found = await this.search(false, budget, 0.97);
    const reason = `with the started and the frozen work kept, ${found.reason}`;
    return this.resultOf({ ...found, reason }, budget);
  }

  private rest(jobs: Job[], reach?: Reach): ValidProblem {
    const whole = this.prepare(reach);
    return derived(whole, this.remainder.problem(whole, jobs));
  }

  private async search(onOldMachines: boolean, budget: Budget, share: number): Promise<Result> {
    const jobs = this.calm.pricedJobs(onOldMachines);
    const limits = budget.take(share);
    const onProgress = ({ seconds, cost, lowerBound }: Progress): void =>
      limits.onProgress?.({
        seconds,
        cost: cost === null ? null : tidy(cost + this.offset),
        lowerBound: lowerBound === null || onOldMachines ? null : tidy(lowerBound + this.offset),
      });
    let start = this.best && this.calm.restOf(this.rest(jobs), this.best.slots);
    if (start && onOldMachines && !checkSchedule(this.rest(jobs), start)[0].feasible) start = undefined;
    const found = await schedule("solve", (reach) => this.rest(jobs, reach), { ...limits, onProgress, start });
    this.work += found.stats.work;
    if (found.cost !== null) this.consider(found);
    return found;
  }

  /** Takes a schedule of the remainder if it is feasible and gives the best plan so far. */
  private consider(part: NumericClaim): void {
    const rest = this.rest(this.remainder.jobs, reachOf(part));
    const [{ cost }, slots] = checkSchedule(rest, { schedule: part.schedule, rejected: part.rejected });
    if (cost === null) return;
    const whole = this.prepare();
    const candidate = this.calm.priced(whole, this.remainder.merge(slots));
    if (typeof candidate === "string") throw new Error(`replanning gave a wrong answer: ${candidate}`);
    if (whole.problem.aggregate !== "max") this.offset = candidate.cost - cost + this.calm.certainMoveCost;
    const restored = this.calm.restored(whole, rest, candidate);
    if (!this.best || totalOf(restored) < totalOf(this.best)) this.best = restored;
  }

  private missedDeadline(): Finding | undefined {
    const { valid, slots } = this.kept;
    const { showTime } = wordingOf(valid);
    for (const [job, { deadline = Infinity }] of valid.problem.jobs.entries()) {
      const end = slots[job].at(-1)?.end ?? -Infinity;
      if (end <= toTicks(valid.grid, deadline)) continue;
      const when = `runs until ${showTime(fromTicks(valid.grid, end))}, after its deadline ${showTime(deadline)}`;
      const reason = `job ${show(valid.jobIds[job])} has started and ${when}`;
      return {
        status: "infeasible",
        lowerBound: null,
        method: "auto",
        stats: {},
        reason,
        conflict: [valid.jobIds[job]],
      };
    }
    return undefined;
  }

  /** What the search of the remainder proves about the best plan. */
  private standing({ status, lowerBound }: Finding): Pick<Replanning, "status" | "lowerBound"> {
    if (!this.best) return { status, lowerBound: null };
    const { aggregate, setups, jobs } = this.kept.valid.problem;
    const total = totalOf(this.best);
    // The worst of the kept jobs and the best worst of the others give the best worst of all, if nothing is added on.
    const isPlainMax =
      aggregate === "max" &&
      !(setups?.costs ?? setups?.initialCosts) &&
      !jobs.some(({ operations }) => operations?.some(({ due }) => due !== undefined));
    const bound = lowerBound === null ? null : tidy(lowerBound + this.offset, total);
    const isMet = bound !== null && total - bound <= 1e-12 * (Math.abs(total) + Math.abs(this.offset));
    if (isMet || (isPlainMax && status === "optimal")) return { status: "optimal", lowerBound: total };
    return { status: "feasible", lowerBound: bound };
  }

  /** The proofs hold only with the kept work in place, so the result itself claims none. */
  private resultOf(finding: Finding, budget: Budget): ReplanResult {
    const { best, moment } = this;
    const whole = this.prepare();
    const { timeline } = whole;
    const slots = best?.slots.flat().sort((first, second) => first.start - second.start || first.end - second.end);
    const warnings = [...this.warnings, ...(finding.warnings ?? [])];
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

function requireReplannable({ problem, machines }: ValidProblem, moveCost: number): void {
  const refuse = (fault: string): never => {
    throw new InputError(`the problem: ${fault}`);
  };
  if ((problem.factories ?? 1) > 1) {
    refuse(`factories is ${problem.factories}, but once work has started they are no longer alike; replan each alone`);
  }
  if (problem.permutation && machines.length > 1 && !isFlowShop(problem)) {
    refuse(
      "permutation is true, which replanning keeps only if all jobs name the same machines; name them, or drop it",
    );
  }
  if (problem.quoteDue) refuse("quoteDue would change a date that has been quoted; give the jobs that date as due");
  if (problem.aggregate === "max" && moveCost > 0) {
    refuse('aggregate is "max", to which prices of moves cannot be added; leave out the price of a move');
  }
}

function isFlowShop({ jobs }: Problem): boolean {
  const routes = jobs.map((job) =>
    operationsOf(job).map(({ machine, duration }) => {
      const ids = machine === undefined ? Object.keys(duration) : [String(machine)];
      return ids.length === 1 ? ids[0] : undefined;
    }),
  );
  return !routes.flat().includes(undefined) && new Set(routes.map((route) => JSON.stringify(route.sort()))).size < 2;
}
