import type { OptionValue } from "highs";
import type { RunContext, Steps } from "../engine/method.ts";
import type { LinearModel } from "./model.ts";
import { CALLBACK, NativeModel, STATUS } from "./native-model.ts";
import { joinRows, pickRows, type Rows } from "./rows.ts";
import { bestSafeBound, provesInfeasible, type SafeBound } from "./safe-bound.ts";
import { barrierWork, iterationWork, passWork } from "./work.ts";

export interface LpOutcome extends SafeBound {
  /**
   * "infeasible" comes with a checked ray and the bound Infinity. "cutoff": the bound passed the cutoff first.
   * "unsolved": HiGHS stopped for another cause, or its claim could not be checked. The bound holds in every case.
   */
  status: "optimal" | "infeasible" | "cutoff" | "unsolved";
  /** The objective, the columns and the rows at HiGHS's last point, within its tolerances. They prove nothing. */
  objective: number;
  values: Float64Array;
  rowValues: Float64Array;
}

export interface LpOptions {
  /** Stop once the bound is above this. */
  cutoff?: number;
  /**
   * When to use the interior point method, which suits large and degenerate models: at once, or when the simplex method
   * has done as much work as it would take. Default: never.
   */
  barrier?: "first" | "fallback";
  /** Gets a safe bound after each slice. */
  onBound?(bound: number): void;
}

/** A slice restarts the simplex method, so it is long enough to be worth that, and grows in a long solve. */
const SLICE_WORK = 20;
const LEAST_SLICE_ITERATIONS = 100;
const MOST_SLICE_GROWTH = 10;

/** About as many as the interior point method takes. */
const BARRIER_ITERATIONS = 20;

/**
 * The linear relaxation of a model, solved by the dual simplex method from the last basis. Give every column finite
 * bounds: one that has neither them nor a positive cost can leave the safe bound at -Infinity. Counts `iterations`.
 */
export class WarmLp {
  private readonly native: NativeModel;
  private current: LinearModel;

  constructor(
    private readonly context: RunContext,
    model: LinearModel,
    settings: Record<string, OptionValue> = {},
  ) {
    this.current = { ...model, lower: model.lower.slice(), upper: model.upper.slice() };
    this.native = new NativeModel(context, model, false);
    // Presolve would discard the basis at the end of a slice.
    this.native.use(({ options }) => options.set({ presolve: "off", ...settings }));
  }

  /** With the rows and bounds as they are now. */
  get model(): Readonly<LinearModel> {
    return this.current;
  }

  addRows(rows: Rows): void {
    if (rows.rowCount === 0) return;
    const size = { numRows: rows.rowCount, numCols: this.current.columnCount };
    const matrix = {
      format: "csr",
      ...size,
      starts: rows.rowStart,
      indices: rows.entryColumn,
      values: rows.entryValue,
    } as const;
    this.native.use((model) => model.addRows({ lower: rows.rowLower, upper: rows.rowUpper, matrix }));
    this.current = { ...this.current, ...joinRows(this.current, rows) };
  }

  /** The other rows move up in order. The basis survives if only rows with slack go. */
  removeRows(isDropped: (row: number) => boolean): void {
    const [kept, dropped]: number[][] = [[], []];
    for (let row = 0; row < this.current.rowCount; row++) (isDropped(row) ? dropped : kept).push(row);
    if (dropped.length === 0) return;
    this.native.use((model) => model.deleteRows({ kind: "set", indices: dropped }));
    this.current = { ...this.current, ...pickRows(this.current, kept) };
  }

  /** Takes the bounds of all columns, and passes on those that differ. */
  setBounds(lower: Float64Array, upper: Float64Array): void {
    const { current } = this;
    const indices: number[] = [];
    for (let column = 0; column < current.columnCount; column++) {
      if (lower[column] !== current.lower[column] || upper[column] !== current.upper[column]) indices.push(column);
    }
    if (indices.length === 0) return;
    current.lower.set(lower);
    current.upper.set(upper);
    const changed = (bounds: Float64Array): Float64Array => Float64Array.from(indices, (column) => bounds[column]);
    this.native.use((model) => model.changeColsBounds({ kind: "set", indices }, changed(lower), changed(upper)));
  }

