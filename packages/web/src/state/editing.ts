// Changes to the orders. They show at once, and a worker then reads them and carries the plan over.
import { effect } from "@preact/signals";
import type { TableOptions, TableRole } from "@punctual/solvers/tables";
import { savedPlanOf } from "../shared/plan.ts";
import { type CellEdit, type SheetPlace, type Source, sheetAt, withCells, withRows } from "../shared/source.ts";
import { commit, future, past, travel, type Work, work } from "./history.ts";
import { notice, tellFailure, whileBusy } from "./notices.ts";
import { interrupt } from "./solving.ts";
import { run } from "./workers.ts";

export function edit(label: string, change: (source: Source) => Source): void {
  interrupt();
  notice.value = undefined;
  const present = work.value as Work;
  commit(label, { ...present, source: { ...change(present.source), isExample: false }, isUnread: true });
}

export function editCells(place: SheetPlace, edits: CellEdit[]): void {
  const header = work.value?.reading.sheets[place[0]]?.[place[1]]?.header;
  edit("the edit", (source) => {
    const headers = sheetAt(source, place).rows.find(({ number }) => number === header)?.cells ?? [];
    const renamed = edits.filter(({ row }) => row === header);
    // A column that the user has mapped keeps its field under its new header.
    const columns = source.options.columns?.flatMap(([field, name]): [string, string][] => {
      const { value } = renamed.find(({ column }) => String(headers[column]) === name) ?? { value: name };
      return value === undefined ? [] : [[field, String(value)]];
    });
    return withCells({ ...source, options: { ...source.options, columns } }, place, edits);
  });
}

export function deleteRow(place: SheetPlace, number: number): void {
  edit("deleting the row", (source) => {
    const rows = sheetAt(source, place).rows.filter((row) => row.number !== number);
    return withRows(source, place, rows);
  });
}

export function setOptions(options: TableOptions): void {
  edit("the setting", (source) => ({ ...source, options: { ...source.options, ...options } }));
}

/** `siblings` are the headers of the same sheet, of which only one can give a field. */
export function mapColumn(header: string, field: string, siblings: string[]): void {
  const others = (work.value?.source.options.columns ?? []).filter(
    ([own, name]) => name !== header && !(own === field && field !== "details" && siblings.includes(name)),
  );
  setOptions({ columns: field ? [...others, [field, header]] : others });
}

export function setRole(sheet: string, role: TableRole | ""): void {
  const others = Object.entries(work.value?.source.options.sheets ?? {}).filter(([, name]) => name !== sheet);
  setOptions({ sheets: Object.fromEntries(role ? [...others, [role, sheet]] : others) });
}

export function undo(): void {
  interrupt();
  notice.value = undefined;
  travel(past, future);
}

export function redo(): void {
  interrupt();
  notice.value = undefined;
  travel(future, past);
}

/** One reading runs at a time, and it is always of the latest edit. */
export function readEdits(): void {
  let isReading = false;
  const settle = async (): Promise<void> => {
    const present = work.value;
    if (!present?.isUnread || isReading) return;
    isReading = true;
    const { source, plan: old } = present;
    try {
      const { reading, plan = old } = await whileBusy(
        "Reading",
        run("read", { source, earlier: old && savedPlanOf(old) }),
      );
      if (work.value === present) work.value = { ...present, reading, plan, isUnread: false };
    } catch (error) {
      tellFailure("The edit was not checked", error);
      notice.value = notice.value && { ...notice.value, action: { label: "Try again", run: settle } };
    }
    isReading = false;
    if (work.value !== present) settle();
  };
  effect(() => void settle());
}
