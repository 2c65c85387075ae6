// Lower bounds and proofs for one machine, from relaxations over time.
export * from "../common/host";
export * from "../model/load";
export { planCost, planEnds, planOverrun, planSize, planWorst, writePlanOrder } from "../model/plan";
export { setMemoryLimit } from "../relaxation/buffer";
export { advanceTable } from "../relaxation/dense/table";
export { setDominanceRules } from "../relaxation/dominance";
export { advanceGraph } from "../relaxation/graph/build";
export { advanceRefinement, pathIsSchedule } from "../relaxation/graph/refine";
export { bestMultipliers, restartTuning, useBestMultipliers } from "../relaxation/multipliers";
export * from "../relaxation/network";
export { pathEnds, pathJobs, pathLength } from "../relaxation/path";
export { advancePrices, beginPriceTuning, meanEnds, priceBound, pricePasses } from "../relaxation/price-tuning";
export { timeOrder } from "../timing/timing";
