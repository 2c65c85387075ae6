// Optimal timing of a job shop, and the search on it.
export * from "../common/host";
export { randomShare, seedRandom } from "../common/random";
export { anneal, beginSearch, meanPressure, takeMoves } from "../job-shop/annealing";
export { loadOrder, pathCount, retime, slopesChanged, timeOrder } from "../job-shop/cold-timing";
export { defineChoices, defineNetwork, readLayout } from "../job-shop/shop";
