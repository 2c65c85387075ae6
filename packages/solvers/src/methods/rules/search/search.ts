// The search for any plant with rules: first plans, and then rounds until the run ends. A large plant gets one long
// round, and a small one many, which take turns among the ways that suit it.
import type { BuildRule } from "@punctual/core-wasm/board";
import type { RunContext, Steps } from "../../../engine/method.ts";
import type { Rules } from "../../../model/rules.ts";
import { Annealer, type Cycle } from "./annealer.ts";
import { Board } from "./board.ts";
import { bottlenecksOf } from "./bottleneck.ts";
import { Drum } from "./drum.ts";
import { Evolution } from "./evolution.ts";
import { buildBy, tuneBuilder } from "./first-plans.ts";
import { P } from "./parameters.ts";
import { translate } from "./translate.ts";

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
  yield board.stepCount / 200;
  const strategy = new Strategy(board, timing !== undefined);
  if (timing) {
    yield* strategy.open(Math.min(timing.work, context.workLeft()));
    return yield* strategy.improve(Math.min(timing.work, context.workLeft()));
  }
  yield* strategy.open(Math.min(P.usual, context.workLeft()));
  for (let work = P.usual; context.workLeft() === Infinity; work *= 2) yield* strategy.improve(work);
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
    const rule = yield* tuneBuilder(board, Math.min(P.buildShare * work, P.buildWork * stepCount));
    yield board.offerBest();
    yield* this.annealBest(Math.min(P.openShare * work, stepCount), { heat: 0.1 });

    const centres =
      this.isOrdered || !board.isSum ? [] : bottlenecksOf(rules, board.modes, (machine) => kernel.loadOf(machine));
    if (centres.length > 0) {
      const drum = new Drum(board, centres);
      rounds.push((work, races) => this.followDrum(drum, work, races));
    }
    if (rules.makespanWeight > 0 && !this.isOrdered && stepCount <= P.mostBred) {
      const evolution = new Evolution(board, rule);
      rounds.push((work) => this.breed(evolution, work));
    }
    rounds.push(
      (work, races) => this.annealBest(work, { heat: this.heatFor(work), races }),
      (work) => this.annealBest(work, { heat: 0.2, busy: 0.1, chill: 0.2 }),
      (work) => this.annealNew(rule, work),
    );
  }

  /** Ends after this much work, or near the end of the run's limit. */
  *improve(work: number): Steps {
    const { context, stepCount } = this.board;
    const count = Math.max(1, Math.floor(work / (P.roundWork * Math.max(20, stepCount) ** 2)));
    for (let left = count; left > 0; left--) {
      const share = (1 - P.polishShare) * Math.min(work / count, context.workLeft() / left);
      // Threads that have only one round help one another. Otherwise each takes another way.
      const round = this.rounds[count === 1 ? 0 : (this.roundCount++ + context.thread) % this.rounds.length];
      yield* round(share, count === 1 && context.threadCount > 1);
      yield* this.polish(Math.min((P.polishShare * work) / count, context.workLeft()), count > 1);
    }
  }

  /** At the true cost, without a price on busy time. */
  *polish(work: number, keepsBoard = false): Steps {
    if (!keepsBoard) this.board.loadBest();
    yield* this.annealer.cycle(Math.max(1, work), { heat: P.polishHeat, busy: P.polishBusy, chill: P.polishChill });
  }

  /** A plan that is melted needs many moves for each step to become good again. */
  private heatFor(work: number): number {
    return Math.min(1, work / this.board.stepCount / P.fullHeat);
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
    yield* drum.run(P.drum * work);
    const isMisleading = this.roundCount === 0 && board.kernel.cost > 2 * board.kernel.best.cost;
    const rest = Math.min((1 - P.drum) * work, (1 - P.polishShare) * board.context.workLeft());
    if (isMisleading) yield* this.annealBest(rest, { heat: this.heatFor(rest), races });
    else yield* this.annealer.cycle(rest, { heat: P.afterHeat, busy: P.afterBusy, chill: P.afterChill, races });
  }

  private *breed(evolution: Evolution, work: number): Steps {
    this.annealer.setPlainObjective();
    yield* evolution.run(P.gaShare * work);
    yield* this.annealBest((1 - P.gaShare) * work, { heat: 0.1, busy: 0.1, chill: 0.2 });
  }
}
