// The search for any plant with rules: first plans, and then rounds until the run ends. A large plant gets one long
// round, and a small one many, which take turns among the ways that suit it.
import type { BuildRule } from "@punctual/core-wasm/board";
import type { RunContext, Steps } from "../../../engine/method.ts";
import type { Rules } from "../../../model/rules.ts";
import { Annealer, type Cycle } from "./annealer.ts";
import { Board } from "./board.ts";
import { bottleneckOf } from "./bottleneck.ts";
import { searchCalmly } from "./calm.ts";
import { Drum } from "./drum.ts";
import { Evolution } from "./evolution.ts";
import { buildBy, tuneBuilder } from "./first-plans.ts";
import { translate } from "./translate.ts";

/** What a run without limits plans for at first. */
const USUAL_WORK = 12_000;

/** A round takes about this work, times the jobs and times the steps. */
const ROUND_WORK = 0.14;

/** At most for tuning the builder, at most for the first cycle, and at least for a cycle from the usual heat. */
const WORK_PER_STEP = { building: 0.15, opening: 3, melting: 12 };

/** Of the run, for each of the first two; and of a round, for the others. */
const OPENING_SHARE = 0.04;
const POLISH_SHARE = 0.07;
const DRUM_SHARE = 0.3;
const BREEDING_SHARE = 0.8;

const MOST_STEPS_BRED = 1000;

/** The order of the campaigns is settled while it is hot, and the polish does the rest. */
const MELTING: Cycle = { busy: 1.4, chill: 2.5 };

/** No one heat suits all plants, so those that get many rounds try several in turn. */
const LAP_HEATS = [1, 0.35, 0.15];

/** Without changeovers there are no campaigns to melt, so most rounds are cut into many brief and cool ones. */
const BRIEF = { parts: 12, wholeEvery: 4 };

const POLISHING: Cycle = { heat: 0.05, busy: 0.05, chill: 0.03 };

/** Cool enough to keep the bottleneck's order. */
const AFTER_DRUM: Cycle = { heat: 0.08, busy: 0.8, chill: 0.5 };

/** For `time`: each machine keeps to the order, and the search ends after about this work. */
export interface Timing {
  order: Int32Array;
  work: number;
}

/** Offers ever better schedules. Without `timing` it ends only if it can make none. */
export function* searchBoard(context: RunContext, rules: Rules, timing?: Timing): Steps {
  const translation = translate(context.instance, rules, timing?.order);
  if (!translation) return;
  const board = new Board(context, rules, translation);
  yield board.stepCount / 70;
  if (rules.movePrices && !timing) return yield* searchCalmly(board);
  const strategy = new Strategy(board, timing !== undefined);
  if (timing) {
    yield* strategy.open(Math.min(timing.work, context.workLeft()));
    return yield* strategy.improve(Math.min(timing.work, context.workLeft()));
  }
  yield* strategy.open(Math.min(USUAL_WORK, context.workLeft()));
  for (let work = USUAL_WORK; context.workLeft() === Infinity; work *= 2) yield* strategy.improve(work);
  yield* strategy.improve(context.workLeft());
  for (;;) yield* strategy.polish(context.workLeft());
}

type Round = (work: number, races: boolean) => Steps;

class Strategy {
  private readonly annealer: Annealer;
  private readonly rounds: Round[] = [];
  private roundCount = 0;

  constructor(
    private readonly board: Board,
    private readonly isOrdered: boolean,
  ) {
    this.annealer = new Annealer(board);
  }

