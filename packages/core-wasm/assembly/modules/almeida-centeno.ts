// The moves of Almeida and Centeno's composite heuristic.
export * from "../common/host";
export { seedRandom } from "../common/random";
export * from "../model/load";
export * from "../papers/almeida-centeno/moves";
export { dispatchTo } from "../papers/parts/no-idle/dispatch";
export { bestCost, keepAsBest, returnToBest, setOrder, stepIsOver, writeBest } from "../papers/parts/no-idle/order";
