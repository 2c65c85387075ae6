// An integer program, solved by HiGHS's branch and cut. That is one call, which reports through callbacks.
import type { CallbackData, OptionValue } from "highs";
import type { RunContext, Steps } from "../engine/method.ts";
import type { LinearModel } from "./model.ts";
import { iterationWork, largestSize, NativeModel, passWork, STATUS } from "./native-model.ts";
import { solveLp } from "./session.ts";

export interface MipOptions {
  /** A value for every column. HiGHS ignores a start that is not feasible. */
  start?: Float64Array;
  /** Gets each better solution. It is feasible only within tolerances: rebuild the schedule and recount its cost. */
  onSolution(values: Float64Array): void;
  /** Gets bounds on the objective, with the margin already taken off. */
  onBound(bound: number): void;
  /** Further options of HiGHS. */
  settings?: Record<string, OptionValue>;
}

/** "infeasible" comes with a checked ray of the relaxation. "no solution" is HiGHS's word alone, and proves nothing. */
export type MipStatus = "solved" | "infeasible" | "no solution" | "stopped";

const CALLBACK = { improvingSolution: 4, interrupt: 6 } as const;

/** HiGHS's defaults. */
const DUAL_TOLERANCE = 1e-7;
const INTEGER_TOLERANCE = 1e-6;

const RELATIVE_MARGIN = 1e-9;

/** Beyond this, a variable that is whole within the tolerance can move a row by 1, and the tree is not believed. */
const LARGEST_TRUSTED_ENTRY = 1 / INTEGER_TOLERANCE;

/** The first attempt's length where a signal waits for the thread. */
const FIRST_ATTEMPT_SECONDS = 0.25;

/** Cuts, heuristics and propagation, relative to the simplex iterations. */
const MIP_WORK_FACTOR = 3;

/**
 * The tree's bound cannot be recomputed, so it is lowered: by the dual tolerance times the range of each column, which
 * is the most that an LP called optimal can be above its optimum; by the tolerance with which nodes are cut off; and by
 * RELATIVE_MARGIN of itself. So a proof needs whole costs, and a margin below 1.
 */
function absoluteMargin({ lower, upper }: LinearModel, horizon: number): number {
  const rangeOf = (column: number): number =>
    upper[column] - lower[column] < Infinity ? upper[column] - lower[column] : horizon;
  return INTEGER_TOLERANCE + DUAL_TOLERANCE * lower.reduce((sum, _, column) => sum + rangeOf(column), 0);
}

/** Solves the model until it is done or the run must end. Counts `nodes` and `iterations`. */
export function* solveMip(context: RunContext, model: LinearModel, options: MipOptions): Steps<MipStatus> {
  const { blocking } = context;
  const isTrusted = largestSize(model.entryValue) <= LARGEST_TRUSTED_ENTRY;
  if (!isTrusted)
    context.warn("the model's coefficients are too large for a proof by HiGHS; use a larger unit of time");
  // No callback comes from within the root LP. Solved in slices first, it is not begun unless the limit allows for it.
  if (!isTrusted || blocking.hasWorkLimit || blocking.starvesSignal || !model.integer.includes(1)) {
    const root = yield* solveLp(context, model, { onBound: options.onBound });
    if (root.status === "infeasible") return "infeasible";
    if (root.status === "optimal" && !model.integer.includes(1)) {
      options.onSolution(root.values);
      return "solved";
    }
  }

  const tree = new Tree(context, model, isTrusted ? options : { ...options, onBound: () => {} });
  try {
    yield passWork(model);
    // A tree cannot be resumed. To let a signal in, it is begun again from the best solution with twice the time.
    for (let seconds = blocking.starvesSignal ? FIRST_ATTEMPT_SECONDS : Infinity; ; seconds *= 2) {
      const status = tree.search(Math.min(seconds, blocking.secondsLeft()));
      yield passWork(model);
      if (status === STATUS.optimal) return "solved";
      if (status === STATUS.infeasible) break;
      if (status !== STATUS.timeLimit || seconds === Infinity) return "stopped";
    }
  } finally {
    tree.native.dispose();
  }
  return (yield* solveLp(context, model)).status === "infeasible" ? "infeasible" : "no solution";
}

class Tree {
  readonly native: NativeModel;
  private readonly margin: number;
  private best: Float64Array | undefined;
  /** Of the current search. */
  private counted = { nodes: 0, iterations: 0 };

  constructor(
    private readonly context: RunContext,
    private readonly model: LinearModel,
    private readonly options: MipOptions,
  ) {
    this.native = new NativeModel(context, model, true);
    this.native.use((native) => native.options.set({ mip_rel_gap: 0, mip_abs_gap: 0, ...options.settings }));
    this.margin = absoluteMargin(model, context.instance.horizon);
    this.best = options.start;
  }

  /** Returns HiGHS's status. */
  search(seconds: number): number {
    const { native } = this;
    this.counted = { nodes: 0, iterations: 0 };
    let mustStop = false;
    // What our own code throws must not pass for a failure of HiGHS.
    const faults: unknown[] = [];
    const listen = (data: CallbackData): undefined => {
      try {
        mustStop = this.take(data) || mustStop || native.isOverMemory;
      } catch (error) {
        faults.push(error);
        mustStop = true;
      }
    };
    native.limitTime(seconds);
    const { status, last } = native.use((model) => {
      if (this.best) model.raw.setSolution({ colValue: this.best });
      const { modelStatus } = model.run({
        // A heuristic's solution comes with the bound of its own small tree.
        [CALLBACK.improvingSolution]: ({ data }) => listen({ mip_solution: data.mip_solution }),
        [CALLBACK.interrupt]: (event) => {
          listen(event.data);
          if (mustStop) event.interrupt();
        },
      });
      const info = (name: string): number => Number(model.raw.getInfoValue(name).value ?? Number.NaN);
      const isSound = [STATUS.optimal, STATUS.timeLimit, STATUS.interrupted].includes(modelStatus);
      const last: CallbackData = {
        mip_node_count: BigInt(info("mip_node_count") || 0),
        mip_total_lp_iterations: BigInt(info("simplex_iteration_count") || 0),
        mip_dual_bound: isSound && info("mip_node_count") >= 0 ? info("mip_dual_bound") : undefined,
        mip_solution: info("primal_solution_status") === 2 ? model.getSolution().colValue : undefined,
      };
      return { status: modelStatus, last };
    });
    if (faults.length > 0) throw faults[0];
    this.take(last);
    native.requireMemory();
    return status;
  }

  /** Passes on what HiGHS reports. True if the search must stop. */
  private take(data: CallbackData): boolean {
    const { context, counted, model } = this;
    if (data.mip_solution?.length === model.columnCount) {
      this.best = data.mip_solution;
      this.options.onSolution(data.mip_solution);
    }
    const scaled = data.mip_dual_bound ?? -Infinity;
    if (Number.isFinite(scaled)) {
      const bound = (scaled - this.margin) / this.native.costScale;
      this.options.onBound(bound + model.offset - RELATIVE_MARGIN * (Math.abs(bound) + Math.abs(model.offset)));
    }
    const nodes = Math.max(0, Number(data.mip_node_count ?? 0) - counted.nodes);
    const iterations = Math.max(0, Number(data.mip_total_lp_iterations ?? 0) - counted.iterations);
    counted.nodes += nodes;
    counted.iterations += iterations;
    context.count("nodes", nodes);
    context.count("iterations", iterations);
    return context.blocking.checkpoint(MIP_WORK_FACTOR * (iterations + nodes) * iterationWork(model));
  }
}
