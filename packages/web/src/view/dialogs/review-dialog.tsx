import { useState } from "preact/hooks";
import { withField, withOptions } from "../../shared/answers.ts";
import { columnLetters } from "../../shared/letters.ts";
import { placesOf, readingAt, type SheetPlace, sheetAt } from "../../shared/source.ts";
import { acceptReview } from "../../state/opening.ts";
import { type Review, review, revise } from "../../state/review.ts";
import { run } from "../../state/workers.ts";
import { capitalised, inPageWords } from "../../text/messages.ts";
import { countText } from "../../text/numbers.ts";
import { ColumnMenu } from "../orders/column-menu.tsx";
import { cellText } from "../orders/grid-model.ts";
import { Notes } from "../orders/notes.tsx";
import { firstToShow, SheetChoices, SheetTabs } from "../orders/sheet-choices.tsx";
import { TableSettings } from "../orders/table-settings.tsx";
import { Button } from "../parts/button.tsx";
import { Dialog } from "../parts/dialog.tsx";
import { Fault } from "../parts/fault.tsx";

const MOST_COLUMNS = 200;
const [ROWS_SEEN, CELLS_SHOWN] = [50, 3];

/** The note that lists a table's columns and skipped rows, which the review shows in its own way. */
const OF_COLUMNS = /: [a-z-]+, \d+ rows?: /;

function close(): void {
  review.value = undefined;
}

function Columns({ source, reading, place }: Review & { place: SheetPlace }) {
  const [sheet, own] = [sheetAt(source, place), readingAt(reading, place)];
  const at = sheet.rows.findIndex(({ number }) => number === own.header);
  if (at < 0 || !own.uses) return null;
  const headers = sheet.rows[at].cells;
  const below = sheet.rows.slice(at + 1, at + 1 + ROWS_SEEN);
  return (
    <>
      <table class="columns">
        <thead>
          <tr>
            <th>Column</th>
            <th>Begins with</th>
            <th>Is read as</th>
          </tr>
        </thead>
        <tbody>
          {own.uses.slice(0, MOST_COLUMNS).map((_, column) => {
            const header = headers[column];
            const cells = below.flatMap((row) => row.cells[column] ?? []).slice(0, CELLS_SHOWN);
            if (header === undefined && cells.length === 0) return null;
            return (
              <tr key={column}>
                <th scope="row">
                  <small>{columnLetters(column)}</small> {header}
                </th>
                <td>{cells.map(cellText).join(" · ")}</td>
                <td>
                  <ColumnMenu
                    sheet={sheet}
                    reading={own}
                    column={column}
                    headers={headers}
                    onChoose={(field) => revise((now) => withField(now, place, headers, column, field))}
                  />
                </td>
              </tr>
            );
          })}
        </tbody>
      </table>
      {own.skipped && (
        <p class="hint">
          Left out: {own.skipped.slice(0, 20).join(", ")}
          {own.skipped.length > 20 && " and more"}.
        </p>
      )}
    </>
  );
}

export function ReviewDialog(shown: Review) {
  const { source, reading, isUnread, failure, addInstead } = shown;
  const { error, warnings, notes, jobCount } = reading;
  const [index, choose] = useState(() => firstToShow(shown));
  const places = placesOf(source);
  const place = places[index] ?? places[0];
  const fine = `Nothing is in doubt: there ${jobCount === 1 ? "is" : "are"} ${countText(jobCount, "order")} to plan.`;
  return (
    <Dialog title={`How ${source.title} was read`} isWide onClose={close}>
      <div class="review" aria-busy={isUnread === true}>
        <section aria-label="Doubts" aria-live="polite">
          {failure && <Fault message={`${capitalised(failure)}.`} />}
          {error && <Fault message={inPageWords(error)} />}
          {warnings.length > 0 && <Notes texts={warnings} areDoubts />}
          {!error && warnings.length === 0 && <p class="is-settled">{fine}</p>}
        </section>
        {source.kind === "tables" && (
          <>
            <section aria-label="Columns">
              {places.length > 1 && <SheetTabs {...shown} place={place} onChoose={choose} />}
              <div class="settings">
                <SheetChoices {...shown} place={place} onChange={revise} />
              </div>
              <Columns {...shown} place={place} />
            </section>
            <section aria-label="Settings">
              <TableSettings
                source={source}
                onOptions={(options) => revise((now) => withOptions(now, options))}
                onEncoding={(encoding) => revise((now) => run("withEncoding", { source: now, encoding }))}
              />
              <Notes texts={notes.filter((note) => !OF_COLUMNS.test(note))} />
            </section>
          </>
        )}
      </div>
      <div class="actions is-fixed">
        <p>{source.kind === "tables" && "Your answers are kept for the next export with these headers."}</p>
        <Button label="Keep my work" onClick={close} />
        {addInstead && <Button label="Add as a further table" onClick={addInstead} />}
        <Button
          label={error ? "Open and correct" : warnings.length > 0 ? "Plan as it is read" : "Plan"}
          look="primary"
          onClick={acceptReview}
        />
      </div>
    </Dialog>
  );
}
