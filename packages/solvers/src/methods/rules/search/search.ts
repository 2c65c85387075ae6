// The search for a plant with rules: first plans, and then cycles of annealing or of breeding until the run ends.
import type { RunContext, Steps } from "../../../engine/method.ts";
import type { Rules } from "../../../model/rules.ts";
import { Annealer } from "./annealer.ts";
import { Board } from "./board.ts";
import { bottleneckOf } from "./bottleneck.ts";
import { buildAroundBottleneck } from "./drum.ts";
import { Evolution } from "./evolution.ts";
import { buildBy, tuneBuilder } from "./first-plans.ts";
import { P } from "./parameters.ts";
import { translate } from "./translate.ts";

/** Offers ever better schedules, and ends only if it can make none. With `order`, each machine keeps to that. */
export function* searchBoard(context: RunContext, rules: Rules, timing?: { order: Int32Array; work: number }): Steps {
  const translation = translate(context.instance, rules, timing?.order);
  if (!translation) return;
  const board = new Board(context, rules, translation);
  const { kernel, stepCount } = board;
  yield stepCount / 200;
  const annealer = new Annealer(board);
  const workLeft = (): number => Math.min(context.workLeft(), 1e6);
  annealer.setPlainObjective();
  const rule = yield* tuneBuilder(board, Math.min(P.buildShare * workLeft(), 0.02 * stepCount ** 1.5));
  yield board.offerBest();
  if (rules.makespanWeight > 0 && P.gaShare > 0) {
    const evolution = new Evolution(board, rule);
    for (let work = stepCount ** 2 / 20; context.spentShare() < P.gaShare; work *= 2)
      yield* evolution.run(work > workLeft() / 4 ? workLeft() * P.gaShare : work);
  }
  board.loadBest();
  yield* annealer.cycle(Math.min(0.05 * workLeft(), stepCount), { heat: 0.1 });
  const kept = P.drum ? bottleneckOf(rules, board.modes, (machine) => kernel.loadOf(machine)) : undefined;
  if (kept) {
    yield* buildAroundBottleneck(board, kept, P.drum * workLeft());
    yield* annealer.cycle(workLeft(), { heat: P.afterHeat, busy: P.afterBusy, chill: P.afterChill });
  }
  const fullCycle = (P.cycleMoves * stepCount) / 1000;
  for (let cycle = 0; ; cycle++) {
    const cycles = Math.max(1, Math.floor(workLeft() / fullCycle));
    if (cycles > 1 && cycle % 3 === 2) {
      annealer.setPlainObjective();
      yield* buildBy(board, { ...rule, noise: 4 });
    } else board.loadBest();
    yield* annealer.cycle(Math.max(1, workLeft() / cycles), { races: cycles === 1 && context.threadCount > 1 });
    if ((globalThis as any).process?.env.V)
      console.log(
        Array.from(
          { length: 20 },
          (_, k) =>
            `${k}:${(kernel.raw.shareOfKind(100 + k) * 1e6).toPrecision(2)}/${Math.round(kernel.raw.shareOfKind(k))}`,
        ).join(" "),
      );
  }
}
