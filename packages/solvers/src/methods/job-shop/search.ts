// The search for job shops. Machine prices suggest first schedules. A small population of them is annealed, and then
// bred: a child takes each job's times from its parents, some jobs are moved far, and it is rebuilt and annealed.
import type { RunContext, Steps } from "../../engine/method.ts";
import { runFor } from "../../engine/steps.ts";
import { largest } from "../../model/costs.ts";
import { assignLanes, urgencyOrder } from "../plant/dispatch.ts";
import { NONE, type Plant, type Routing } from "../plant/plant.ts";
import { Annealer, type Member } from "./annealer.ts";
import { PriceTuner } from "./bound.ts";
import { Builder } from "./build.ts";
import { choicesOf } from "./choices.ts";
import { layoutOf, routingOf } from "./layout.ts";
import { scheduleOf } from "./timing.ts";

/** A run without a limit is planned for this much work, then for twice as much, and so on. */
const FIRST_PLAN = 10_000;
const LARGEST_POPULATION = 24;

/** The share of the work for first schedules. It rises towards the second where one cycle would take many runs. */
const SEED_SHARE = 0.15;
const LARGEST_SEED_SHARE = 0.85;

/** A cycle's work over the square of the operations, in a run of 5,000 units. It grows with the root of the run. */
const CYCLE_WORK = 2.5e-3;

/** The best of this many children is annealed. */
const LITTER = 4;

/** Members are alike if at most this share of the operations follow others. It falls to 0 by the limit. */
const ALIKE_SHARE = 0.15;

/** Never ends. */
export function* searchJobShop(context: RunContext, plant: Plant): Steps {
  const search = new JobShopSearch(context, plant);
  for (let plan = FIRST_PLAN; context.workLeft() === Infinity; plan *= 2) yield* search.evolve(plan, false);
  yield* search.evolve(Math.max(1, context.workLeft()), true);
}

class JobShopSearch {
  private readonly annealer: Annealer;
  private readonly builder: Builder;
  private readonly openLanes: Int32Array;
  /** The best first. */
  private members: Member[] = [];
  private size = 1;

  constructor(
    private readonly context: RunContext,
    private readonly plant: Plant,
  ) {
    const choices = choicesOf(plant);
    this.annealer = new Annealer(context, plant, choices);
    this.builder = new Builder(plant, choices);
    this.openLanes = new Int32Array(plant.operationCount).fill(NONE);
  }

  *evolve(work: number, goesOn: boolean): Steps {
    const { context, plant, annealer } = this;
    const cycleWork = CYCLE_WORK * Math.max(10, plant.operationCount) ** 2 * Math.sqrt(work / 5000);
    const cycles = Math.max(1, Math.floor(work / cycleWork));
    this.size = Math.min(LARGEST_POPULATION, Math.floor(Math.sqrt(cycles)));
    this.members = [];
    const seedWork = work * Math.min(LARGEST_SEED_SHARE, SEED_SHARE * Math.max(1, cycleWork / work) ** 0.3);
    yield* this.seed(Math.min(seedWork, 10 * cycleWork + 1000));
    const seeds = this.members.splice(0);
    for (let cycle = 0; cycle < cycles || goesOn; cycle++) {
      const routing = cycle < seeds.length ? seeds[cycle].routing : yield* this.breed();
      this.admit(yield* annealer.anneal(routing, work / cycles));
      context.count("cycles");
      yield* this.takeIncumbent();
    }
  }

  /** Another lane's schedule, or the user's. */
  private *takeIncumbent(): Steps {
    const { context, plant } = this;
    const { incumbent, upperBound } = context;
    if (!incumbent || upperBound >= (this.members[0]?.energy ?? Infinity)) return;
    const routing = routingOf(plant, layoutOf(plant, incumbent));
    if (routing) this.admit(yield* this.annealer.time(routing));
  }

  private *seed(work: number): Steps {
    const { context, plant, annealer, builder } = this;
    const urgent = urgencyOrder(plant);
    const draft = yield* assignLanes(plant, urgent);
    const routing = draft.routing();
    if (!urgent.some((operation) => draft.isLate(operation))) context.offer(scheduleOf(plant, routing, draft.starts));
    this.admit(yield* annealer.time(routing));
    const ranks = new Float64Array(plant.operationCount);
    for (const [rank, operation] of urgent.entries()) ranks[operation] = rank;
    for (const together of [0, 1]) yield* this.tryOut(ranks, builder.idealStarts, this.openLanes, together);
    for (const reach of [0.3, 1, 10]) yield* this.tryOut(this.ratioKeys(reach), builder.idealStarts, this.openLanes, 1);
    yield* this.takeIncumbent();
    yield* runFor(this.followPrices(work), work);
  }

