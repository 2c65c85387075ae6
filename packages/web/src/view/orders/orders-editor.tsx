import type { SheetReading, TableRole } from "@punctual/solvers/tables";
import { useState } from "preact/hooks";
import { placesOf, type SheetPlace, sheetAt } from "../../shared/source.ts";
import { setRole } from "../../state/editing.ts";
import type { Work } from "../../state/history.ts";
import { addTables } from "../../state/opening.ts";
import { capitalised } from "../../text/messages.ts";
import { Choice, FileButton } from "../parts/fields.tsx";
import { ReadingPanel } from "./reading-panel.tsx";
import { SheetEditor } from "./sheet-editor.tsx";

const ROLES: TableRole[] = [
  "jobs",
  "routings",
  "machines",
  "changeovers",
  "changeover-costs",
  "shifts",
  "holidays",
  "tools",
  "crews",
  "links",
  "settings",
];
const UNREAD: SheetReading = { faults: [] };

export function OrdersView({ work }: { work: Work }) {
  const { source, reading, workId } = work;
  const places = placesOf(source);
  const readingAt = ([file, sheet]: SheetPlace): SheetReading => reading.sheets[file]?.[sheet] ?? UNREAD;
  const first = (): number => {
    const faulty = places.findIndex((place) => readingAt(place).faults.length > 0);
    return Math.max(0, faulty >= 0 ? faulty : places.findIndex((place) => readingAt(place).role === "jobs"));
  };
  const [chosen, choose] = useState({ index: first(), workId });
  if (chosen.workId !== workId) choose({ index: first(), workId });
  const place = places[chosen.index] ?? places[0];
  const [sheet, own] = [sheetAt(source, place), readingAt(place)];
  const role = Object.entries(source.options.sheets ?? {}).find(([, name]) => name === sheet.name)?.[0];
  return (
    <div class="orders">
      <section class="card editor" aria-label="Tables">
        <div class="heading tools">
          <nav class="sheets" aria-label="Sheets">
            {places.map((other, index) => (
              <button
                key={other.join()}
                type="button"
                aria-current={other === place}
                onClick={() => choose({ index, workId })}
              >
                {sheetAt(source, other).name}
                {readingAt(other).faults.length > 0 && <i class="dot" role="img" aria-label="with errors" />}
              </button>
            ))}
          </nav>
          {source.kind === "tables" && (
            <>
              <Choice
                label="Holds"
                value={role}
                choices={[
                  [
                    "",
                    role || (reading.error && !own.role)
                      ? "Automatic"
                      : `${capitalised(own.role ?? "nothing")} (automatic)`,
                  ],
                  ...ROLES.map((name): [string, string] => [name, capitalised(name.replace("-", " "))]),
                ]}
                onChange={(name) => setRole(sheet.name, name as TableRole)}
              />
              <FileButton label="Add a table" onFiles={addTables} />
            </>
          )}
        </div>
        <SheetEditor key={`${place}/${sheet.name}`} work={work} place={place} reading={own} />
      </section>
      <ReadingPanel work={work} />
    </div>
  );
}
