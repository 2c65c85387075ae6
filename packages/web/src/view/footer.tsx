import { chores } from "../state/notices.ts";
import { saving } from "../state/storage.ts";
import { Icon } from "./parts/icon.tsx";

const SAVING = {
  saved: "Saved in this browser, which may still clear it",
  saving: "Saving…",
  failed: "This browser does not save your work. Download it before you leave.",
};

export function Footer() {
  const chore = chores.value.at(-1);
  return (
    <footer>
      {chore && <div class="busy" role="progressbar" aria-label={chore.label} />}
      <p>
        <Icon name="lock" /> Drop a CSV, XLSX or JSON file anywhere, or paste cells. Orders never leave this computer.
      </p>
      <p class={saving.value === "failed" ? "is-bad" : undefined}>
        {chore ? `${chore.label}…` : saving.value && SAVING[saving.value]}
      </p>
    </footer>
  );
}
