export { rowsOf, slotsByJob, tidy } from "../engine/rows.ts";
