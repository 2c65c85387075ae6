// Unit jobs around a quoted date, under the max aggregate.
export * from "../common/host";
export { advancePairs, beginPairs, takeSubproblems } from "../papers/li-mosheiov-yovel/pairs";
export { beginSlots, fillSlots } from "../papers/li-mosheiov-yovel/slots";
