import type { SheetReading } from "@punctual/solvers/tables";
import { useMemo, useState } from "preact/hooks";
import { withField } from "../../shared/answers.ts";
import { columnLetters } from "../../shared/letters.ts";
import { type SheetPlace, sheetAt } from "../../shared/source.ts";
import { deleteRow, edit, editCells } from "../../state/editing.ts";
import type { Work } from "../../state/history.ts";
import { inPageWords } from "../../text/messages.ts";
import { countText } from "../../text/numbers.ts";
import { Button } from "../parts/button.tsx";
import { ColumnMenu } from "./column-menu.tsx";
import { exampleFor } from "./empty-tables.ts";
import { Grid } from "./grid.tsx";
import { gridOf, keyOf, type Position } from "./grid-model.ts";

export function SheetEditor({ work, place, reading }: { work: Work; place: SheetPlace; reading: SheetReading }) {
  const sheet = sheetAt(work.source, place);
  const hasSpareRow = !(work.reading.hasSetupsByJob && reading.role === "jobs");
  const grid = useMemo(() => gridOf(sheet, reading, hasSpareRow), [sheet, reading, hasSpareRow]);
  const { rows, edges, faults } = grid;
  const positionOf = ({ row, column }: Position): Position => ({
    row: rows.findIndex(({ number }) => number === row),
    column,
  });
  const [wished, setActive] = useState(() =>
    reading.faults[0] ? positionOf(reading.faults[0]) : { row: 1, column: 0 },
  );
  const [summons, summon] = useState(faults.size > 0 || grid.isEmpty ? 1 : 0);
  const active = {
    row: Math.max(0, Math.min(wished.row, rows.length - 1)),
    column: Math.min(wished.column, edges.length - 2),
  };
  const { number } = rows[active.row];
  const fault = faults.get(keyOf(number, active.column));
  const toNextFault = (): void => {
    const all = reading.faults.toSorted((a, b) => a.row - b.row || a.column - b.column);
    setActive(positionOf(all.find(({ row, column }) => (row - number || column - active.column) > 0) ?? all[0]));
    summon(summons + 1);
  };
  const menuFor = (column: number) => (
    <ColumnMenu
      sheet={sheet}
      reading={reading}
      column={column}
      headers={rows[0].cells}
      onChoose={(field) => edit("the setting", (source) => withField(source, place, rows[0].cells, column, field))}
    />
  );
  const example = grid.isEmpty && exampleFor(rows[0].cells.join());
  const hint = example
    ? `Type or paste rows such as: ${example}.`
    : `Type or paste to edit.${hasSpareRow ? " The last row and column take new entries." : ""}`;
  return (
    <>
      <Grid
        label={sheet.name}
        grid={grid}
        active={active}
        onActive={setActive}
        onEdit={(edits) => editCells(place, edits)}
        summons={summons}
        menuFor={reading.fields && menuFor}
      />
      <div class="grid-foot">
        <p id="cell-note" class={fault ? "is-bad" : undefined} role="status">
          {fault ? `${columnLetters(active.column)}${number} ${inPageWords(fault)}.` : hint}
        </p>
        {faults.size > 0 && <Button label={`Next of ${countText(faults.size, "error")}`} onClick={toNextFault} />}
        <Button
          label={`Delete row ${number}`}
          isOnce
          disabled={active.row === 0 || (hasSpareRow && active.row === rows.length - 1)}
          onClick={() => deleteRow(place, number)}
        />
      </div>
    </>
  );
}
