// The search for problems with any mix of features.
export * from "../common/host";
export { randomShare, seedRandom } from "../common/random";
export * from "../model/load";
export {
  anneal,
  bestCost,
  bestLanes,
  bestOverrun,
  bestPrevious,
  bestStarts,
  loadSchedule,
  measureRoughness,
  recordIfBest,
  setObjective,
} from "../plant/annealing";
export { newCalendar } from "../model/calendar";
export { defineMachine, defineOperationDue, defineShop } from "../plant/shop";