  *solve({ cutoff = Infinity, barrier, onBound }: LpOptions = {}): Steps<LpOutcome> {
    const { native, current, context } = this;
    const barrierCost = (BARRIER_ITERATIONS * barrierWork(current)) / iterationWork(current);
    let barrierAt = barrier === "first" ? 0 : barrier ? barrierCost : Infinity;
    const shortest = Math.max(LEAST_SLICE_ITERATIONS, SLICE_WORK / iterationWork(current));
    // Far more than a solve needs: restarts must not let a degenerate one go round for ever.
    const mostIterations = 10_000 + 100 * (current.rowCount + current.columnCount);
    for (let done = 0; ; ) {
      if (done >= barrierAt) {
        barrierAt = Infinity;
        yield* this.runBarrier();
      }
      const limit = Math.ceil(Math.min(MOST_SLICE_GROWTH * shortest, shortest + done / 2));
      native.limitTime(context.blocking.secondsLeft());
      const status = native.run({ solver: "simplex", simplex_iteration_limit: limit });
      const iterations = Math.max(0, native.info("simplex_iteration_count") ?? 0);
      const solution = native.use((model) => model.getSolution());
      done += iterations;
      context.count("iterations", iterations);
      const safe = bestSafeBound(
        current,
        solution.rowDual.map((dual) => dual / native.costScale),
      );
      const isInfeasible = status === STATUS.infeasible && this.hasRay();
      if (!isInfeasible) onBound?.(safe.bound);
      yield passWork(current) + iterations * iterationWork(current);
      native.requireMemory();

      const isOptimal = status === STATUS.optimal || current.columnCount + current.rowCount === 0;
      const isPaused = status === STATUS.iterationLimit && done < mostIterations;
      if (isPaused && safe.bound <= cutoff) continue;
      const values = solution.colValue;
      const objective = values.reduce((sum, value, column) => sum + value * current.cost[column], current.offset);
      const point = { ...safe, objective, values, rowValues: solution.rowValue };
      if (isInfeasible) return { ...point, status: "infeasible", bound: Infinity };
      return { ...point, status: isOptimal ? "optimal" : safe.bound > cutoff ? "cutoff" : "unsolved" };
    }
  }

  /** Frees the model before the run ends. */
  dispose(): void {
    this.native.dispose();
  }

  /** Leaves a basis for the simplex method to confirm. It cannot be resumed, and so reports through a callback. */
  private *runBarrier(): Steps {
    const { native, context } = this;
    const work = barrierWork(this.current);
    // Otherwise the simplex method goes on from its own last basis.
    native.use((model) => model.clearSolver());
    yield* native.inAttempts(() => {
      let counted = 0;
      return native.run(
        { solver: "ipx", simplex_iteration_limit: 0 },
        {
          [CALLBACK.barrierInterrupt]: ({ ipm_iteration_count: count = 0 }) => {
            const iterations = Math.max(0, count - counted);
            counted += iterations;
            context.count("iterations", iterations);
            return context.blocking.checkpoint(iterations * work);
          },
        },
      );
    });
  }

  private hasRay(): boolean {
    const { rowLower, rowUpper, rowStart } = this.current;
    // HiGHS gives no ray for an empty row that excludes 0.
    if (rowLower.some((low, row) => rowStart[row] === rowStart[row + 1] && (low > 0 || rowUpper[row] < 0))) return true;
    const ray = this.native.use((model) => model.raw.getDualRay().value);
    return ray !== undefined && provesInfeasible(this.current, ray.values);
  }
}

/** Solves a model's linear relaxation once. */
export function* solveLp(context: RunContext, model: LinearModel, options?: LpOptions): Steps<LpOutcome> {
  const program = new WarmLp(context, model);
  try {
    return yield* program.solve(options);
  } finally {
    program.dispose();
  }
}
