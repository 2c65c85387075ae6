// The search and the timing for distributed permutation flow shops.
export * from "../common/host";
export { seedRandom } from "../common/random";
export { anneal, prepareAnnealing } from "../flow-shop/annealing";
export {
  bestCost,
  defineLines,
  endOf,
  keepsDeadlines,
  loadPlan,
  presentCost,
  storeBest,
  storePresent,
} from "../flow-shop/plan";
export { defineCosts, defineShop, defineWork } from "../flow-shop/shop";
export { beginSubsets, walkSubsets } from "../flow-shop/subsets";
