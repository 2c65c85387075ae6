/** Users' text must not steer the terminal: control characters are shown as escapes. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu,
    (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** The share of the cost that a better schedule could save at most, rounded up to three digits. */
export function gapText(cost: number, lowerBound: number): string | undefined {
  if (cost === lowerBound) return "0%";
  if (cost === 0) return undefined;
  const percent = (100 * (cost - lowerBound)) / Math.abs(cost);
  const unit = 10 ** (Math.floor(Math.log10(percent)) - 2);
  return `${Number((Math.ceil(percent / unit - 1e-9) * unit).toPrecision(3))}%`;
}

/** A cost for a planner: to two decimals, or to three digits if it is below 1. Results hold the exact one. */
export function money(cost: number): string {
  return String(Number(Math.abs(cost) < 1 ? cost.toPrecision(3) : cost.toFixed(2)));
}

export function shortList(ids: string[], most: number): string {
  return printable(ids.slice(0, most).join(", ")) + (ids.length > most ? ", ..." : "");
}

export interface Column<Row> {
  title: string;
  cell(row: Row): string;
  alignLeft?: boolean;
}

const WIDEST_COLUMN = 40;
const ROWS_PER_CHUNK = 2000;

/** A cell wider than the widest column is not cut: it pushes its own line out. */
export function* table<Row>(columns: Column<Row>[], rows: readonly Row[]): Generator<string> {
  const widths = columns.map(({ title, cell }) =>
    Math.min(
      WIDEST_COLUMN,
      rows.reduce((width, row) => Math.max(width, cell(row).length), title.length),
    ),
  );
  const line = (cellOf: (column: Column<Row>) => string): string => {
    const cells = columns.map((column, k) =>
      column.alignLeft ? cellOf(column).padEnd(widths[k]) : cellOf(column).padStart(widths[k]),
    );
    return `${cells.join("  ").trimEnd()}\n`;
  };
  yield line(({ title }) => title);
  for (let from = 0; from < rows.length; from += ROWS_PER_CHUNK) {
    yield rows
      .slice(from, from + ROWS_PER_CHUNK)
      .map((row) => line(({ cell }) => cell(row)))
      .join("");
  }
}

export function warningLines(warnings: string[] = []): string {
  return warnings.map((warning) => `warning: ${printable(warning)}\n`).join("");
}
