// Pereira and Vásquez's local search by swaps.
export * from "../common/host";
export { advanceSwaps, beginSwaps, defineJobs } from "../papers/pereira-vasquez/swaps";
