import type { Work } from "../../state/history.ts";
import { openInputs } from "../../state/opening.ts";
import { capitalised, inPageWords } from "../../text/messages.ts";
import { Fault } from "../parts/fault.tsx";
import { FileSettings } from "./file-settings.tsx";
import { TableSettings } from "./table-settings.tsx";

/** A note on a table begins with the table's place. */
function Note({ text }: { text: string }) {
  const [, place, rest] = /^(.+?\.\w{3,4}|.+?, sheet ".*?"|Pasted cells): (.*)$/s.exec(text) ?? [];
  return (
    <li>
      {place && <b>{place}</b>} {capitalised(rest ?? text)}
    </li>
  );
}

export function ReadingPanel({ work: { source, reading } }: { work: Work }) {
  const { original } = source;
  return (
    <div class="side">
      {reading.error && (
        <section class="card panel" aria-label="Errors">
          <div class="heading">
            <h2>To correct</h2>
          </div>
          <Fault message={inPageWords(reading.error)} />
        </section>
      )}
      {(source.kind === "tables" || original) && (
        <section class="card panel" aria-label="Settings">
          <div class="heading">
            <h2>Settings</h2>
          </div>
          {source.kind === "tables" && <TableSettings options={source.options} />}
          {original && (
            <>
              <FileSettings
                choices={original.choices}
                isTable={source.kind === "tables"}
                onChange={(choices) => openInputs(original.inputs, choices)}
              />
              <p class="hint">
                Changing how the file is opened begins again from the file. Your edits stay under Open.
              </p>
            </>
          )}
        </section>
      )}
      <section class="card panel" aria-label="How it was read">
        <div class="heading">
          <h2>How it was read</h2>
        </div>
        <ul class="notes">
          {reading.notes.map((note) => (
            <Note key={note} text={inPageWords(note)} />
          ))}
          {source.kind === "json" && (
            <li>
              Each column is a field of the JSON problem. Write lists and objects as JSON, such as [8, 12] for a due
              window.
            </li>
          )}
        </ul>
      </section>
    </div>
  );
}
