// Dispatching around a common due date.
export * from "../common/host";
export { advanceDispatch, beginDispatch } from "../papers/birgin-ronconi/dispatch";
export { defineJobs } from "../papers/birgin-ronconi/jobs";
