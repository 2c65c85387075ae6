// Writes small workbooks cell by cell, with what no ordinary writer lets one choose.
import { strToU8, zipSync } from "fflate";

/** A cell is text, a number, undefined, or `{ value, formula?, format?, type? }`. A sheet is `{ name, rows, state? }`. */
export function workbook(sheets, properties = "") {
  const formats = [];
  const cellOf = (cell, place) => {
    if (cell === undefined) return "";
    if (typeof cell === "string") return `<c r="${place}" t="inlineStr"><is><t>${cell}</t></is></c>`;
    const { value, formula, format, type = "n" } = typeof cell === "number" ? { value: cell } : cell;
    const style = format ? formats.push(format) : 0;
    return `<c r="${place}" s="${style}" t="${type}">${formula ? `<f>${formula}</f>` : ""}<v>${value}</v></c>`;
  };
  const rowOf = (cells, at) =>
    `<row r="${at + 1}">${cells.map((cell, k) => cellOf(cell, `${"ABCDEFGH"[k]}${at + 1}`)).join("")}</row>`;
  const each = (list, write) => list.map(write).join("");
  const parts = Object.fromEntries(
    sheets.map(({ rows }, k) => [`xl/${k}.xml`, `<worksheet><sheetData>${each(rows, rowOf)}</sheetData></worksheet>`]),
  );
  const list = each(
    sheets,
    ({ name = "Sheet1", state = "visible" }, k) => `<sheet name="${name}" state="${state}" r:id="r${k}"/>`,
  );
  const codes = each(formats, (code, k) => `<numFmt numFmtId="${200 + k}" formatCode="${code}"/>`);
  const styles = each(formats, (_, k) => `<xf numFmtId="${200 + k}"/>`);
  parts["xl/workbook.xml"] = `<workbook>${properties}<sheets>${list}</sheets></workbook>`;
  parts["xl/_rels/workbook.xml.rels"] =
    `<all>${each(sheets, (_, k) => `<Relationship Id="r${k}" Target="${k}.xml"/>`)}</all>`;
  parts["xl/styles.xml"] = `<styleSheet>${codes}<cellXfs><xf numFmtId="0"/>${styles}</cellXfs></styleSheet>`;
  return zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])));
}
