export { ganttChart } from "./gantt.ts";
