// Cycles of annealing on the board, and the prices that steer them.
import type { Steps } from "../../../engine/method.ts";
import { Cooling, type Temperatures } from "../../parts/cooling.ts";
import type { Board } from "./board.ts";

/** In mean weights. */
const VIOLATION_PRICE = { building: 100, first: 10, least: 1, most: 1e6 };

/** A plan that breaks a rule, while the run has one that does not, is mended slowly over this share of the cycle. */
const LENIENT = { first: 2, last: 50, share: 0.6 };

/** Of a tick in which the tightest machine is busy, in mean weights. It rewards saved changeovers before they pay. */
const BUSY_PRICE = { first: 4, last: 2 };

/** In mean weights times strides. */
const TEMPERATURE = { first: 4, last: 0.2 };

const between = ({ first, last }: typeof TEMPERATURE, progress: number): number => first * (last / first) ** progress;

/** What each step that is away from home adds to the energy, as a share of the price of a move. */
const AWAY_SHARE = 0.05;

/** By this share of a cycle, a move counts its true price. */
const FIRM_SHARE = 0.85;

/** How often in a cycle the threads compare their plans. */
const LEGS = 10;

/** The first three are factors of the usual: the first temperature, the price on busy time, and the last temperature. */
export interface Cycle {
  heat?: number;
  busy?: number;
  chill?: number;
  /** In place of `heat` and `chill`. */
  temperatures?: Temperatures;
  /** At first a move counts this many times its price. */
  firmness?: number;
  /** Several times on the way, the thread goes on from another's plan if that is better. */
  races?: boolean;
}

export class Annealer {
  private violationPrice = VIOLATION_PRICE.first;

  private readonly awayPrice: number;

  /** If it `isStrict`, steps come home only where that costs nothing at all. */
  constructor(
    private readonly board: Board,
    isStrict = false,
  ) {
    const { context, model, stepCount } = board;
    const price = model.jobMovePrice.reduce((most, own) => Math.max(most, own), 0);
    const least = context.instance.wholeCosts ? 1 : 1e-4 * model.meanWeight;
    this.awayPrice = isStrict || price === 0 ? least / (stepCount + 1) : AWAY_SHARE * price;
  }

  /** For a builder: every completion counts, and so does every rule. */
  setPlainObjective(): void {
    const violationPrice = VIOLATION_PRICE.building * this.board.model.meanWeight;
    const { awayPrice } = this;
    this.board.kernel.setObjective({
      violationPrice,
      busyPrice: 0,
      costLevel: 0,
      completionLevel: 0,
      awayPrice,
      firmness: 1,
    });
  }

  /** Cools the plan on the board over `work`. */
  *cycle(work: number, { heat = 1, busy = 1, chill = 1, races = false, temperatures, firmness = 1 }: Cycle): Steps {
    const { board } = this;
    const { context, kernel, model } = board;
    const scale = model.meanWeight * model.stride;
    const hottest = heat * TEMPERATURE.first * scale;
    const coldest = Math.min(chill * TEMPERATURE.last * scale, hottest / 4);
    const cooling = new Cooling(context, work, temperatures ?? { hottest, coldest });
    const isLenient = kernel.violation > 0 && context.incumbent !== null;
    // Setting the objective takes time in proportion to the plant.
    const roundWork = Math.max(3, board.stepCount / 100);
    for (let leg = 1; !cooling.isDone; ) {
      const lenientPrice = between(LENIENT, cooling.progress / LENIENT.share);
      if (isLenient && cooling.progress < LENIENT.share) this.violationPrice = lenientPrice;
      this.adapt(
        busy * between(BUSY_PRICE, cooling.progress),
        firmness ** Math.max(0, 1 - cooling.progress / FIRM_SHARE),
      );
      for (let spent = 0; spent < roundWork && !cooling.isDone; ) {
        context.count("iterations", kernel.anneal(cooling.temperature));
        const stepWork = yield* board.endStep();
        spent += stepWork;
        cooling.advance(stepWork);
      }
      if (!races || cooling.progress * LEGS < leg) continue;
      leg++;
      if (context.upperBound < Math.min(kernel.cost, kernel.best.cost)) board.loadBest();
    }
    yield board.offerBest();
  }

  /** The price of a violation rises while there is one, and sinks while there is none. */
  private adapt(busyPrice: number, firmness: number): void {
    const { kernel, model } = this.board;
    const { least, most } = VIOLATION_PRICE;
    this.violationPrice = Math.min(most, Math.max(least, this.violationPrice * (kernel.violation > 0 ? 1.3 : 0.97)));
    kernel.setObjective({
      violationPrice: this.violationPrice * model.meanWeight,
      busyPrice: busyPrice * model.meanWeight,
      costLevel: 0.8 * kernel.worst,
      completionLevel: Math.max(0, kernel.makespan - model.stride),
      awayPrice: firmness * this.awayPrice,
      firmness,
    });
  }
}
