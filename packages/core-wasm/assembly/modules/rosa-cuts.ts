// The separation of the five families of cuts of Rosa et al. (2019).
export * from "../common/host";
export { cutData, cutDataLength, defineJobs, readShares } from "../papers/rosa-cuts/point";
export { advanceSeparation, beginSeparation } from "../papers/rosa-cuts/separation";
