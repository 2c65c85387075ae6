// Changes to the cells, rows and columns of a text table, and to the archive and the XML of a workbook.
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import Papa from "papaparse";
import type { Dice } from "./dice.ts";
import { mutateBytes, mutateText, shuffleItems } from "./mutate-text.ts";
import { NASTY, nastyLike, stretched } from "./nasty.ts";

const HEADERS = (
  "Order|Step|Operation|Machine|Factory|Duration|Duration (h)|Duration (days)|Duration on M1|Duration on __proto__|" +
  "Setup Time (min)|Due|Due From|Due Time|Release Time|Deadline|Weight per day|Completion Weight|Reject Cost|Family|" +
  "Route|After|Pin Machine|Pin Start|Pausable|From|To|Cost|Start|End|Status|Plan start|Replanned at|Frozen until"
).split("|");

function changeGrid(rows: string[][], dice: Dice): void {
  const row = dice.pick(rows) ?? [];
  const column = dice.below(row.length);
  const [cell = "", other = ""] = [row[column], dice.pick(dice.pick(rows) ?? [])];
  const header = dice.pick(dice.oneIn(4) ? NASTY.NAMES : HEADERS);
  const setCell = (text: string): unknown => row.splice(column, 1, text);
  const copyColumn = (): void => {
    for (const own of rows) own.push(own === rows[0] ? header : dice.oneIn(3) ? "" : (own[column] ?? ""));
  };
  if (dice.oneIn(2)) setCell((dice.oneIn(10) ? stretched : nastyLike)(cell, dice));
  else {
    dice.pick([
      () => setCell(dice.pick(["", other])),
      () => rows[0]?.splice(column, 1, header),
      () => rows.map((own) => own.splice(column, 1)),
      () => shuffleItems<unknown>(dice.oneIn(4) ? row : rows, dice),
      copyColumn,
      copyColumn,
    ])();
  }
}

export function mutateDelimited(text: string, dice: Dice): string {
  const { data, meta } = Papa.parse<string[]>(text.trimEnd(), { delimiter: text.includes(";") ? ";" : "," });
  dice.repeat(undefined, () => changeGrid(data, dice));
  const delimiter = dice.oneIn(4) ? dice.pick([",", ";", "\t", "|"]) : meta.delimiter;
  const changed = Papa.unparse(data, { delimiter, newline: "\n", quotes: dice.oneIn(10) });
  return dice.oneIn(8) ? mutateText(changed, dice) : changed;
}

const ATTRIBUTES: Record<string, string[]> = {
  r: ["A1", "A0", "0", "-1", "x", "1e9", "XFD1", "XFD1048576", "ZZZZ2", "ZZZZZ2", "ZZZZZZZZZ2", "a2", "$A$2", "2"],
  t: ["s", "b", "d", "e", "n", "str", "inlineStr"],
  s: ["0", "1", "2", "3", "4", "5", "6", "99999", "length"],
  numFmtId: ["14", "20", "22", "46", "49", "164", "165"],
  formatCode: ["[h]:mm", "d h:mm", "yyyy", "h", "0 h", "00000", "0".repeat(5000), "[".repeat(40_000)],
};

const ELEMENTS = [
  ...["A1:A9", "A2:XFD1048576", "B9:A1", "ZZZZZ1:A9", "A1"].map((range) => `<mergeCell ref="${range}"/>`),
  ...['<workbookPr date1904="1"/>', "<f>1/0</f>", "<row/>", "<c><v>1</v></c>", "<![CDATA[1]]>", "&#1114112;", "&#0;"],
  '<!DOCTYPE a [<!ENTITY a "&b;&b;"><!ENTITY b "&a;">]>&a;',
];

const escaped = (text: string): string => text.replace(/[<&"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

function changeXml(xml: string, dice: Dice): string {
  const replaceOne = (pattern: RegExp, change: (...groups: string[]) => string): string => {
    const match = dice.pick([...xml.matchAll(pattern)]);
    return match ? xml.slice(0, match.index) + change(...match) + xml.slice(match.index + match[0].length) : xml;
  };
  const changeValue = (): string =>
    replaceOne(/(?<=<[vt](?: [^<>]{0,40})?>)[^<]+/g, (text) =>
      escaped((dice.oneIn(12) ? stretched : nastyLike)(text, dice)),
    );
  const changeAttribute = (): string =>
    replaceOne(/ (r|t|s|numFmtId|formatCode|name|r:id|Target)="([^"]*)"/g, (_, name, value) => {
      return ` ${name}="${escaped(name in ATTRIBUTES ? dice.pick(ATTRIBUTES[name]) : nastyLike(value, dice))}"`;
    });
  const repeatElement = (): string =>
    replaceOne(/<(c|row|si) ?[^<>]{0,200}>.{0,2000}?<\/\1>|<(?:sheet|xf|mergeCell) [^<>]{0,200}\/>/g, (element) =>
      element.repeat(dice.pick([0, 0, 2, 2, 2, 500])),
    );
  const insertElement = (): string =>
    replaceOne(/<\/(?:c|row|v|sheetData|sheets)>/g, (end) => end + dice.pick(ELEMENTS));
  const changes = [changeValue, changeValue, changeAttribute, changeAttribute, repeatElement, insertElement];
  return dice.oneIn(10) ? mutateText(xml, dice) : dice.pick(changes)();
}

export function mutateWorkbook(bytes: Uint8Array, dice: Dice): Uint8Array {
  if (dice.oneIn(6)) {
    // The directory, which is the last part of an archive, holds its sizes and offsets.
    const kept = dice.oneIn(2) ? Math.max(0, bytes.length - 900) : 0;
    return Buffer.concat([bytes.subarray(0, kept), dice.repeat(bytes.subarray(kept), (own) => mutateBytes(own, dice))]);
  }
  const parts = unzipSync(bytes, { filter: ({ name }) => !/theme|docProps/.test(name) });
  const names = Object.keys(parts).filter((name) => name.startsWith("xl/"));
  const main = names.filter((name) => /sheet1\.xml$|Strings/.test(name));
  dice.repeat(undefined, () => {
    const name = dice.pick(dice.oneIn(3) ? main : names);
    const text = strFromU8(parts[dice.oneIn(25) ? dice.pick(names) : name]);
    parts[name] = strToU8(dice.oneIn(40) ? "" : changeXml(text, dice));
  });
  return zipSync(parts, { level: dice.oneIn(4) ? 1 : 0, mtime: "2027-01-01" });
}
