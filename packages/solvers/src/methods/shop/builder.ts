// First plans: by dispatching, with a rule that is tuned on the instance, and job by job into the timetable.
import type { DispatchRule, Solution } from "@punctual/core-wasm/shop";
import type { Steps } from "../../engine/method.ts";
import type { Engine } from "./engine.ts";
import { FIRST_RULE, SEARCH } from "./parameters.ts";

/** These parameters may change sign, and so change by sums. The others change by factors. */
const POWERS: readonly string[] = ["restPower", "ownPower", "weightPower"];

export class Builder {
  private rule = FIRST_RULE;
  /** Filling gave the better plan, or is the only way. */
  private prefersFilling: boolean;

  constructor(private readonly engine: Engine) {
    this.prefersFilling = engine.model.hasCommonOrder === 1;
    // For the latest end, the job with the most work left goes first.
    if (engine.model.takesMaximum) this.rule = { ...FIRST_RULE, restPower: -1, ownPower: 0.1 };
  }

  /** Leaves the best plan that it finds within about this work in the engine. `scratch` is overwritten. */
  *buildFirst(scratch: Solution, work: number): Steps {
    const { engine } = this;
    const { kernel, best } = engine;
    const until = engine.spent + work;
    let least = this.prefersFilling ? Infinity : yield* this.dispatch(this.rule, scratch, Infinity);
    // A common job order may take several draws, and there may be none.
    for (let noise = 0; noise === 0 || best.overrun === Infinity; noise++) {
      if (yield* this.fill(scratch, 1.5, noise)) yield* engine.report(scratch);
    }
    const filled = kernel.judge();
    // The haste that a shop needs grows with its size, so it is first sought in long strides.
    let isHasting = engine.mayWait;
    for (
      let trial = 0;
      least < Infinity && trial < SEARCH.mostTunings && (isHasting || engine.spent < until);
      trial++
    ) {
      const rule = isHasting
        ? { ...this.rule, haste: 5 * this.rule.haste }
        : this.varied(this.rule, trial < 20 ? 2 : 1);
      const energy = yield* this.dispatch(rule, scratch, least);
      isHasting &&= energy < least;
      if (energy <= least) [least, this.rule] = [energy, rule];
    }
    this.prefersFilling ||= filled < least;
  }

  /** Another plan each time. */
  *buildFresh(solution: Solution): Steps {
    const { kernel, best } = this.engine;
    if (this.prefersFilling) {
      if (!(yield* this.fill(solution, 1 + 2 * kernel.randomShare(), 10))) solution.copyFrom(best);
      return;
    }
    kernel.scramblePriorities(0.3);
    yield* this.dispatch(this.varied(this.rule, 0.5), solution, Infinity);
  }

  /** Returns the plan's energy. It is stored in the solution, and reported, only if that is below `limit`. */
  private *dispatch(rule: DispatchRule, solution: Solution, limit: number): Steps<number> {
    const { engine } = this;
    const { kernel } = engine;
    kernel.beginDispatch(rule);
    while (!kernel.dispatch()) yield engine.endStep();
    const energy = kernel.judge();
    const isKept = energy < limit && this.keep(solution);
    yield engine.endStep();
    if (isKept) yield* engine.report(solution);
    return energy;
  }

  private *fill(solution: Solution, lead: number, noise: number): Steps<boolean> {
    const { engine } = this;
    engine.kernel.beginFilling(solution, lead, noise);
    let outcome = engine.kernel.fill(solution);
    for (; outcome === "unfinished"; outcome = engine.kernel.fill(solution)) yield engine.endStep();
    const isKept = outcome === "done" && this.keep(solution);
    yield engine.endStep();
    return isKept;
  }

  private keep(solution: Solution): boolean {
    const { kernel } = this.engine;
    if (!kernel.settle()) return false;
    solution.forget();
    kernel.store(solution);
    return true;
  }

  /** About a third of the parameters change. */
  private varied(rule: DispatchRule, scale: number): DispatchRule {
    const { kernel } = this.engine;
    const varied = { ...rule };
    for (const name of Object.keys(rule) as (keyof DispatchRule)[]) {
      if (kernel.randomShare() > 0.3) continue;
      const step = scale * (kernel.randomShare() + kernel.randomShare() - 1);
      const factor = step < 0 ? 1 / (1 - 2 * step) : 1 + 2 * step;
      varied[name] = POWERS.includes(name)
        ? rule[name] + 0.8 * step
        : Math.min(1e6, Math.max(1e-3, rule[name] * factor));
    }
    return varied;
  }
}
