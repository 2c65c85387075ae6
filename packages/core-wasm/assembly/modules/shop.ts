// The shop engine.
export * from "../common/host";
export { randomShare, seedRandom } from "../common/random";
export * from "../shop/host";
export * from "../shop/model/columns";
export * from "../shop/model/shared-columns";
export { beginDispatch, dispatchOn } from "../shop/search/dispatch";
export { takeMoveCount } from "../shop/search/moves-made";
export { scramblePriorities, setRule } from "../shop/search/rule";
export { tabuIterations } from "../shop/tabu/search";
export { adaptStrictness } from "../shop/timetable/energy";
