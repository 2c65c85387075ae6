export type { OpenSheet } from "./files/plain-sheets.ts";
export {
  inspectTables,
  type OpenFile,
  openTable,
  type SheetReading,
  type TableInspection,
} from "./inspect.ts";
export type { SpellingOptions, TableFile, TableOptions, TableRole } from "./options.ts";
export { type PlanFiles, planFiles } from "./plan/files.ts";
export { type PlanReading, readPlan } from "./plan/read.ts";
export { readTables, type TableReading } from "./problem/read.ts";
export { template } from "./template.ts";
