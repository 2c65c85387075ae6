import type { Model } from "highs";
import { GaveUp, type RunContext } from "../engine/method.ts";
import { currentRuntime, type Runtime, retireIfSpent } from "./highs.ts";
import type { LinearModel } from "./model.ts";

/** HiGHS's model statuses. */
export const STATUS = { empty: 6, optimal: 7, infeasible: 8, timeLimit: 13, iterationLimit: 14, interrupted: 17 };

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
  private model: Model | null = null;

  constructor(
    private readonly context: RunContext,
    source: LinearModel,
    keepIntegers: boolean,
  ) {
    const top = largestSize(source.cost) || 1;
    this.costScale = 2 ** Math.round(Math.log2(Math.min(MOST_TOP_COST, Math.max(LEAST_TOP_COST, top)) / top));
    this.mostBytes = Math.max(context.memoryBytes, this.runtime.highs.memoryBytes);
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

  get isOverMemory(): boolean {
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

/** The estimated work of one simplex iteration. */
export function iterationWork({ rowCount, columnCount, entryColumn }: LinearModel): number {
  return 1e-6 * (3000 + 40 * rowCount + 8 * columnCount + 1.5 * entryColumn.length);
}

/** The estimated work of handing a model over, or of starting a solve of it. */
export function passWork({ rowCount, columnCount, entryColumn }: LinearModel): number {
  return 1e-6 * (100_000 + 200 * (rowCount + columnCount) + 30 * entryColumn.length);
}
