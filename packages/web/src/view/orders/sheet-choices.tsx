// What the editor and the review of a file share: the sheets, what each holds, and where its headers are.
import { type Change, type SheetAnswers, withAnswers, withRole } from "../../shared/answers.ts";
import { placesOf, readingAt, type SheetPlace, type SheetRow, sheetAt } from "../../shared/source.ts";
import { capitalised } from "../../text/messages.ts";
import { ROLE_LABELS } from "../../text/roles.ts";
import type { Opened } from "../../worker/opening.ts";
import { Choice } from "../parts/fields.tsx";

const MOST_HEADER_ROWS = 100;
const LONGEST_SAMPLE = 36;

/** Among all sheets: the first with a bad cell, or else that of the jobs. */
export function firstToShow({ source, reading }: Opened): number {
  const readings = placesOf(source).map((place) => readingAt(reading, place));
  const faulty = readings.findIndex(({ faults }) => faults.length > 0);
  return Math.max(0, faulty >= 0 ? faulty : readings.findIndex(({ role }) => role === "jobs"));
}

export function SheetTabs({
  source,
  reading,
  place,
  onChoose,
}: Opened & { place: SheetPlace; onChoose(index: number): void }) {
  return (
    <nav class="sheets" aria-label="Sheets">
      {placesOf(source).map((other, index) => (
        <button
          key={other.join()}
          type="button"
          title={sheetAt(source, other).name}
          aria-current={other.join() === place.join()}
          onClick={() => onChoose(index)}
        >
          {sheetAt(source, other).name}
          {readingAt(reading, other).faults.length > 0 && <i class="dot" role="img" aria-label="with errors" />}
        </button>
      ))}
    </nav>
  );
}

function rowText({ number, cells }: SheetRow): string {
  const text = cells.filter((cell) => cell !== undefined).join(", ");
  return `${number}: ${text.length > LONGEST_SAMPLE ? `${text.slice(0, LONGEST_SAMPLE)}…` : text}`;
}

export function SheetChoices({
  source,
  reading,
  place,
  onChange,
}: Opened & { place: SheetPlace; onChange(change: Change): void }) {
  const { rows, answers = {} } = sheetAt(source, place);
  const { role, header } = readingAt(reading, place);
  const found = role ? capitalised(ROLE_LABELS[role]) : "Nothing";
  const candidates = rows.filter(
    ({ number, cells }, at) =>
      number === answers.headerRow || (at < MOST_HEADER_ROWS && cells.some((cell) => cell !== undefined)),
  );
  return (
    <>
      <Choice
        label="Holds"
        value={answers.role}
        choices={[
          ["", answers.role || (reading.error && !role) ? "Automatic" : `${found} (automatic)`],
          ...Object.entries(ROLE_LABELS).map(([name, label]): [string, string] => [name, capitalised(label)]),
          ["nothing", "Nothing"],
        ]}
        onChange={(name) => onChange((now) => withRole(now, place, (name || undefined) as SheetAnswers["role"]))}
      />
      {(answers.headerRow ?? header) !== undefined && (
        <Choice
          label="Header row"
          value={answers.headerRow}
          choices={[
            ["", answers.headerRow ? "Automatic" : `${header} (automatic)`],
            ...candidates.map((row): [number, string] => [row.number, rowText(row)]),
          ]}
          onChange={(text) =>
            onChange((now) => withAnswers(now, place, { headerRow: Number(text) || undefined, columns: [] }))
          }
        />
      )}
    </>
  );
}
