// Timing, search and exact methods on orders of one machine.

export * from "../common/host";
export { randomShare, seedRandom } from "../common/random";
export { advanceCarlier, beginCarlier } from "../exact/carlier";
export { advanceFitting, beginFitting } from "../exact/fitting";
export { overlapBound } from "../exact/overlap-bound";
export { separateBound } from "../exact/separate-bound";
export * from "../exact/subset-dp";
export { poseWindows, takeFittingOrder, windowNodes } from "../exact/windows";
export * from "../model/load";
export { planCost, planEnds, planOverrun, planSize, planWorst, writePlanOrder } from "../model/plan";
export { rotates } from "../search/rotations";
export { roughnessOfSetups } from "../search/roughness";
export * from "../search/search";
export { timeOrder } from "../timing/timing";
