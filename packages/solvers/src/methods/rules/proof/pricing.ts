// A lower bound for the schedules of a relaxation, times that attain it if they can, and splits that raise it.
import { Descent, type Slopes } from "./descent.ts";
import type { Plant } from "./end-cost.ts";
import type { Envelope } from "./envelope.ts";
import type { Layout } from "./layout.ts";
import type { Relaxation } from "./relaxation.ts";
import { EndTerm, ON_TOP, RateTerm, type Term, termsOf } from "./terms.ts";
import { type Split, splitAfter, type TimeNetwork } from "./time-network.ts";

/** Under the max aggregate: how often the shares of the jobs are tried at one node. */
const SHARE_ROUNDS = 3;

/**
 * The bound is the least of a convex sum: each cost of an end is replaced by its envelope, and the max aggregate by a
 * mean of the jobs' costs, which is never above it. The shares in that mean move toward the dearest job.
 */
export class Pricing implements Slopes {
  readonly descent: Descent;
  private readonly network: TimeNetwork;
  private readonly isMax: boolean;
  private readonly allTerms: Term[];
  private terms: Term[] = [];
  /** By job. */
  private readonly leastIfOpen: Float64Array;
  private readonly jobCosts: Float64Array;
  private readonly shares: Float64Array;
  /** By event: the convex sum is `rates` times the tick, plus `weights` times the envelope. */
  private readonly rates: Float64Array;
  private readonly weights: Float64Array;
  private readonly envelopes: (Envelope | undefined)[];

  constructor(
    private readonly plant: Plant,
    private readonly layout: Layout,
    private readonly relaxation: Relaxation,
  ) {
    const { jobCount, jobs, horizon } = plant;
    this.network = relaxation.network;
    this.descent = new Descent(this.network, this);
    this.isMax = plant.aggregate === "max";
    this.allTerms = termsOf(plant, relaxation.events);
    [this.leastIfOpen, this.jobCosts] = [0, 1].map(() => new Float64Array(jobCount));
    this.shares = new Float64Array(jobCount).fill(this.isMax ? 1 / jobCount : 1);
    [this.rates, this.weights] = [0, 1].map(() => new Float64Array(this.network.eventCount));
    this.envelopes = Array.from(this.rates, () => undefined);
    for (const term of this.allTerms) {
      if (!(term instanceof EndTerm)) continue;
      this.envelopes[term.event] = term.envelope;
      this.leastIfOpen[term.job] += term.at(term.cost.cheapest(0, Math.min(horizon, jobs.deadline[term.job])));
    }
  }

  /**
   * For a relaxation that is built. The bound holds for the schedules that cost at most `cutoff`, to which the windows
   * are narrowed. Unless it is above that, the times are in `descent`.
   */
  bound(cutoff: number): number {
    const { fates } = this.layout;
    this.terms = this.allTerms.filter(
      ({ job, awaited }) => job === ON_TOP || (fates[job] === "runs" && fates[awaited] === "runs"),
    );
    let bound = this.survey();
    if (bound <= cutoff && cutoff < Number.MAX_VALUE) bound = this.narrow(bound, cutoff) ? this.survey() : Infinity;
    if (bound > cutoff) return bound;
    const { earliest, latest } = this.network;
    for (const term of this.terms) {
      if (term instanceof EndTerm) term.envelope.fit(earliest[term.event], latest[term.event]);
    }
    for (let round = 0; round < (this.isMax ? SHARE_ROUNDS : 1) && bound <= cutoff; round++) {
      bound = Math.max(bound, this.leastConvexSum());
      if (this.isMax) this.favourDearest();
    }
    return bound;
  }

  slopeAt(event: number, tick: number): number {
    const weight = this.weights[event];
    return weight > 0
      ? this.rates[event] + weight * (this.envelopes[event] as Envelope).slopeAt(tick)
      : this.rates[event];
  }

  /** For a complete layout. Events that only bound others from above must be as early as those allow. */
  costOf(times: Float64Array): number {
    return this.total((term) => term.at(term.distanceIn(times)));
  }

  /** Where the times cost more than the bound counts. Undefined if they do not, and so are the best of the node. */
  splitAtUnderestimate(): Split | undefined {
    return this.isMax ? this.splitDearest() : this.splitAtCut();
  }

