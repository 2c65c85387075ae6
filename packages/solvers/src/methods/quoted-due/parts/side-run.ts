// Runs a method on a stand-in, and passes its schedules on to the problem with the quoted date.
import { Timer } from "@punctual/core-wasm";
import { Ledger } from "../../../engine/ledger.ts";
import type { Blocking, Run, RunContext, Steps } from "../../../engine/method.ts";
import type { Instance, Schedule } from "../../../model/instance.ts";
import { brokenLink, offerOrder, oneMachineOf } from "../../single/parts/one-machine.ts";
import type { StandIn } from "./given-dates.ts";
import type { Quoter } from "./quoter.ts";

/** Building a stand-in and its kernels. */
const OPENING_WORK = 0.8;
const OPENING_WORK_PER_JOB = 0.002;

/** The run works this many times as long as it takes to quote a date for its schedule, before the next one is quoted. */
const PAUSE_AFTER_QUOTE = 10;

export interface SideOptions {
  /** The run is stopped after this much. */
  work?: number;
  seed?: number;
  /** The run is not given the incumbent's order. */
  cold?: boolean;
  /** Told each step's bound. True stops the run. */
  onBound?(bound: number): boolean;
}

/** In the costs of the problem with the quoted date. */
export interface SideOutcome {
  lowerBound: number;
  upperBound: number;
  /** More work would not change the bounds. */
  settled: boolean;
}

export class SideContext extends Ledger implements RunContext {
  readonly thread = 0;
  readonly threadCount = 1;
  readonly parameters = {};
  readonly memoryBytes: number;
  readonly sequence: Int32Array;
  readonly blocking: Blocking;
  spent = 0;

  constructor(
    private readonly outer: RunContext,
    readonly instance: Instance,
    readonly seed: number,
    private readonly work: number,
  ) {
    super(instance, { target: -Infinity, gap: 0 });
    // Two proofs may be under way at once.
    this.memoryBytes = outer.memoryBytes / 2;
    this.sequence = outer.sequence;
    this.blocking = outer.blocking;
  }

  post(): void {}

  takePosts(): Schedule[] {
    return [];
  }

  warn(message: string): void {
    this.outer.warn(message);
  }

  onClose(release: () => void): void {
    this.outer.onClose(release);
  }

  count(statistic: string, amount?: number): void {
    this.outer.count(statistic, amount);
  }

  spentShare(): number {
    return Math.min(1, Math.max(this.spent / this.work, this.spent / (this.spent + this.outer.workLeft() || 1)));
  }

  workLeft(): number {
    return Math.max(0, Math.min(this.work - this.spent, this.outer.workLeft()));
  }
}

/** The stand-in must have a schedule if and only if the problem has one. */
export function* runOn(
  context: RunContext,
  quoter: Quoter,
  { instance, offset }: StandIn,
  run: Run,
  options: SideOptions = {},
): Steps<SideOutcome> {
  const { work = Infinity, seed = context.seed, onBound } = options;
  const side = new SideContext(context, instance, seed, work);
  let pending = OPENING_WORK + OPENING_WORK_PER_JOB * instance.jobCount;
  let timer: Timer | undefined;
  let seen: Schedule | null = null;
  const catchUp = (): void => {
    const { incumbent } = context;
    if (options.cold || !incumbent || incumbent === seen) return;
    seen = incumbent;
    if (incumbent.operations === side.incumbent?.operations || brokenLink(instance, incumbent.operations)) return;
    timer ??= new Timer(oneMachineOf(instance));
    offerOrder(side, timer.time(incumbent.operations));
    pending += timer.endStep();
  };
  catchUp();
  context.count("dates");
  const steps = run(side);
  let [quoted, quoteAfter]: [Schedule | null, number] = [null, 0];
  for (;;) {
    const step = steps.next();
    const stepWork = step.value ?? 0;
    side.spent += Math.max(0.001, stepWork);
    side.requireSoundBound("the run on given dates");
    if (side.conflict) context.proveInfeasible(side.conflict);
    const lowerBound = offset + (side.isProved ? side.upperBound : side.lowerBound);
    const settled = step.done === true || side.isProved;
    const stops = onBound?.(lowerBound) || settled || side.spent >= work;
    if (side.incumbent && side.incumbent !== quoted && (stops || side.spent >= quoteAfter)) {
      quoted = side.incumbent;
      quoter.offer(quoted.operations, quoted.ends);
      pending += quoter.work;
      quoteAfter = side.spent + PAUSE_AFTER_QUOTE * quoter.work;
    }
    if (stops) steps.return();
    yield pending + stepWork;
    pending = 0;
    if (!stops) catchUp();
    if (stops) return { lowerBound, upperBound: offset + side.upperBound, settled };
  }
}
