import { useEffect, useState } from "preact/hooks";
import { notice } from "../state/notices.ts";
import { Button } from "./parts/button.tsx";

const SHOWN_MILLISECONDS = 10_000;

function dismiss(): void {
  notice.value = undefined;
}

/** An error stays until it is dismissed, and any notice while the user is on it. */
export function Toast() {
  const shown = notice.value;
  const [held, hold] = useState<typeof shown>();
  useEffect(() => {
    if (!shown || shown.isError || shown.isLasting || held === shown) return;
    const timer = setTimeout(dismiss, SHOWN_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [shown, held]);
  const act = (): void => {
    dismiss();
    shown?.action?.run();
  };
  return (
    <aside aria-label="Notices" aria-live="polite" onPointerEnter={() => hold(shown)} onFocusIn={() => hold(shown)}>
      {shown && (
        <div class={shown.isError ? "toast is-error" : "toast"}>
          <p role={shown.isError ? "alert" : undefined}>{shown.text}</p>
          {shown.action && <Button label={shown.action.label} onClick={act} />}
          <Button label="Dismiss" icon="close" look="icon" onClick={dismiss} />
        </div>
      )}
    </aside>
  );
}
