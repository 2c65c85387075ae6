// The cost rules of the problem format, on the user's own numbers.
import type { Due, DueTerms, Job, Problem } from "../model/problem.ts";

/** `later - earlier` without the noise of binary decimals, given the decimal places that the two have. */
type Difference = (later: number, earlier: number) => number;

export class CostRules {
  constructor(
    private readonly problem: Problem,
    private readonly difference: Difference,
  ) {}

  deviation(terms: DueTerms, due: Due | undefined, end: number): number {
    if (due === undefined) return 0;
    const unset = terms.earlyWeight === undefined && terms.tardyWeight === undefined ? 1 : 0;
    const earliness = this.difference(Array.isArray(due) ? due[0] : due, end);
    const tardiness = this.difference(end, Array.isArray(due) ? due[1] : due);
    return (terms.earlyWeight ?? unset) * this.shape(earliness) + (terms.tardyWeight ?? unset) * this.shape(tardiness);
  }

  /** What a job pays for its end time, the due dates of its operations aside. */
  jobEnd(job: Job, end: number, quoted: number): number {
    const { quoteDue } = this.problem;
    const deviation = this.deviation(job, quoteDue ? quoted : job.due, end);
    return deviation + (job.completionWeight ?? 0) * end + this.curve(job, end) + (quoteDue?.weight ?? 0) * quoted;
  }

  private shape(deviation: number): number {
    if (deviation <= 1e-12) return 0;
    if (this.problem.penalty === "count") return 1;
    return this.problem.penalty === "squared" ? deviation * deviation : deviation;
  }

  curve({ costCurve }: Job, end: number): number {
    if (!costCurve) return 0;
    const after = costCurve.findIndex(([time], k) => k > 0 && (end <= time || k === costCurve.length - 1));
    const [[fromTime, fromCost], [toTime, toCost]] = [costCurve[after - 1], costCurve[after]];
    return fromCost + ((toCost - fromCost) * this.difference(end, fromTime)) / this.difference(toTime, fromTime);
  }
}

/** A sum with Neumaier's compensation, so that a million decimals still add up to the last digit. */
export class Total {
  private sum = 0;
  private lost = 0;
  /** The sum of the terms' sizes, which bounds the error of any other way to add them. */
  magnitude = 0;

  add(term: number): void {
    const next = this.sum + term;
    this.lost += Math.abs(this.sum) >= Math.abs(term) ? this.sum - next + term : term - next + this.sum;
    this.sum = next;
    this.magnitude += Math.abs(term);
  }

  get value(): number {
    const value = this.sum + this.lost;
    return Number.isInteger(value) ? value : Number(value.toPrecision(15));
  }
}
