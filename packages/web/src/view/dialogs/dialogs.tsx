import { failedOpening } from "../../state/opening.ts";
import { dialog } from "../../state/selection.ts";
import { ExamplesDialog } from "./examples-dialog.tsx";
import { FailureDialog } from "./failure-dialog.tsx";
import { OpenDialog } from "./open-dialog.tsx";
import { ShareDialog } from "./share-dialog.tsx";

const DIALOGS = { open: OpenDialog, examples: ExamplesDialog, share: ShareDialog };

export function Dialogs() {
  if (failedOpening.value) return <FailureDialog failure={failedOpening.value} />;
  const Shown = dialog.value && DIALOGS[dialog.value];
  return Shown ? <Shown /> : null;
}
