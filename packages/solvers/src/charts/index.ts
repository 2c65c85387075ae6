export { ganttChart } from "./gantt.ts";
export { type ChartLane, chartLanes } from "./plain-lanes.ts";