  /** Ideal starts, with jobs put off by their rank in duration over weight: the last by `reach` times the schedule. */
  private ratioKeys(reach: number): Float64Array {
    const { plant, builder } = this;
    const { jobs, jobCount, operations } = plant.instance;
    const [durations, weights] = [
      new Float64Array(jobCount),
      jobs.tardyWeight.map((own, job) => own + jobs.completionWeight[job]),
    ];
    for (const [operation, job] of plant.owners.entries()) {
      durations[job] += plant.shortestDuration(operation);
      weights[job] += operations.dues?.tardyWeight[operation] ?? 0;
    }
    const byRatio = Array.from(durations.keys()).sort(
      (one, other) => durations[one] * weights[other] - durations[other] * weights[one],
    );
    const [delays, length] = [new Float64Array(jobCount), largest(this.members[0].starts)];
    for (const [rank, job] of byRatio.entries()) delays[job] = (reach * length * rank) / jobCount;
    return builder.idealStarts.map((start, operation) => start + delays[plant.owners[operation]]);
  }

  /** Tunes the prices for half of the work, and builds schedules from their chains for the other. */
  private *followPrices(work: number): Steps {
    const { context, plant, annealer } = this;
    const tuner = new PriceTuner(context, plant, work);
    let [owed, isSwept] = [0, false];
    for (const done of tuner.run(() => (isSwept = true))) {
      yield done;
      owed += done;
      if (!isSwept || owed < 0) continue;
      const { ends, options } = tuner.prices.chains();
      const { origin, isPooled, jobs } = tuner.relaxation;
      const starts = ends.map((end, operation) => origin + end - jobs.optionDuration[options[operation]]);
      const isOpen = isPooled || annealer.randomShare() < 0.5;
      const lanes = isOpen ? this.openLanes : options.subarray(0, ends.length).map((own) => jobs.optionResource[own]);
      for (const spent of this.tryOut(starts, starts, lanes, annealer.randomShare() ** 2)) {
        owed -= spent;
        yield spent;
      }
      isSwept = false;
    }
  }

  /** With `together` at 1 whole jobs are placed one by one, by their last keys; at 0 operations go by their own. */
  private *tryOut(keys: Float64Array, wishes: Float64Array, lanes: Int32Array, together: number): Steps {
    const { plant, builder } = this;
    const mixed = keys.map((key, operation) => key + together * (keys[plant.lastOf(plant.owners[operation])] - key));
    const routing = builder.build(mixed, wishes, lanes);
    yield builder.takeWork();
    this.admit(yield* this.annealer.time(routing));
  }

  private *breed(): Steps<Routing> {
    const { plant, annealer, builder, members } = this;
    const random = (): number => annealer.randomShare();
    const first = Math.floor(members.length * random());
    const second = (first + 1 + Math.floor((members.length - 1) * random())) % members.length;
    const [one, other] = [members[first], members[second]];
    const { jobCount } = plant.instance;
    let best: Member | undefined;
    for (let trial = 0; trial < LITTER; trial++) {
      const [starts, lanes] = [one.starts.slice(), one.lanes.slice()];
      const isBlend = random() < 0.5;
      for (let job = 0; job < jobCount; job++) {
        const share = isBlend ? random() : Math.round(random());
        const twin = plant.firstOf(Math.floor(random() * jobCount));
        const shift = random() * jobCount < 1 ? one.starts[twin] - one.starts[plant.firstOf(job)] : 0;
        for (let operation = plant.firstOf(job); operation <= plant.lastOf(job); operation++) {
          starts[operation] += Math.round(share * (other.starts[operation] - starts[operation])) + shift;
          if (share > 0.5) lanes[operation] = other.lanes[operation];
        }
      }
      const routing = builder.build(starts, starts, lanes);
      yield builder.takeWork();
      const child = yield* annealer.time(routing);
      // A copy of the parent is the last resort.
      if (!best || best.energy === one.energy || (child.energy < best.energy && child.energy !== one.energy))
        best = child;
    }
    return (best as Member).routing;
  }

  /** Of two that are much alike only the better stays. */
  private admit(member: Member): void {
    const near = ALIKE_SHARE * this.plant.operationCount * (1 - this.context.spentShare());
    const isAlike = ({ previous }: Member): boolean =>
      previous.reduce((count, own, operation) => count + Number(own !== member.previous[operation]), 0) <= near;
    const alike = this.members.filter(isAlike);
    if (alike.some(({ energy }) => energy <= member.energy)) return;
    const kept = [...this.members.filter((other) => !alike.includes(other)), member];
    this.members = kept.sort((one, other) => one.energy - other.energy).slice(0, this.size);
  }
}
