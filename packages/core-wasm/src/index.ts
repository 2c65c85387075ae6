// The kernels behind @punctual/solvers. This interface serves that package alone and changes with it.

export type { OneMachine, TimedOrder } from "./one-machine.ts";
export { DOMINANCE_RULES, type DominanceRule, Relaxation } from "./relaxation.ts";
export { type DispatchRule, Searcher, type SearchMode } from "./searcher.ts";
export { Timer } from "./sequencing.ts";
export { SubsetSolver } from "./subset-solver.ts";
export { type FitAnswer, WindowFitter } from "./window-fitter.ts";
