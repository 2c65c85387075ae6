import { useEffect, useState } from "preact/hooks";
import { LACKS_PINS, shareLink } from "../../state/exporting.ts";
import { work } from "../../state/history.ts";
import { messageOf } from "../../state/notices.ts";
import { showDialog } from "../../state/selection.ts";
import { capitalised } from "../../text/messages.ts";
import { Button } from "../parts/button.tsx";
import { Dialog } from "../parts/dialog.tsx";
import { Fault } from "../parts/fault.tsx";

const LOOPBACK = ["localhost", "127.0.0.1", "[::1]"];

export function ShareDialog() {
  const [{ link, error }, setOutcome] = useState<{ link?: string; error?: string }>({});
  const [copying, setCopying] = useState("");
  useEffect(() => {
    shareLink().then(
      (made) => setOutcome({ link: made }),
      (failure) => setOutcome({ error: `${capitalised(messageOf(failure))}.` }),
    );
  }, []);
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(link as string);
      setCopying("Copied.");
    } catch {
      setCopying("The browser does not allow that. Select the link and copy it.");
    }
  };
  return (
    <Dialog title="Share these orders" onClose={() => showDialog()}>
      {error ? (
        <Fault message={error} />
      ) : (
        <>
          <p>
            The link itself holds the orders, with all their columns, their pins and the plan start. No server sees
            them, but anybody who has the link can read them. They are solved anew when it is opened.
          </p>
          {work.value?.plan?.pins?.length ? <p class="hint">The link {LACKS_PINS}</p> : null}
          {LOOPBACK.includes(location.hostname) && (
            <p class="hint">
              This page is served by your own computer. The link opens only where Punctual is served at the same
              address.
            </p>
          )}
          <label class="field">
            <span>Link</span>
            <input readOnly value={link ?? ""} onFocus={(event) => event.currentTarget.select()} />
          </label>
          <div class="actions">
            <p role="status">{copying}</p>
            <Button label="Copy the link" look="primary" disabled={!link} onClick={copy} />
          </div>
        </>
      )}
    </Dialog>
  );
}
