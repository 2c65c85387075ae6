// The integer programs outside a run: files for other solvers, their solutions, and a comparison of the formulations.
export { provideHighs } from "../lp/highs.ts";
export {
  type CompareOptions,
  type Comparison,
  compareModels,
  type InstanceComparison,
} from "./compare.ts";
export { exportModel, type ModelFormat } from "./export.ts";
export type { MethodFigures } from "./figures.ts";
export { MODEL_NAMES, modelName } from "./named-model.ts";
export { readSolution, type SolutionOptions, solutionReader } from "./solution.ts";
