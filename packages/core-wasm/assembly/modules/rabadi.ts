// Rabadi et al.: a common due date with setups.

export * from "../common/host";
export * from "../model/load";
export { advanceLeastArcs, arcCost, medianPosition, positionWeights, weighPositions } from "../papers/rabadi/arcs";
export * from "../papers/rabadi/bounds";
export * from "../papers/rabadi/sapt";
