import { useState } from "preact/hooks";
import { type FailedOpening, failedOpening, openInputs } from "../../state/opening.ts";
import { FileSettings } from "../orders/file-settings.tsx";
import { Button } from "../parts/button.tsx";
import { Dialog } from "../parts/dialog.tsx";
import { Fault } from "../parts/fault.tsx";

function close(): void {
  failedOpening.value = undefined;
}

export function FailureDialog({ failure: { inputs, choices: first, message } }: { failure: FailedOpening }) {
  const [choices, setChoices] = useState(first);
  const asksForSetting = /“(Format|Instance|Due factor|Jobs|Machines|Idle time|Encoding)”/.test(message);
  return (
    <Dialog title="The file was not opened" onClose={close}>
      <Fault message={message} />
      <p>Your present work is as it was.</p>
      {asksForSetting && <FileSettings choices={choices} onChange={setChoices} />}
      <div class="actions">
        <Button label="Keep my work" onClick={close} />
        {asksForSetting && <Button label="Try again" look="primary" onClick={() => openInputs(inputs, choices)} />}
      </div>
    </Dialog>
  );
}
