// Rosa et al.: timing by idle time insertion, neighbourhood descent and implicit enumeration.

export * from "../common/host";
export { seedRandom } from "../common/random";
export * from "../model/load";
export { planCost, planEnds, planOverrun, planSize, planWorst, writePlanOrder } from "../model/plan";
export * from "../papers/rosa/descent";
export * from "../papers/rosa/enumeration";
export { advanceItia, beginTiming, shiftCount, timeOrder } from "../papers/rosa/itia";
