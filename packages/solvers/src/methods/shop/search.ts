// The search for any shop. It builds first plans, and improves them in cycles of annealing or tabu search: a population
// of them where the run has room for many cycles, and otherwise one long cycle. Threads share either.
import type { Solution } from "@punctual/core-wasm/shop";
import type { RunContext, Steps } from "../../engine/method.ts";
import type { Schedule } from "../../model/instance.ts";
import { LAST_SHARE } from "../parts/cooling.ts";
import type { Plant, Routing } from "../plant/plant.ts";
import { Annealer } from "./annealer.ts";
import { Builder } from "./builder.ts";
import { Engine } from "./engine.ts";
import { ANNEALING, POPULATION, SEARCH, TABU } from "./parameters.ts";
import { Population } from "./population.ts";
import { Race } from "./race.ts";
import { isLongestPath, searchByTabu } from "./tabu.ts";
import { translate } from "./translate.ts";

export class ShopSearch {
  /** Never ends. Nothing is built before its first step. */
  readonly steps: Steps = this.run();
  private engine?: Engine;

  /** `sketch` is a good plan that may miss windows. The search then begins by mending it. */
  constructor(
    private readonly context: RunContext,
    private readonly plant: Plant,
    private readonly sketch?: Schedule,
  ) {}

  /** The schedule that misses its deadlines and pins by the least. */
  get nearest(): Routing | undefined {
    if (!this.engine || this.engine.best.overrun === Infinity) return undefined;
    const { operations, machines } = this.engine.best.read();
    return { operations, lanes: machines };
  }

  private *run(): Steps {
    const { context, plant } = this;
    const model = translate(context.instance);
    while (!model) yield 1;
    this.engine = new Engine(context, plant, model);
    const strategy = new Strategy(this.engine);
    if (this.sketch) yield* strategy.mend(this.sketch);
    yield* strategy.open(Math.min(SEARCH.firstPlan, context.workLeft()));
    for (let work = SEARCH.firstPlan; context.workLeft() === Infinity; work *= 2) yield* strategy.improve(work);
    yield* strategy.improve(context.workLeft());
    for (;;) yield* strategy.polish();
  }
}

/** Offers the engine's first plans alone, made in about this work, for another search to go on from. */
export function* offerFirstPlans(context: RunContext, plant: Plant, work: number): Steps {
  const model = translate(context.instance);
  if (!model) return;
  const engine = new Engine(context, plant, model);
  yield* new Builder(engine).buildFirst(engine.kernel.newSolution(), work);
}

class Strategy {
  private readonly builder: Builder;
  private readonly annealer: Annealer;
  private readonly population: Population;
  private readonly usesTabu: boolean;
  private readonly present: Solution;

  constructor(private readonly engine: Engine) {
    this.builder = new Builder(engine);
    this.annealer = new Annealer(engine);
    this.population = new Population(engine);
    this.usesTabu = isLongestPath(engine.model);
    this.present = engine.kernel.newSolution();
  }

  /** Anneals copies of the sketch, mildly. */
  *mend(sketch: Schedule): Steps {
    const { engine, present } = this;
    const work = SEARCH.mendingShare * Math.min(SEARCH.firstPlan, engine.context.workLeft());
    for (let trial = 0; trial < SEARCH.mendings && engine.write(present, sketch); trial++) {
      yield* this.annealer.anneal(present, Math.max(0.1, work), ANNEALING.polish);
    }
  }

  /** A good plan early, for a run of this much work. */
  *open(work: number): Steps {
    const { engine, usesTabu } = this;
    engine.adoptIncumbent(this.present);
    const tuningWork = Math.min(SEARCH.tuningShare * work, this.cycleWork(work) / 2);
    yield* this.builder.buildFirst(this.present, usesTabu ? tuningWork / 10 : tuningWork);
    if (!usesTabu) yield* this.annealBest(Math.min(ANNEALING.openingShare * work, this.cycleWork(work) / 4));
  }

  /** Ends after this much work, or near the end of the run's limit. */
  *improve(work: number): Steps {
    const { context } = this.engine;
    const cycles = (work * context.threadCount) / this.cycleWork(work);
    if (this.usesTabu || cycles >= ANNEALING.fewestCycles) return yield* this.evolve(work);
    yield* this.annealBest(work, context.threadCount > 1 ? new Race(this.engine) : undefined);
  }

  /** For the last of the limit. */
  *polish(): Steps {
    const { engine, present } = this;
    const work = Math.max(1, engine.context.workLeft());
    this.takeBest();
    if (this.usesTabu) yield* searchByTabu(engine, present, TABU.patience);
    else yield* this.annealer.anneal(present, work, ANNEALING.polish);
  }

  private cycleWork(work: number): number {
    return ANNEALING.cycleWork * Math.max(20, this.engine.size) ** 2 * Math.sqrt(work / SEARCH.firstPlan);
  }

  private takeBest(): void {
    this.engine.adoptIncumbent(this.present);
    this.present.copyFrom(this.engine.best);
  }

  private *annealBest(work: number, race?: Race): Steps {
    this.takeBest();
    yield* this.annealer.anneal(this.present, Math.max(0.1, work), ANNEALING.fresh, race);
  }

  private *evolve(work: number): Steps {
    const { engine, population, present } = this;
    const { context } = engine;
    const [spentAtStart, shareAtStart] = [engine.spent, context.spentShare()];
    const progress = (): number =>
      context.workLeft() === Infinity
        ? (engine.spent - spentAtStart) / work
        : (context.spentShare() - shareAtStart) / Math.max(1e-9, LAST_SHARE - shareAtStart);
    population.clear();
    this.takeBest();
    for (let isSeeding = true, isFresh = true; progress() < 1 && context.spentShare() < 1; ) {
      if (this.usesTabu) yield* searchByTabu(engine, present, TABU.patience * Math.sqrt(work / SEARCH.firstPlan));
      else yield* this.annealer.anneal(present, this.cycleWork(work), isFresh ? ANNEALING.fresh : ANNEALING.blended);
      // The tabu search mends only the worst miss at a time, so where that is not enough annealing has a go.
      if (this.usesTabu && engine.best.overrun > 0) {
        yield* this.annealer.anneal(
          present,
          Math.min(this.cycleWork(work), SEARCH.mendingShare * work),
          ANNEALING.fresh,
        );
      }
      this.share(progress());
      if (
        isSeeding &&
        population.size > 1 &&
        (progress() > POPULATION.seedShare || population.size === POPULATION.largest)
      ) {
        isSeeding = false;
        population.close();
      }
      isFresh = isSeeding || population.isThin;
      if (isFresh) yield* this.builder.buildFresh(present);
      else population.breed(present, progress());
    }
  }

  /** Admits the present solution, posts it, and admits what the other threads and methods have found. */
  private share(progress: number): void {
    const { engine, population, present } = this;
    const { context } = engine;
    population.admit(present, progress);
    if (context.threadCount > 1 && present.overrun === 0) context.post(engine.scheduleOf(present));
    for (const schedule of context.takePosts()) {
      if (!engine.write(present, schedule)) continue;
      engine.evaluate(present);
      population.admit(present, progress);
    }
    if (context.threadCount === 1 && engine.adoptIncumbent(present)) population.admit(present, progress);
  }
}
