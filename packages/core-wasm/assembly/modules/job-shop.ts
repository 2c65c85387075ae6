// Optimal timing of a job shop, and the search on it.
export * from "../common/host";
export { randomShare, seedRandom } from "../common/random";
export { anneal, beginSearch, defineChoices, meanPressure, takeMoves } from "../job-shop/annealing";
export { defineNetwork, loadOrder, pathCount, readLayout, retime, slopesChanged, timeOrder } from "../job-shop/shop";
