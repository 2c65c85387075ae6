// The orders as they stand in the editor, as a workbook without formats. Text is never a formula there.
import { type OpenSheet, standaloneSheets } from "@punctual/solvers/tables";
import { strToU8, zipSync } from "fflate";
import { columnLetters } from "../shared/letters.ts";
import type { Cell, Source } from "../shared/source.ts";

const SCHEMAS = "http://schemas.openxmlformats.org";
const MAIN = `${SCHEMAS}/spreadsheetml/2006/main`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const CONTENT = "application/vnd.openxmlformats";

export function workbookOf({ files, options }: Source): Uint8Array {
  const sheets = standaloneSheets(files, options);
  const paths = sheets.map((_, index) => `worksheets/sheet${index + 1}.xml`);
  const types = [
    `<Default Extension="rels" ContentType="${CONTENT}-package.relationships+xml"/>`,
    `<Override PartName="/xl/workbook.xml" ContentType="${CONTENT}-officedocument.spreadsheetml.sheet.main+xml"/>`,
    ...paths.map(
      (path) =>
        `<Override PartName="/xl/${path}" ContentType="${CONTENT}-officedocument.spreadsheetml.worksheet+xml"/>`,
    ),
  ];
  const list = sheets.map(
    ({ name, isHidden }, index) =>
      `<sheet name="${escaped(name)}" sheetId="${index + 1}"${isHidden ? ' state="hidden"' : ""} r:id="rId${index + 1}"/>`,
  );
  const parts = [
    ["[Content_Types].xml", `<Types xmlns="${SCHEMAS}/package/2006/content-types">${types.join("")}</Types>`],
    ["_rels/.rels", relationsOf("officeDocument", ["xl/workbook.xml"])],
    ["xl/_rels/workbook.xml.rels", relationsOf("worksheet", paths)],
    [
      "xl/workbook.xml",
      `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><sheets>${list.join("")}</sheets></workbook>`,
    ],
    ...sheets.map((sheet, index) => [`xl/${paths[index]}`, worksheetOf(sheet)]),
  ];
  const declaration = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>';
  return zipSync(Object.fromEntries(parts.map(([path, xml]) => [path, strToU8(declaration + xml)])));
}

/** The format spells what XML cannot hold as `_x0001_`, and so has to guard text that looks like that. */
function escaped(text: string): string {
  return text
    .replace(
      /_(?=x[\da-f]{4}_)|[^\t\n -\uFFFD]/gi,
      (letter) => `_x${letter.charCodeAt(0).toString(16).padStart(4, "0")}_`,
    )
    .replace(/[<>&"]/g, (letter) => `&#${letter.charCodeAt(0)};`);
}

function relationsOf(type: string, targets: string[]): string {
  const all = targets.map(
    (target, index) => `<Relationship Id="rId${index + 1}" Type="${RELATIONS}/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${all.join("")}</Relationships>`;
}

function worksheetOf({ rows }: OpenSheet): string {
  const cellOf = (cell: Cell, place: string): string => {
    if (cell === undefined) return "";
    if (typeof cell === "number") return `<c r="${place}"><v>${cell}</v></c>`;
    return `<c r="${place}" t="inlineStr"><is><t xml:space="preserve">${escaped(cell)}</t></is></c>`;
  };
  const lines = rows.map(({ number, cells }) => {
    const own = cells.map((cell, column) => cellOf(cell, columnLetters(column) + number));
    return `<row r="${number}">${own.join("")}</row>`;
  });
  return `<worksheet xmlns="${MAIN}"><sheetData>${lines.join("")}</sheetData></worksheet>`;
}
