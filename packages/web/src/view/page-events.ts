// What works anywhere on the page: dropping files, pasting cells, undo and redo.
import { signal } from "@preact/signals";
import { redo, undo } from "../state/editing.ts";
import { openFiles, openText } from "../state/opening.ts";

export const isDropping = signal(false);

function isInField({ target }: Event): boolean {
  return target instanceof Element && target.closest("input:not([type=checkbox]), textarea") !== null;
}

export function listenToPage(): void {
  const hasFiles = ({ dataTransfer }: DragEvent): boolean => dataTransfer?.types.includes("Files") ?? false;
  addEventListener("dragover", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    isDropping.value = true;
  });
  addEventListener("dragleave", ({ relatedTarget }) => {
    if (!relatedTarget) isDropping.value = false;
  });
  addEventListener("drop", (event) => {
    isDropping.value = false;
    if (event.defaultPrevented || !hasFiles(event)) return;
    event.preventDefault();
    openFiles([...(event.dataTransfer?.files ?? [])]);
  });
  addEventListener("paste", (event) => {
    if (event.defaultPrevented || isInField(event)) return;
    // A spreadsheet puts a picture of the cells beside their text.
    const text = event.clipboardData?.getData("text/plain") ?? "";
    if (/\n.|^\s*\{/.test(text)) openText(text);
    else if (event.clipboardData?.files.length) openFiles([...event.clipboardData.files]);
  });
  addEventListener("keydown", (event) => {
    const key = event.key?.toLowerCase();
    if (!(event.ctrlKey || event.metaKey) || (key !== "z" && key !== "y") || isInField(event)) return;
    event.preventDefault();
    if (key === "y" || event.shiftKey) redo();
    else undo();
  });
}
