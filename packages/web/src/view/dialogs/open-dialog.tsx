import { useState } from "preact/hooks";
import { openFiles, openInputs, openSaved, openText } from "../../state/opening.ts";
import { showDialog } from "../../state/selection.ts";
import { deleteEarlierWork, earlierWork } from "../../state/storage.ts";
import { Button } from "../parts/button.tsx";
import { Dialog } from "../parts/dialog.tsx";
import { FileButton } from "../parts/fields.tsx";

const BLANK = { name: "New orders.csv", content: "Order,Duration,Due Date,Earliness Penalty,Tardiness Penalty\n" };
const SAMPLE = "Order\tDuration\tDue Date\nA-101\t90 min\t2027-03-01 12:00\nA-102\t2 h\t2027-03-02";

export function OpenDialog() {
  const [text, setText] = useState("");
  const [isAsking, ask] = useState(false);
  return (
    <Dialog title="Open orders" onClose={() => showDialog()}>
      <div class="drop-zone">
        <FileButton label="Choose files" look="primary" onFiles={openFiles} />
        <p>
          or drop them anywhere: CSV, XLSX, JSON or a benchmark file. Tables of shifts, changeovers or routings go
          together with the orders.
        </p>
      </div>
      <label class="field">
        <span>Or paste cells from a spreadsheet, with their headers</span>
        <textarea rows={4} wrap="off" placeholder={SAMPLE} onInput={(event) => setText(event.currentTarget.value)} />
      </label>
      <div class="actions">
        <Button label="Start an empty table" onClick={() => openInputs([BLANK])} />
        <Button label="Read the cells" disabled={!text.trim()} onClick={() => openText(text)} />
      </div>
      {earlierWork.value.length > 0 && (
        <section>
          <h3>Your earlier work in this browser</h3>
          <div class="tiles">
            {earlierWork.value.map((saved) => (
              <button key={saved.workId} type="button" onClick={() => openSaved(saved)}>
                <b>{saved.title}</b>{" "}
                <small>
                  {new Date(saved.savedAt).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" })}
                </small>
              </button>
            ))}
          </div>
          <div class="actions">
            <p role="status">{isAsking && "This cannot be undone."}</p>
            <Button
              label={isAsking ? "Yes, delete it" : "Delete the earlier work"}
              onClick={isAsking ? deleteEarlierWork : () => ask(true)}
            />
          </div>
        </section>
      )}
    </Dialog>
  );
}
