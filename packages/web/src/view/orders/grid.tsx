// biome-ignore-all lint/a11y/useSemanticElements: only the cells in view exist, each at its own place
// biome-ignore-all lint/a11y/useFocusableInteractive: the grid keeps the focus, and names its active cell
import type { ComponentChildren } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { firstWhere } from "../../shared/search.ts";
import type { CellEdit } from "../../shared/source.ts";
import { useSize } from "../parts/use-size.ts";
import { CellInput } from "./cell-input.tsx";
import { cellText, type GridModel, keyOf, NUMBER_WIDTH, type Position, pastedEdits, ROW_HEIGHT } from "./grid-model.ts";

const SPARE_ROWS = 6;
const [TITLE_HEIGHT, MENU_HEIGHT] = [44, 32];

interface Props {
  label: string;
  grid: GridModel;
  active: Position;
  onActive(position: Position): void;
  onEdit(edits: CellEdit[]): void;
  /** The grid takes the focus whenever this rises above 0. */
  summons: number;
  menuFor?: (column: number) => ComponentChildren;
}

/** From `first` up to `last`, and `also` wherever it is. */
function indices(first: number, last: number, also: number): number[] {
  const range = Array.from({ length: Math.max(0, last - first) }, (_, index) => first + index);
  return also < first ? [also, ...range] : also >= last ? [...range, also] : range;
}

