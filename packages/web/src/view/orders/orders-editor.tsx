import { useLayoutEffect, useState } from "preact/hooks";
import type { Change } from "../../shared/answers.ts";
import { placesOf, readingAt, sheetAt } from "../../shared/source.ts";
import { lastAdded } from "../../state/adding.ts";
import { edit, removeTable } from "../../state/editing.ts";
import type { Work } from "../../state/history.ts";
import { AddTableDialog } from "../dialogs/add-table-dialog.tsx";
import { Button } from "../parts/button.tsx";
import { ReadingPanel } from "./reading-panel.tsx";
import { firstToShow, SheetChoices, SheetTabs } from "./sheet-choices.tsx";
import { SheetEditor } from "./sheet-editor.tsx";

const answer = (change: Change): void => edit("the setting", change);

export function OrdersEditor({ work }: { work: Work }) {
  const { source, reading, workId } = work;
  const places = placesOf(source);
  const added = lastAdded.value;
  const [chosen, choose] = useState({ index: firstToShow(work), workId });
  const [isAdding, setAdding] = useState(false);
  if (chosen.workId !== workId) choose({ index: firstToShow(work), workId });
  useLayoutEffect(() => {
    if (!added) return;
    lastAdded.value = undefined;
    choose({ index: places.findIndex(([file]) => source.files[file].name === added.name), workId });
  }, [added]);
  const place = places[chosen.index] ?? places[0];
  const [sheet, own] = [sheetAt(source, place), readingAt(reading, place)];
  return (
    <div class="orders">
      <section class="card editor" aria-label="Tables">
        <div class="heading tools">
          <SheetTabs {...work} place={place} onChoose={(index) => choose({ index, workId })} />
          {source.kind === "tables" && <Button label="Add a table" icon="plus" onClick={() => setAdding(true)} />}
        </div>
        {source.kind === "tables" && (
          <div class="heading tools sheet-tools">
            <SheetChoices {...work} place={place} onChange={answer} />
            <Button
              label="Remove the table"
              isOnce
              disabled={own.role === "jobs" || places.length === 1}
              onClick={() => removeTable(place)}
            />
          </div>
        )}
        <SheetEditor key={`${workId}/${place}/${sheet.name}`} work={work} place={place} reading={own} />
      </section>
      <ReadingPanel work={work} />
      {isAdding && <AddTableDialog onClose={() => setAdding(false)} />}
    </div>
  );
}
