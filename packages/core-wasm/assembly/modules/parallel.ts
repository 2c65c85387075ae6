// Jobs of one operation on parallel machines: the search, the timing and the bound.
export * from "../common/host";
export { randomShare, seedRandom } from "../common/random";
export { newCalendar } from "../model/calendar";
export * from "../model/load";
export { anneal, measureRoughness, prepareSearch, weighOverruns } from "../parallel/annealing";
export { crossPlans, prepareCrossing } from "../parallel/crossing";
export { dispatch, wishForEnds } from "../parallel/dispatch";
export { aimGuide, guideJob, prepareGuide } from "../parallel/guide";
export { defineKind, defineLanes, defineMachine } from "../parallel/lanes";
export { addToNetwork, defineChange, defineGrid, newNetwork } from "../parallel/network";
export { listedShare, preparePaths, scanChunks, tracePath } from "../parallel/paths";
export { setAside } from "../parallel/plans";
export { sortByTime, spreadHeat, wakeAll } from "../parallel/rosters";
export {
  bestCost,
  bestSize,
  energy,
  forgetBest,
  keepBestIn,
  loadSchedule,
  overruns,
  recordIfBest,
  recount,
} from "../parallel/schedule";
export { beginSweep, continueSweep, prepareSweeps } from "../parallel/sweep";
export { beginTiming, continueTiming } from "../parallel/timing";
