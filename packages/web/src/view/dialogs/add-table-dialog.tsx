import { addInputs } from "../../state/adding.ts";
import { addTables } from "../../state/opening.ts";
import { EMPTY_TABLES, inputOf } from "../orders/empty-tables.ts";
import { Dialog } from "../parts/dialog.tsx";
import { FileButton } from "../parts/fields.tsx";

export function AddTableDialog({ onClose }: { onClose(): void }) {
  const closing = (adding: Promise<void>): Promise<void> => {
    onClose();
    return adding;
  };
  return (
    <Dialog title="Add a table" onClose={onClose}>
      <div class="drop-zone">
        <FileButton label="Choose files" look="primary" onFiles={(files) => closing(addTables(files))} />
        <p>CSV or XLSX. Their names or their headers tell what they hold.</p>
      </div>
      <section>
        <h3>Or begin an empty one</h3>
        <div class="tiles">
          {EMPTY_TABLES.map((table) => (
            <button key={table.name} type="button" onClick={() => closing(addInputs([inputOf(table)]))}>
              <b>{table.name}</b> <small>{table.about}</small>
            </button>
          ))}
        </div>
      </section>
    </Dialog>
  );
}
