// Akjiratikarl and Yenradee's heuristic and search nodes.
export * from "../common/host";
export * from "../model/load";
export { beginTree, enter, expand, prefixCost, priceSetups, rootBound } from "../papers/akjiratikarl/branching";
export { advancePass, beginPass } from "../papers/akjiratikarl/passes";
export { dispatchTo } from "../papers/parts/no-idle/dispatch";
export { bestCost, keepAsBest, setOrder, stepIsOver, writeBest } from "../papers/parts/no-idle/order";
