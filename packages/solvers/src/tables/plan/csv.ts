import { MINUTE } from "../../model/dated/text.ts";
import type { Summary } from "./summary.ts";
import { type PlanView, requireCellsWithin, type Value } from "./view.ts";

const MOST_CELLS = 100_000_000;

/** A spreadsheet runs text that begins like a formula, unless an apostrophe comes first. */
const NEEDS_GUARD = /^(?:\s*[=+\-@]|['\t\r])/;

export function unguarded(text: string): string {
  return text[0] === "'" && NEEDS_GUARD.test(text.slice(1)) ? text.slice(1) : text;
}

function cellOf(value: Value): string {
  if (typeof value === "object") {
    return "date" in value
      ? value.date
      : String("share" in value ? Number((100 * value.share).toFixed(2)) : value.milliseconds / MINUTE);
  }
  if (typeof value !== "string") return String(value ?? "");
  const text = NEEDS_GUARD.test(value) && !/^-\d+(\.\d+)?$/.test(value) ? `'${value}` : value;
  // A spreadsheet may split at semicolons or tabs as well.
  return /[",;\t\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** One rectangle that any program can read and any person can sort: the summary is in the last columns of the first row. */
export function planCsv(view: PlanView, { figures, saving, facts }: Summary): string {
  requireCellsWithin(view, MOST_CELLS, ".csv");
  const { columns, entries } = view;
  const warnings = view.result.warnings?.length ? [{ label: "Warnings", value: view.result.warnings.join(" | ") }] : [];
  const summary = [...warnings, ...figures, ...saving, ...facts];
  const unitOf = (value: Value): string =>
    typeof value !== "object" || "date" in value ? "" : "share" in value ? " (%)" : " (min)";
  const header = [
    ...columns.map(({ title, isSpan }) => (isSpan ? `${title} (min)` : title)),
    ...summary.map(({ label, value }) => label + unitOf(value)),
  ];
  const blank = ",".repeat(summary.length);
  const rows = entries.map((entry) => columns.map(({ value }) => cellOf(value(entry))).join());
  const first = [rows[0] ?? ",".repeat(columns.length - 1), ...summary.map(({ value }) => cellOf(value))].join();
  const lines = [header.map(cellOf).join(), first, ...rows.slice(1).map((row) => row + blank)];
  // No reader takes a file with a zero byte for text.
  const text = `${lines.join("\r\n")}\r\n`.replaceAll("\0", "\uFFFD");
  // Excel takes a file for UTF-8 only with the mark, which other programs stumble over.
  return /[^\0-\x7f]/.test(text) ? `\uFEFF${text}` : text;
}
