// A population for plants whose cost is mainly the makespan. One move seldom shortens a plan, as many paths must all get
// shorter, so whole plans are bred: a child is built in an order from two parents, and then justified.
import type { BuildRule, Plan } from "@punctual/core-wasm/board";
import type { Steps } from "../../../engine/method.ts";
import { Cooling } from "../../parts/cooling.ts";
import type { Board } from "./board.ts";
import { build, buildBy } from "./first-plans.ts";

/** The population grows with the root of the work, and shrinks with the size of a plan. */
const POPULATION_FACTOR = 42;
const LARGEST_POPULATION = 240;
const MOST_MUTATIONS = 4;

/** At first, plans are alike if fewer than this share of their steps start at other times. */
const FIRST_RADIUS = 0.3;

interface Member {
  plan: Plan;
  violation: number;
  cost: number;
}

const isWorse = (first: Member, second: Member): boolean =>
  first.violation > second.violation || (first.violation === second.violation && first.cost > second.cost);

export class Evolution {
  private readonly members: Member[] = [];
  private spare: Plan;

  constructor(
    private readonly board: Board,
    private readonly rule: BuildRule,
  ) {
    this.spare = board.kernel.newPlan();
  }

  /** From new plans. Members that are much alike compete, and "alike" narrows as the work is used up. */
  *run(work: number): Steps {
    const { board, members } = this;
    const { context, kernel, stepCount } = board;
    const clock = new Cooling(context, work, { hottest: 0, coldest: 0 });
    const size = Math.round(
      Math.min(LARGEST_POPULATION, Math.max(8, (POPULATION_FACTOR * Math.sqrt(work)) / stepCount)),
    );
    const pick = (): Plan => members[Math.floor(kernel.randomShare() * size)].plan;
    for (let child = 0; !clock.isDone; child++) {
      let spent = 0;
      if (child < size) {
        const noise = kernel.randomShare() * Math.sqrt(stepCount);
        spent = yield* buildBy(board, { ...this.rule, lead: Math.max(1, this.rule.lead), noise });
      } else {
        spent = yield* build(board, () =>
          kernel.beginBreeding(pick(), pick(), Math.floor(MOST_MUTATIONS * kernel.randomShare() + 0.5)),
        );
      }
      kernel.justifyRight();
      kernel.justifyLeft();
      kernel.keepIfBest();
      if (child < size) members[child] = this.stored(members[child]?.plan ?? kernel.newPlan());
      else this.admit(size, 1 + FIRST_RADIUS * stepCount * (1 - clock.progress));
      context.count("iterations");
      if (child % 4 === 0) spent += yield* board.endStep();
      clock.advance(spent);
    }
    yield board.offerBest();
  }

  private stored(plan: Plan): Member {
    const { kernel } = this.board;
    kernel.store(plan);
    return { plan, violation: kernel.violation, cost: kernel.cost };
  }

  /** The plan on the board replaces its nearest neighbour if that is within `radius`, and else one of the worst. */
  private admit(size: number, radius: number): void {
    const { members } = this;
    const { kernel } = this.board;
    let place = Math.floor(kernel.randomShare() * size);
    for (let rank = 0; rank < size; rank++) if (isWorse(members[rank], members[place])) place = rank;
    if (isWorse({ plan: this.spare, violation: kernel.violation, cost: kernel.cost }, members[place])) return;
    const child = this.stored(this.spare);
    let nearest = radius;
    for (let rank = 0; rank < size; rank++) {
      const distance = child.plan.distanceTo(members[rank].plan);
      if (distance < radius && isWorse(child, members[rank])) return;
      if (distance < nearest) [nearest, place] = [distance, rank];
    }
    this.spare = members[place].plan;
    members[place] = child;
  }
}
