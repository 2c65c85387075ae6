import type { Sheet } from "../files/sheet.ts";
import type { TableRole } from "../options.ts";

/** Sheets that only make sense together, restated as the tables that are read. */
export interface Layout {
  /** A restated sheet keeps the place, the row numbers and the columns of its source, so that faults point there. */
  roles: [TableRole, Sheet][];
  /** The sheets that have gone into them. */
  taken: Sheet[];
  doubts: [Sheet, string][];
}
