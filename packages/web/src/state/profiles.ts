// Remembers what the user has said about a kind of export, for the next file with the same headers.
import { effect } from "@preact/signals";
import { del, get, update } from "idb-keyval";
import type { ExportKind, Source } from "../shared/source.ts";
import { work } from "./history.ts";
import { run } from "./workers.ts";

const KEY = "punctual-profiles";

/** Without a database there are none, and the footer says that nothing is saved. */
export async function knownKinds(): Promise<ExportKind[]> {
  return (await get<ExportKind[]>(KEY).catch(() => undefined)) ?? [];
}

export function forgetKinds(): Promise<void> {
  return del(KEY);
}

async function rememberKind(source: Source): Promise<void> {
  const kind = await run("kindOf", source);
  if (!kind) return;
  const others = (kinds: ExportKind[]): ExportKind[] => kinds.filter(({ headers }) => headers !== kind.headers);
  await update<ExportKind[]>(KEY, (kinds = []) => [kind, ...others(kinds)]);
}

function answersIn({ files, options, original }: Source): string {
  const { planStart, openedOn, ...lasting } = options;
  const answers = files.flatMap(({ sheets }) => sheets.flatMap((sheet) => sheet.answers ?? []));
  return JSON.stringify([lasting, original?.choices.encoding, answers]);
}

/** The present opening, and its answers as they were opened or last remembered. */
let known: { workId: string; answers: string } | undefined;

/** For an opening whose answers were given before it began. They are remembered once the orders have no error. */
export function noteAnswered(workId: string, asOpened: Source): void {
  known = { workId, answers: answersIn(asOpened) };
}

export function rememberAnswers(): void {
  effect(() => {
    if (work.value?.source.kind !== "tables") return;
    const { source, reading, workId, isUnread } = work.value;
    const answers = answersIn(source);
    if (known?.workId !== workId) known = { workId, answers };
    if (answers === known.answers || isUnread || !reading.problem || source.isTyped) return;
    known.answers = answers;
    // The next export is then read like the first, with the same questions.
    rememberKind(source).catch(() => {});
  });
}
