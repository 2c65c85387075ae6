// Chen, Chu and Proth's dynamic programme for given windows, and their bounds.
export * from "../common/host";
export { advanceEdge, beginEdge } from "../papers/chen-chu-proth/edge-bound";
export { advanceWindows, beginWindows, writeWindowOrder } from "../papers/chen-chu-proth/window-dp";
export { defineJobs, setWindow, windowsFit } from "../papers/chen-chu-proth/windows";
