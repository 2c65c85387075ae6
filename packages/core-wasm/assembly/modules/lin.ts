// Lin et al.: annealing around a common due window.

export * from "../common/host";
export { seedRandom } from "../common/random";
export * from "../model/load";
export * from "../papers/lin/annealing";
