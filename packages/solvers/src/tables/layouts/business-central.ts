// The routing lines of production orders in Dynamics 365 Business Central.
import type { Column } from "../columns.ts";
import type { JobTable } from "../problem/job-rows.ts";

/** Beside a "Type" of work or machine centres, "No." names the centre, and "Run Time" is that of one piece. */
export function settleBusinessCentralColumns(table: JobTable): void {
  const free = (key: string): Column | undefined => table.free.find(({ keys }) => keys[0] === key);
  const [type, number] = [free("type"), free("no")];
  const { machine, duration, quantity } = table.columns;
  if (!type || !number || machine) return;
  if (!table.sample(type).every((cell) => /^(?:work|machine) cent(?:er|re)$/i.test(String(cell)))) return;
  table.bind("machine", number);
  if (!quantity || duration?.keys[0] !== "runtime" || table.isFixed(duration)) return;
  table.release("duration");
  table.bind("pieceTime", duration);
}
