// Prints a line for each run of a set.
import { certifiedGapOf, gapOf, type Row, ruleShareOf } from "./set-rows.ts";

type Cell = string | number | undefined;
export type Column = [heading: string, cellOf: (row: Row) => Cell];

/** Which of the optional columns there are. */
export interface Shown {
  against: boolean;
  ruleCost: boolean;
  firstPlan: boolean;
  peerSeconds: boolean;
  peerCommand: boolean;
}

const NAME_WIDTH = 22;
const CELL_WIDTH = 12;

export function columnsOf(shown: Shown): Column[] {
  const only = (isShown: boolean, ...columns: Column[]): Column[] => (isShown ? columns : []);
  return [
    ["cost", ({ cost }) => cost ?? "no plan"],
    [shown.against ? "earlier" : "best", ({ reference }) => reference],
    ["gap %", (row) => gapOf(row.cost, row)?.toFixed(4)],
    ...only(shown.ruleCost, ["% of rule", (row) => ruleShareOf(row)?.toFixed(2)]),
    ...only(
      shown.peerCommand,
      ["peer cost", ({ peer }) => peer?.cost ?? peer?.failure],
      ["peer gap %", (row) => gapOf(row.peer?.cost, row)?.toFixed(4)],
      ["peer wall s", ({ peer }) => peer?.seconds.toFixed(2)],
    ),
    ["bound", ({ lowerBound }) => lowerBound],
    ["certified %", (row) => certifiedGapOf(row)?.toFixed(3)],
    ["seconds", ({ seconds }) => seconds.toFixed(3)],
    ...only(shown.peerSeconds, ["peer s", ({ peerSeconds }) => peerSeconds]),
    ...only(
      shown.firstPlan,
      ["first s", ({ firstPlan }) => firstPlan?.seconds.toFixed(3)],
      ["first cost", ({ firstPlan }) => firstPlan?.cost],
    ),
    ["peak MB", ({ megabytes }) => megabytes.toFixed(0)],
  ];
}

function printLine(name: string, cells: Cell[], note = ""): void {
  const padded = cells.map((cell) => ` ${String(cell ?? "-").padStart(CELL_WIDTH)}`);
  console.log(`${name.padEnd(NAME_WIDTH)}${padded.join("")}  ${note}`.trimEnd());
}

export function printHeadings(columns: Column[]): void {
  printLine(
    "instance",
    columns.map(([heading]) => heading),
  );
}

export function printRow(columns: Column[], row: Row): void {
  const notes = [row.fault && `WRONG: ${row.fault}`, row.peer?.remark && `peer: ${row.peer.remark}`];
  printLine(
    row.name,
    columns.map(([, cellOf]) => cellOf(row)),
    notes.filter(Boolean).join("; "),
  );
}

export function printRefusal(name: string, reason: string): void {
  printLine(name, ["refused"], reason.split("\n")[0]);
}
