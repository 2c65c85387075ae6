// Changes to the orders. They show at once, and a worker then reads them and carries the plan over.
import { effect } from "@preact/signals";
import { withHeadersRenamed } from "../shared/answers.ts";
import { savedPlanOf } from "../shared/plan.ts";
import {
  type CellEdit,
  type SheetPlace,
  type Source,
  sheetAt,
  withCells,
  withoutSheet,
  withRows,
} from "../shared/source.ts";
import { commit, future, past, travel, type Work, work } from "./history.ts";
import { notice, tellFailure, whileBusy } from "./notices.ts";
import { interrupt } from "./solving.ts";
import { Refusal, run } from "./workers.ts";

export function edit(label: string, change: (source: Source) => Source): void {
  interrupt();
  notice.value = undefined;
  const present = work.value as Work;
  commit(label, { ...present, source: { ...change(present.source), isExample: false }, isUnread: true });
}

/** For a change that a worker makes. It is made again if the orders have been edited meanwhile. */
export async function editInWorker(label: string, change: (source: Source) => Promise<Source>): Promise<Source> {
  const { source, workId } = work.value as Work;
  const changed = await whileBusy("Reading", change(source));
  if (work.value?.workId !== workId) throw new Refusal("other orders have been opened meanwhile");
  if (work.value.source !== source) return editInWorker(label, change);
  edit(label, () => changed);
  return changed;
}

export function editCells(place: SheetPlace, edits: CellEdit[]): void {
  const header = work.value?.reading.sheets[place[0]]?.[place[1]]?.header;
  edit("the edit", (source) => {
    const headers = sheetAt(source, place).rows.find(({ number }) => number === header);
    const edited = withCells(source, place, edits);
    return headers ? withHeadersRenamed(edited, place, headers) : edited;
  });
}

export function deleteRow(place: SheetPlace, number: number): void {
  edit("deleting the row", (source) => {
    const rows = sheetAt(source, place).rows.filter((row) => row.number !== number);
    return withRows(source, place, rows);
  });
}

export function removeTable(place: SheetPlace): void {
  const { name } = sheetAt((work.value as Work).source, place);
  edit(`removing ${name}`, (source) => withoutSheet(source, place));
  notice.value = { text: `Removed ${name}.`, action: { label: "Undo", run: undo } };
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
