export { type ChartData, type ChartResource, chartData } from "./chart-data.ts";
export { type CostPart, costParts } from "./cost-parts.ts";
export { ganttChart } from "./gantt.ts";
export { type ChartLane, chartLanes } from "./plain-lanes.ts";
