// An integer program, solved by HiGHS's branch and cut. That is one call, which reports through callbacks.
import type { CallbackData, OptionValue } from "highs";
import type { RunContext, Steps } from "../engine/method.ts";
import type { LinearModel } from "./model.ts";
import { CALLBACK, largestSize, NativeModel, STATUS } from "./native-model.ts";
import { solveLp } from "./warm-lp.ts";
import { iterationWork, passWork } from "./work.ts";

export interface MipOptions {
  /** A value for every column. HiGHS ignores a start that is not feasible. */
  start?: Float64Array;
  /** Gets each better solution. It is feasible only within tolerances: rebuild the schedule and recount its cost. */
  onSolution(values: Float64Array): void;
  /** Gets bounds on the objective, with the margin already taken off. */
  onBound(bound: number): void;
  /** Solve the root LP by the interior point method. */
  barrier?: boolean;
  /** Further options of HiGHS. */
  settings?: Record<string, OptionValue>;
}

/** "infeasible" comes with a checked ray of the relaxation. "no solution" is HiGHS's word alone, and proves nothing. */
export type MipStatus = "solved" | "infeasible" | "no solution" | "stopped";

/** HiGHS's status of a solution. */
const FEASIBLE = 2;

/** HiGHS's defaults. */
const DUAL_TOLERANCE = 1e-7;
const INTEGER_TOLERANCE = 1e-6;

const RELATIVE_MARGIN = 1e-9;

/** Beyond this, a variable that is whole within the tolerance can move a row by 1, and the tree is not believed. */
const LARGEST_TRUSTED_ENTRY = 1 / INTEGER_TOLERANCE;

/** Cuts, heuristics and propagation, relative to the simplex iterations. */
const MIP_WORK_FACTOR = 6;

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
    const root = yield* solveLp(context, model, {
      barrier: options.barrier ? "first" : undefined,
      onBound: options.onBound,
    });
    if (root.status === "infeasible") return "infeasible";
    if (root.status === "optimal" && !model.integer.includes(1)) {
      options.onSolution(root.values);
      return "solved";
    }
  }

  const tree = new Tree(context, model, isTrusted ? options : { ...options, onBound: () => {} });
  try {
    yield passWork(model);
    const status = yield* tree.native.inAttempts(() => tree.search());
    if (status !== STATUS.infeasible) return status === STATUS.optimal ? "solved" : "stopped";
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
    this.margin = absoluteMargin(model, context.instance.horizon);
    this.best = options.start;
  }

  /** From the best solution so far. Returns HiGHS's status. */
  search(): number {
    const { native, best } = this;
    this.counted = { nodes: 0, iterations: 0 };
    if (best) native.use((model) => model.raw.setSolution({ colValue: best }));
    const status = native.run(
      {
        mip_rel_gap: 0,
        mip_abs_gap: 0,
        ...(this.options.barrier && { mip_lp_solver: "ipx" }),
        ...this.options.settings,
      },
      {
        // The bound that comes with a solution may be that of a heuristic's own small tree.
        [CALLBACK.improvingSolution]: ({ mip_solution }) => this.take({ mip_solution }),
        [CALLBACK.mipInterrupt]: (data) => this.take(data),
      },
    );
    const nodes = native.info("mip_node_count") ?? -1;
    const hasBound = nodes >= 0 && [STATUS.optimal, STATUS.timeLimit, STATUS.interrupted].includes(status);
    const hasSolution = native.info("primal_solution_status") === FEASIBLE;
    this.take({
      mip_node_count: BigInt(nodes),
      mip_total_lp_iterations: BigInt(native.info("simplex_iteration_count") ?? 0),
      mip_dual_bound: hasBound ? native.info("mip_dual_bound") : undefined,
      mip_solution: hasSolution ? native.use((model) => model.getSolution().colValue) : undefined,
    });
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
    return context.blocking.checkpoint(MIP_WORK_FACTOR * (1 + iterations + nodes) * iterationWork(model));
  }
}
