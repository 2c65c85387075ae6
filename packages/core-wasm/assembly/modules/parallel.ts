// Jobs of one operation on parallel machines: the search, the timing and the bound.
export * from "../common/host";
export { randomShare, seedRandom } from "../common/random";
export * from "../model/load";
export { anneal, measureRoughness, prepareSearch, weighOverruns } from "../parallel/annealing";
export { dispatch, wishForEnds } from "../parallel/dispatch";
export { defineCalendar, defineLanes, defineMachine } from "../parallel/lanes";
export { addToNetwork, beginRelaxation, newNetwork, scanChunks, tracePath, workUntil } from "../parallel/paths";
export { sortByTime, spreadHeat } from "../parallel/rosters";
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
export { beginTiming, continueTiming } from "../parallel/timing";
