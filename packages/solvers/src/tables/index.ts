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
export { type PlanOptions, type PlanReading, readPlan } from "./plan/read.ts";
export { type ReadingOptions, readTables, type TableReading } from "./problem/read.ts";
export { profileOf } from "./profile/from-tables.ts";
export { misfitOf } from "./profile/misfit.ts";
export { readProfile, type TableProfile, withProfile } from "./profile/profile.ts";
export { standaloneSheets } from "./standalone.ts";
export { template } from "./template.ts";