export function Grid({ label, grid, active, onActive, onEdit, summons, menuFor }: Props) {
  const { rows, edges, faults, hasSpareRow } = grid;
  const frame = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(frame).value;
  const [scroll, setScroll] = useState({ top: 0, left: 0 });
  const [draft, setDraft] = useState<{ initial: string; isSelected?: boolean } | undefined>();
  const columnCount = edges.length - 1;
  const headHeight = TITLE_HEIGHT + (menuFor ? MENU_HEIGHT : 0);
  const text = String(rows[active.row].cells[active.column] ?? "");

  useLayoutEffect(() => {
    const own = frame.current as HTMLElement;
    const within = (now: number, least: number, most: number): number => Math.min(most, Math.max(least, now));
    const top = (active.row - 1) * ROW_HEIGHT;
    own.scrollLeft = within(
      own.scrollLeft,
      edges[active.column + 1] - own.clientWidth,
      edges[active.column] - NUMBER_WIDTH,
    );
    if (active.row > 0) own.scrollTop = within(own.scrollTop, top + headHeight + ROW_HEIGHT - own.clientHeight, top);
  }, [active.row, active.column]);

  useEffect(() => {
    // The arrow keys go on through the page's tabs.
    if (summons > 0 && !document.activeElement?.matches('[role="tab"]:focus-visible')) frame.current?.focus();
  }, [summons]);

  /** Where a run of entries that Tab leads through began. Enter goes on below it. */
  const firstTabbed = useRef<number | undefined>(undefined);
  const goOn = (down: number, right: number): void => {
    const first = firstTabbed.current ?? active.column;
    go(down, down > 0 ? first - active.column : right);
    if (right > 0) firstTabbed.current = first;
  };
  const go = (down: number, right: number): void => {
    if (down !== 0 || right < 0) firstTabbed.current = undefined;
    onActive({ row: Math.max(0, active.row + down), column: Math.max(0, active.column + right) });
  };
  const pick = (position: Position): void => {
    firstTabbed.current = undefined;
    onActive(position);
  };
  const write = (value: string): void => {
    if (value.trim() !== text)
      onEdit([{ row: rows[active.row].number, column: active.column, value: value.trim() || undefined }]);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const { key, ctrlKey, metaKey, altKey } = event;
    if (event.target !== frame.current) return;
    const page = Math.floor((height - headHeight) / ROW_HEIGHT);
    const steps: Record<string, [number, number]> = {
      ArrowUp: [-1, 0],
      ArrowDown: [1, 0],
      ArrowLeft: [0, -1],
      ArrowRight: [0, 1],
      PageUp: [-page, 0],
      PageDown: [page, 0],
      Home: [ctrlKey || metaKey ? -rows.length : 0, -columnCount],
      End: ctrlKey || metaKey ? [rows.length, 0] : [0, columnCount],
    };
    if (key in steps) go(...steps[key]);
    else if (key === "Enter" || key === "F2") setDraft({ initial: text });
    else if (key === "Delete" || key === "Backspace") write("");
    else if (key.length === 1 && !metaKey && ctrlKey === altKey) setDraft({ initial: key });
    else return;
    event.preventDefault();
  };
  // Firefox sends these events to where text was last selected, which need not be where the focus is.
  useLayoutEffect(() => {
    const hasFocus = (): boolean => document.activeElement === frame.current;
    const onPaste = (event: ClipboardEvent): void => {
      const pasted = event.clipboardData?.getData("text/plain");
      const isAwaited = grid.isEmpty && !document.activeElement?.closest("input, textarea, dialog");
      if (!pasted || !(hasFocus() || isAwaited)) return;
      event.preventDefault();
      onEdit(pastedEdits(pasted, grid, active));
    };
    const onCopy = (event: ClipboardEvent): void => {
      if (!hasFocus()) return;
      event.preventDefault();
      event.clipboardData?.setData("text/plain", text);
    };
    const listening = new AbortController();
    document.addEventListener("paste", onPaste, { signal: listening.signal });
    document.addEventListener("copy", onCopy, { signal: listening.signal });
    return () => listening.abort();
  });

  const firstRow = Math.max(1, Math.floor(scroll.top / ROW_HEIGHT) - SPARE_ROWS);
  const lastRow = Math.min(rows.length, Math.ceil((scroll.top + height) / ROW_HEIGHT) + SPARE_ROWS);
  const columnAt = (x: number): number => firstWhere(0, columnCount, (column) => edges[column + 1] > x);
  const columns = indices(
    Math.max(0, columnAt(scroll.left) - 1),
    Math.min(columnCount, columnAt(scroll.left + width) + 2),
    active.column,
  );

  const cellAt = (row: number, column: number) => {
    const { number, cells } = rows[row];
    const isActive = row === active.row && column === active.column;
    const fault = faults.get(keyOf(number, column));
    return (
      // biome-ignore lint/a11y/useAriaPropsSupportedByRole: both roles support them
      <div
        key={column}
        id={isActive ? `cell-${row}-${column}` : undefined}
        class="cell"
        role={row === 0 ? "columnheader" : "gridcell"}
        aria-colindex={column + 2}
        aria-selected={isActive}
        aria-invalid={fault !== undefined}
        aria-describedby={isActive && fault ? "cell-note" : undefined}
        style={{ left: `${edges[column]}px`, width: `${edges[column + 1] - edges[column]}px` }}
      >
        {isActive && draft !== undefined ? (
          <CellInput
            {...draft}
            onEnd={(value, step) => {
              setDraft(undefined);
              if (value !== undefined) write(value);
              if (!step) return;
              frame.current?.focus();
              goOn(...step);
            }}
          />
        ) : (
          // biome-ignore lint/a11y: the grid takes the keys
          <span onClick={() => (isActive ? setDraft({ initial: text, isSelected: true }) : pick({ row, column }))}>
            {cellText(cells[column]).slice(0, 200) || (row === 0 && <span class="unseen">No header</span>)}
          </span>
        )}
        {row === 0 && menuFor?.(column)}
      </div>
    );
  };
  const rowAt = (row: number) => (
    <div
      key={rows[row].number}
      class={row === 0 ? "row head" : rows[row].number < rows[0].number ? "row is-skipped" : "row"}
      role="row"
      aria-rowindex={row + 1}
      style={row === 0 ? { height: `${headHeight}px` } : { top: `${headHeight + (row - 1) * ROW_HEIGHT}px` }}
    >
      <div class="number" role="rowheader" aria-colindex={1}>
        {hasSpareRow && row === rows.length - 1 ? "+" : rows[row].number}
      </div>
      {columns.map((column) => cellAt(row, column))}
    </div>
  );

  return (
    <div
      ref={frame}
      class="grid"
      role="grid"
      tabIndex={0}
      aria-label={label}
      aria-rowcount={rows.length}
      aria-colcount={columnCount + 1}
      aria-activedescendant={`cell-${active.row}-${active.column}`}
      onScroll={({ currentTarget }) => setScroll({ top: currentTarget.scrollTop, left: currentTarget.scrollLeft })}
      onKeyDown={onKeyDown}
    >
      <div
        role="rowgroup"
        style={{ width: `${edges[columnCount]}px`, height: `${headHeight + (rows.length - 1) * ROW_HEIGHT}px` }}
      >
        {rowAt(0)}
        {indices(firstRow, lastRow, active.row)
          .filter((row) => row > 0)
          .map(rowAt)}
      </div>
    </div>
  );
}
