// Equal jobs in slots, on identical machines.

export * from "../common/host";
export * from "../model/load";
export { advanceFlow, beginFlow, completeFlow, flowBound, jobsToEnter } from "../unit-jobs/flow";
export { advanceLevel, beginLevel, levelAbove, writeClash } from "../unit-jobs/level";
export { definePlaces, stretchCount, writeAnchors } from "../unit-jobs/places";
export { defineSlots, hasSingleValleys } from "../unit-jobs/slots";
