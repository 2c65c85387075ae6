import { redo, undo } from "../state/editing.ts";
import { future, past, work } from "../state/history.ts";
import { showDialog } from "../state/selection.ts";
import { DownloadMenu } from "./download-menu.tsx";
import { Button } from "./parts/button.tsx";
import { Icon } from "./parts/icon.tsx";

export function Header() {
  const [last, next] = [past.value.at(-1), future.value.at(-1)];
  return (
    <header>
      <span class="brand">
        <Icon name="logo" />
        <span>Punctual</span>
      </span>
      <Button label="Open" icon="open" look="quiet" onClick={() => showDialog("open")} />
      <Button label="Examples" icon="examples" look="quiet" onClick={() => showDialog("examples")} />
      <span class="gap" />
      <Button
        label="Undo"
        title={last && `Undo ${last.label}`}
        icon="undo"
        look="icon"
        disabled={!last}
        onClick={undo}
      />
      <Button
        label="Redo"
        title={next && `Redo ${next.label}`}
        icon="redo"
        look="icon"
        disabled={!next}
        onClick={redo}
      />
      <Button
        label="Share"
        icon="link"
        look="quiet"
        disabled={!work.value?.reading.problem}
        onClick={() => showDialog("share")}
      />
      <DownloadMenu />
    </header>
  );
}
