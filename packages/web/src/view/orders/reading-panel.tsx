import { withOptions } from "../../shared/answers.ts";
import type { FileChoices } from "../../shared/source.ts";
import { edit, editInWorker } from "../../state/editing.ts";
import type { Work } from "../../state/history.ts";
import { tellFailure } from "../../state/notices.ts";
import { openInputs } from "../../state/opening.ts";
import { run } from "../../state/workers.ts";
import { inPageWords } from "../../text/messages.ts";
import { Fault } from "../parts/fault.tsx";
import { FileSettings } from "./file-settings.tsx";
import { Notes } from "./notes.tsx";
import { TableSettings } from "./table-settings.tsx";

const OF_JSON = "each column is a field of the file; write a due window as [8, 12]";

function setEncoding(encoding: FileChoices["encoding"]): void {
  editInWorker("the encoding", (source) => run("withEncoding", { source, encoding })).catch((error) =>
    tellFailure("The encoding was not changed", error),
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
      {reading.warnings.length > 0 && (
        <section class="card panel" aria-label="Doubts">
          <div class="heading">
            <h2>To check</h2>
          </div>
          <Notes texts={reading.warnings} areDoubts />
        </section>
      )}
      {(source.kind === "tables" || original) && (
        <section class="card panel" aria-label="Settings">
          <div class="heading">
            <h2>Settings</h2>
          </div>
          {source.kind === "tables" && (
            <TableSettings
              source={source}
              onOptions={(options) => edit("the setting", (now) => withOptions(now, options))}
              onEncoding={setEncoding}
            />
          )}
          {source.kind === "json" && original && (
            <>
              <FileSettings choices={original.choices} onChange={(choices) => openInputs(original.inputs, choices)} />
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
        <Notes texts={source.kind === "json" ? [...reading.notes, OF_JSON] : reading.notes} />
      </section>
    </div>
  );
}
