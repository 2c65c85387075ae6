// Tells why a profile is not one for these tables.
import { show, showList } from "../../model/input-error.ts";
import { columnsOf, isHeaded } from "../columns.ts";
import type { Row } from "../files/sheet.ts";
import type { OpenFile } from "../inspect.ts";
import type { TableProfile } from "./profile.ts";

const MOST_TITLE_ROWS = 50;

/** For a reading that failed: which of the profile's sheets, columns or header row the files lack. Undefined if none. */
export function misfitOf(
  { sheets = {}, columns = [], headerRow }: TableProfile,
  files: OpenFile[],
): string | undefined {
  const all = files.flatMap((file) => file.sheets);
  const names = all.map(({ name }) => name.trim().toLowerCase());
  const lost = Object.values(sheets).filter((name) => !names.includes(name.trim().toLowerCase()));
  if (lost.length > 0) {
    return `there is no sheet ${showList(lost)}; the sheets are ${showList(all.map(({ name }) => name).filter(Boolean))}`;
  }
  const wanted = [...new Set(columns.map(([, header]) => header))];
  const top = all.flatMap(({ rows }) => rows.filter(({ number }, at) => at < MOST_TITLE_ROWS || number === headerRow));
  const rows = top.map((row): { row: Row; met: string[] } => {
    const own = columnsOf(row);
    return { row, met: wanted.filter((header) => own.some((column) => isHeaded(column, header))) };
  });
  const best = rows.reduce((most, one) => (one.met.length > most.met.length ? one : most), rows[0]);
  const missing = wanted.filter((header) => rows.every(({ met }) => !met.includes(header)));
  if (missing.length > 0) {
    const headers = showList((best?.row.cells ?? []).filter((cell) => cell !== undefined).map(String), 30);
    return `there is no column ${showList(missing)}; the headers are ${headers}`;
  }
  const isThere = rows.some(({ row, met }) => row.number === headerRow && met.length === best.met.length);
  if (headerRow === undefined || isThere) return undefined;
  if (wanted.length === 0) return `row ${headerRow} holds no headers`;
  return `the headers, such as ${show(best.met[0])}, are in row ${best.row.number} and not in row ${headerRow}`;
}
