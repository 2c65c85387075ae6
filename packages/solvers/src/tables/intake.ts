// What the tables of one reading share.
import { Zone } from "../model/dated/zone.ts";
import { orderShownIn } from "./cells/date-order.ts";
import type { DateOrder } from "./cells/dates.ts";
import { Faults } from "./cells/faults.ts";
import type { Sheet } from "./files/sheet.ts";
import type { TableOptions } from "./options.ts";
import type { Table } from "./table.ts";

export class Intake {
  readonly faults = new Faults();
  readonly warnings: string[] = [];
  readonly metColumns = new Set<[string, string]>();
  /** Those read so far. */
  readonly tables: Table<string>[] = [];
  isDated = false;
  hasShifts = false;
  zone = new Zone();
  /** The time step, in milliseconds or as a plain number, if the settings give one. */
  step?: number;
  /** Missing until a date has needed it. */
  shownOrder?: { order?: DateOrder };

  constructor(
    readonly options: TableOptions,
    private readonly sheets: Sheet[],
    readonly notes: string[],
  ) {}

  note(sheet: Sheet | undefined, text: string): void {
    this.notes.push(sheet?.place ? `${sheet.place}: ${text}` : text);
  }

  /** For what may have been misread and would change the plan. `text` ends with the flag or the edit that settles it. */
  doubt(sheet: Sheet | undefined, text: string): void {
    const warning = sheet?.place ? `${sheet.place}: ${text}` : text;
    if (!this.warnings.includes(warning)) this.warnings.push(warning);
  }

  /** As given, else as most dates of all the tables show it. Those that go against it are then bad cells. */
  readonly dateOrder = (day?: string): DateOrder | undefined => {
    if (this.options.dateOrder) return this.options.dateOrder;
    if (!this.shownOrder) {
      const order = orderShownIn(this.sheets, day);
      if (order) this.note(undefined, `dates are read ${order === "dmy" ? "day" : "month"} first (--date-order)`);
      this.shownOrder = { order };
    }
    return this.shownOrder.order;
  };
}
