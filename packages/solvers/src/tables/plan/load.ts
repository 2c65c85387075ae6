// The load of a plan, as the report and the workbook show it.
import { countLoad, type LoadLine, type LoadTable, linesToShow } from "../../charts/load/count.ts";
import { usageOfPlan } from "../../charts/load/usage.ts";
import { showCount } from "../../model/limits.ts";
import type { OutputSheet } from "../files/write-workbook.ts";
import { type PlanView, spanValue, timeValue, type Value } from "./view.ts";

/** More would slow the writing of a large plan, and nobody reads them. */
const MOST_LINES = 200;

export interface PlanLoad {
  table: LoadTable;
  lines: LoadLine[];
  /** Says so if lines are left out. */
  cut?: string;
}

/** Undefined without a schedule. */
export function loadOf({ valid, lanes, result }: PlanView): PlanLoad | undefined {
  if (result.schedule.length === 0) return undefined;
  const table = countLoad(valid, usageOfPlan(valid, lanes));
  const lines = linesToShow(table, MOST_LINES);
  const count = table.machines.length + table.resources.length + table.centres.length;
  const cut = `the busiest ${MOST_LINES} of ${showCount(count)} are here; punctual load has them all`;
  return { table, lines, cut: count > lines.length ? cut : undefined };
}

/** No title may pass for that of an order or a start, or the sheet would be read back as a dispatch list. */
export function loadSheet({ valid }: PlanView, { table, lines, cut }: PlanLoad): OutputSheet {
  const starts = table.periods.map(([from]) => timeValue(valid, from));
  const rows = lines.flatMap((line) =>
    starts.map((start, k): Value[] => {
      const [available, work, setup] = [line.available[k], line.work[k], line.setup[k]];
      return [
        line.id,
        line.kind,
        start,
        ...[available, work, setup].map((length) => spanValue(valid, length)),
        available > 0 ? { share: (work + setup) / available } : undefined,
        line === table.bottleneck?.line ? "yes" : undefined,
      ];
    }),
  );
  const header = ["Resource", "Kind", "Period", "Available", "Work", "Changeovers", "Load", "Bottleneck"];
  return { name: "Load", rows: [header, ...rows, ...(cut ? [[cut]] : [])] };
}
