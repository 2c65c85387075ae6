// Search, bound and proof over V-shaped schedules, for a common due date or window.
export * from "../common/host";
export { seedRandom } from "../common/random";
export { defineBatch } from "../common-due/batch";
export { advanceCore, beginCore, chooseCore } from "../common-due/core";
export * from "../common-due/node";
export { advancePricing, beginPricing, priceBound } from "../common-due/prices";
export * from "../common-due/sides";
