import type { CallbackData, CallbackEvent, Model, OptionValue } from "highs";
import { GaveUp, type RunContext, type Steps } from "../engine/method.ts";
import { currentRuntime, type Runtime, retireIfSpent } from "./highs.ts";
import type { LinearModel } from "./model.ts";
import { passWork } from "./work.ts";

/** HiGHS's model statuses. */
export const STATUS = { empty: 6, optimal: 7, infeasible: 8, timeLimit: 13, iterationLimit: 14, interrupted: 17 };

export const CALLBACK = { barrierInterrupt: 2, improvingSolution: 4, mipInterrupt: 6 };

/** By callback type. A listener returns true to stop HiGHS at its next chance. */
type Listeners = Record<number, (data: CallbackData) => boolean>;

/** The first attempt's length where a signal waits for the thread. */
const FIRST_ATTEMPT_SECONDS = 0.25;

/** HiGHS's tolerances are absolute, so the largest cost is brought into this range, by a power of two. */
const [LEAST_TOP_COST, MOST_TOP_COST] = [1, 2 ** 24];

export function largestSize(values: Float64Array): number {
  return values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
}

/** A model in HiGHS's memory. It is disposed at the latest when the run ends, and every failure is a `GaveUp`. */
export class NativeModel {
  /** HiGHS sees the costs times this, and no offset. */
  readonly costScale: number;
  private readonly runtime: Runtime = currentRuntime();
  private readonly mostBytes: number;
  private readonly restartWork: number;
  private model: Model | null = null;

  constructor(
    private readonly context: RunContext,
    source: LinearModel,
    keepIntegers: boolean,
  ) {
    const top = largestSize(source.cost) || 1;
    this.costScale = 2 ** Math.round(Math.log2(Math.min(MOST_TOP_COST, Math.max(LEAST_TOP_COST, top)) / top));
    this.mostBytes = Math.max(context.memoryBytes, this.runtime.highs.memoryBytes);
    this.restartWork = passWork(source);
    context.onClose(() => this.dispose());
    this.model = this.guarded(() => this.runtime.highs.createModel());
    const size = { numCols: source.columnCount, numRows: source.rowCount };
    this.use((model) => {
      model.options.set({ output_flag: false, random_seed: context.seed % 2 ** 31 });
      model.passModel({
        ...size,
        colCost: source.cost.map((cost) => cost * this.costScale),
        colLower: source.lower,
        colUpper: source.upper,
        rowLower: source.rowLower,
        rowUpper: source.rowUpper,
        matrix: {
          format: "csr",
          ...size,
          starts: source.rowStart,
          indices: source.entryColumn,
          values: source.entryValue,
        },
        ...(keepIntegers && { integrality: Int32Array.from(source.integer) }),
      });
    });
  }

  use<Value>(action: (model: Model) => Value): Value {
    const { model } = this;
    if (!model) throw new Error("the model has been disposed");
    return this.guarded(() => action(model));
  }

  /** Sets HiGHS's own time limit for the next `run`. */
  limitTime(seconds: number): void {
    this.use((model) => {
      model.zeroAllClocks();
      model.options.set("time_limit", Math.min(1e9, Math.max(1e-3, seconds)));
    });
  }

  /** One call of the solver. Returns the model's status. */
  run(settings: Record<string, OptionValue>, listeners: Listeners = {}): number {
    let mustStop = false;
    // What our own code throws must not pass for a failure of HiGHS.
    const faults: unknown[] = [];
    const onEvent = (event: CallbackEvent): undefined => {
      try {
        mustStop = listeners[event.type](event.data) || mustStop || this.isOverMemory;
      } catch (error) {
        faults.push(error);
        mustStop = true;
      }
      if (mustStop && "interrupt" in event) event.interrupt();
    };
    const status = this.use((model) => {
      model.options.set(settings);
      try {
        model.run(Object.fromEntries(Object.keys(listeners).map((type) => [type, onEvent])));
      } catch (error) {
        // A solve that fails in good order has a status that says so.
        if (!(error instanceof this.runtime.highs.errors.HighsError)) throw error;
      }
      return model.getModelStatus();
    });
    if (faults.length > 0) throw faults[0];
    return status;
  }

  /**
   * Runs a search that cannot be resumed, and returns its status. Where a signal is waiting for the thread, the search
   * is cut off and begun again with twice the time, so the signal waits at most about as long as the run has lasted.
   */
  *inAttempts(attempt: () => number): Steps<number> {
    const { blocking } = this.context;
    for (let seconds = blocking.starvesSignal ? FIRST_ATTEMPT_SECONDS : Infinity; ; seconds *= 2) {
      this.limitTime(Math.min(seconds, blocking.secondsLeft()));
      const status = attempt();
      yield this.restartWork;
      this.requireMemory();
      if (status !== STATUS.timeLimit || !blocking.starvesSignal) return status;
    }
  }

  /** One of HiGHS's figures for the last run. */
  info(name: string): number | undefined {
    const { value } = this.use((model) => model.raw.getInfoValue(name));
    return value === undefined ? undefined : Number(value);
  }

  private get isOverMemory(): boolean {
    return this.runtime.highs.memoryBytes > this.mostBytes;
  }

  requireMemory(): void {
    if (!this.isOverMemory) return;
    const megabytes = Math.round(this.context.memoryBytes / 2 ** 20);
    throw new GaveUp(`HiGHS reached the memory limit of ${megabytes} MB and was stopped`);
  }

  dispose(): void {
    const { model, runtime } = this;
    this.model = null;
    if (!runtime.isBroken) model?.dispose();
    retireIfSpent(runtime);
  }

  private guarded<Value>(action: () => Value): Value {
    const { runtime } = this;
    if (runtime.isBroken) throw new GaveUp("HiGHS was stopped, as it had failed in another run");
    try {
      return action();
    } catch (error) {
      // Its own errors are refusals. Anything else has torn through the WASM stack, as a failed allocation does.
      runtime.isBroken = !(error instanceof runtime.highs.errors.HighsError);
      retireIfSpent(runtime);
      const cause = runtime.isBroken ? "aborted, probably for lack of memory" : "could not solve the model";
      throw new GaveUp(`HiGHS ${cause} (${String((error as Error).message ?? error).split(". Build with")[0]})`);
    }
  }
}