  /** A good plan early, for a run of this much work. It shows which ways suit the plant. */
  *open(work: number): Steps {
    const { board, annealer, rounds } = this;
    const { kernel, stepCount, rules } = board;
    annealer.setPlainObjective();
    const rule = yield* tuneBuilder(board, Math.min(OPENING_SHARE * work, WORK_PER_STEP.building * stepCount));
    yield board.offerBest();
    yield* this.annealBest(Math.min(OPENING_SHARE * work, WORK_PER_STEP.opening * stepCount), { heat: 0.1 });

    const bottleneck =
      !this.isOrdered && board.isSum && bottleneckOf(rules, board.modes, (machine) => kernel.loadOf(machine));
    if (bottleneck) {
      const drum = new Drum(board, bottleneck);
      rounds.push((work, races) => this.followDrum(drum, work, races));
    }
    if (rules.makespanWeight > 0 && !this.isOrdered && stepCount <= MOST_STEPS_BRED) {
      const evolution = new Evolution(board, rule);
      rounds.push((work) => this.breed(evolution, work));
    }
    rounds.push(
      (work, races) => this.annealBest(work, { ...MELTING, heat: this.heatFor(work), races }),
      (work) => this.annealBest(work, { heat: 0.2, busy: 0.1, chill: 0.2 }),
      (work) => this.annealNew(rule, work),
    );
  }

  /** Ends after this much work, or near the end of the run's limit. */
  *improve(work: number): Steps {
    const { context, stepCount, model } = this.board;
    const hasCampaigns = [model.modeSetup, model.setupTimes, model.setupCosts].some((column) =>
      column.some((entry) => entry > 0),
    );
    const count = Math.max(1, Math.floor(work / (ROUND_WORK * Math.max(100, context.instance.jobCount * stepCount))));
    for (let left = count; left > 0; left--) {
      const parts = count > 1 && !hasCampaigns && (count - left) % BRIEF.wholeEvery > 0 ? BRIEF.parts : 1;
      const share = ((1 - POLISH_SHARE) * Math.min(work / count, context.workLeft() / left)) / parts;
      for (let part = 0; part < parts; part++) {
        // Threads that have only one round help one another. Otherwise each takes another way.
        const round = this.rounds[count === 1 ? 0 : (this.roundCount++ + context.thread) % this.rounds.length];
        yield* round(share, count === 1 && context.threadCount > 1);
        yield* this.polish(Math.min((POLISH_SHARE * work) / count / parts, context.workLeft()), count > 1);
      }
    }
  }

  /** At the true cost, without a price on busy time. */
  *polish(work: number, keepsBoard = false): Steps {
    if (!keepsBoard) this.board.loadBest();
    yield* this.annealer.cycle(Math.max(1, work), POLISHING);
  }

  /** A plan that is melted needs many moves for each step to become good again. */
  private heatFor(work: number): number {
    const lap = Math.floor(this.roundCount / (this.rounds.length + 1));
    return LAP_HEATS[lap % LAP_HEATS.length] * Math.min(1, work / this.board.stepCount / WORK_PER_STEP.melting);
  }

  private *annealBest(work: number, cycle: Cycle): Steps {
    this.board.loadBest();
    yield* this.annealer.cycle(Math.max(0.1, work), cycle);
  }

  private *annealNew(rule: BuildRule, work: number): Steps {
    this.annealer.setPlainObjective();
    yield* buildBy(this.board, { ...rule, noise: 4 });
    yield* this.annealer.cycle(work, { heat: 0.5 * this.heatFor(work), busy: 0.5, chill: 0.3 });
  }

  private *followDrum(drum: Drum, work: number, races: boolean): Steps {
    const { board } = this;
    yield* drum.run(DRUM_SHARE * work);
    const isMisleading = this.roundCount === 0 && board.kernel.cost > 2 * board.kernel.best.cost;
    const rest = Math.min((1 - DRUM_SHARE) * work, (1 - POLISH_SHARE) * board.context.workLeft());
    if (isMisleading) yield* this.annealBest(rest, { heat: this.heatFor(rest), races });
    else yield* this.annealer.cycle(rest, { ...AFTER_DRUM, races });
  }

  private *breed(evolution: Evolution, work: number): Steps {
    this.annealer.setPlainObjective();
    yield* evolution.run(BREEDING_SHARE * work);
    yield* this.annealBest((1 - BREEDING_SHARE) * work, { heat: 0.1, busy: 0.1, chill: 0.2 });
  }
}