  /** Leaves each job's part in `jobCosts`. */
  private total(priceOf: (term: Term) => number): number {
    const { jobCosts } = this;
    for (let job = 0; job < jobCosts.length; job++) jobCosts[job] = this.costApart(job);
    let [onTop, aggregate] = [this.relaxation.machineCost, 0];
    for (const term of this.terms) {
      if (term.job === ON_TOP) onTop += priceOf(term);
      else jobCosts[term.job] += priceOf(term);
    }
    for (const cost of jobCosts) aggregate = this.isMax ? Math.max(aggregate, cost) : aggregate + cost;
    return aggregate + onTop;
  }

  /** The least cost of a job that is not in the network. */
  private costApart(job: number): number {
    const fate = this.layout.fates[job];
    if (fate === "runs") return 0;
    return Math.min(this.plant.jobs.rejectCost[job], fate === "open" ? this.leastIfOpen[job] : Infinity);
  }

  /** The bound with each term at its least. */
  private survey(): number {
    for (const term of this.terms) term.survey(this.network, this.layout.gaps);
    this.network.effort += 20 * this.terms.length;
    return this.total(({ least }) => least);
  }

  /** Directly after `survey`: no term may use up more than all the room below the cutoff. */
  private narrow(bound: number, cutoff: number): boolean {
    const dearest = this.isMax ? Math.max(0, ...this.jobCosts) : 0;
    for (const term of this.terms) {
      const belowDearest = this.isMax && term.job !== ON_TOP ? dearest - this.jobCosts[term.job] : 0;
      term.limit(this.network, cutoff - bound + belowDearest);
    }
    return this.network.propagate();
  }

  private leastConvexSum(): number {
    const { rates, weights, shares, jobCosts } = this;
    const { times } = this.descent;
    rates.fill(0);
    weights.fill(0);
    for (const term of this.terms) {
      const share = term.job === ON_TOP ? 1 : shares[term.job];
      if (term instanceof RateTerm) {
        rates[term.event] += share * term.rate;
        rates[term.base] -= share * term.rate;
      } else weights[term.event] = share;
    }
    this.descent.minimise();
    const total = this.total((term) => (term instanceof EndTerm ? term.envelope : term).at(term.distanceIn(times)));
    if (!this.isMax) return total;
    // Shares are fractions, so this sum keeps a margin that whole costs alone would not need.
    const mean = jobCosts.reduce((sum, cost, job) => sum + shares[job] * cost - 1e-13 * Math.abs(cost), 0);
    return total - Math.max(0, ...jobCosts) + mean;
  }

  private dearestJob(): number {
    return this.jobCosts.indexOf(Math.max(...this.jobCosts));
  }

  private favourDearest(): void {
    const { shares } = this;
    const [dearest, step] = [this.dearestJob(), 0.25];
    for (let job = 0; job < shares.length; job++) shares[job] = (1 - step) * shares[job] + (job === dearest ? step : 0);
  }

  private splitAtCut(): Split | undefined {
    const { earliest, latest } = this.network;
    let [widest, split]: [number, Split | undefined] = [0, undefined];
    for (const term of this.terms) {
      if (!(term instanceof EndTerm)) continue;
      const end = this.descent.times[term.event];
      const excess = term.at(end) - term.envelope.at(end);
      const cuts = term.cost.cuts.filter((cut) => earliest[term.event] <= cut && cut < latest[term.event]);
      if (excess <= widest || cuts.length === 0) continue;
      const nearest = cuts.reduce((one, other) => (Math.abs(other - end) < Math.abs(one - end) ? other : one));
      [widest, split] = [excess, splitAfter(term.event, nearest)];
    }
    return split;
  }

  /** Halves the way from the times to the least of a term of the dearest job, or of the makespan. */
  private splitDearest(): Split | undefined {
    const { times } = this.descent;
    this.costOf(times);
    const dearest = this.dearestJob();
    let [widest, split]: [number, Split | undefined] = [0, undefined];
    for (const term of this.terms) {
      const distance = term.distanceIn(times);
      const excess = term.at(distance) - term.least;
      if ((term.job !== dearest && term.job !== ON_TOP) || excess <= widest) continue;
      [widest, split] = [excess, splitAfter(term.event, Math.floor((distance + term.best) / 2), term.base)];
    }
    return split;
  }
}
