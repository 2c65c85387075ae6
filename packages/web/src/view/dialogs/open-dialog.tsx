import { useState } from "preact/hooks";
import { openEmpty, openFiles, openText } from "../../state/opening.ts";
import { showDialog } from "../../state/selection.ts";
import { EMPTY_ORDERS, inputOf } from "../orders/empty-tables.ts";
import { Button } from "../parts/button.tsx";
import { Dialog } from "../parts/dialog.tsx";
import { FileButton } from "../parts/fields.tsx";
import { EarlierWork } from "./earlier-work.tsx";

const SAMPLE = "Order\tDuration\tDue Date\nA-101\t90 min\t2027-03-01 12:00\nA-102\t2 h\t2027-03-02";

export function OpenDialog() {
  const [text, setText] = useState("");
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
        <Button label="Start an empty table" onClick={() => openEmpty(inputOf(EMPTY_ORDERS))} />
        <Button label="Read the cells" disabled={!text.trim()} onClick={() => openText(text)} />
      </div>
      <EarlierWork />
    </Dialog>
  );
}
