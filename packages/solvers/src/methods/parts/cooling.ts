// The cooling schedule of the annealers for more than one machine.
import type { RunContext } from "../../engine/method.ts";

/** A cycle has cooled by this share of the run's limit. */
export const LAST_SHARE = 0.97;

const QUENCH = 0.97;

export interface Temperatures {
  hottest: number;
  coldest: number;
  /** From this progress on the temperature is 0. */
  quench?: number;
}

/** One cycle of geometric cooling over `work`. It goes faster if the run's limit would cut it short. */
export class Cooling {
  /** From 0 to 1, where the cycle ends. */
  progress = 0;
  /** Work that is added here shows in `progress` at the next `advance`. */
  spent = 0;
  private readonly shareAtStart: number;

  constructor(
    private readonly context: Pick<RunContext, "spentShare">,
    private readonly work: number,
    private readonly temperatures: Temperatures,
    private readonly lastShare = LAST_SHARE,
  ) {
    this.shareAtStart = context.spentShare();
  }

  get isDone(): boolean {
    return this.progress >= 1;
  }

  get temperature(): number {
    return this.temperatureAt(this.progress);
  }

  temperatureAt(progress: number): number {
    const { hottest, coldest, quench = QUENCH } = this.temperatures;
    return progress < quench && hottest > 0 ? hottest * (coldest / hottest) ** progress : 0;
  }

  /** Call it after the step that did this work has been yielded. */
  advance(work: number): void {
    const { context, shareAtStart, lastShare } = this;
    const shareLeft = shareAtStart < lastShare ? lastShare - shareAtStart : Infinity;
    this.spent += work;
    this.progress = Math.max(this.spent / this.work, (context.spentShare() - shareAtStart) / shareLeft);
  }
}
