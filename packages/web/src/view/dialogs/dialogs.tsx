import { offer } from "../../state/adding.ts";
import { failedOpening } from "../../state/opening.ts";
import { review } from "../../state/review.ts";
import { dialog } from "../../state/selection.ts";
import { lazyView } from "../parts/lazy-view.tsx";
import { ExamplesDialog } from "./examples-dialog.tsx";

const DIALOGS = {
  open: lazyView(async () => (await import("./open-dialog.tsx")).OpenDialog),
  examples: ExamplesDialog,
  share: lazyView(async () => (await import("./share-dialog.tsx")).ShareDialog),
};
const FailureDialog = lazyView(async () => (await import("./failure-dialog.tsx")).FailureDialog);
const OfferDialog = lazyView(async () => (await import("./offer-dialog.tsx")).OfferDialog);
const ReviewDialog = lazyView(async () => (await import("./review-dialog.tsx")).ReviewDialog);

export function Dialogs() {
  if (failedOpening.value) return <FailureDialog failure={failedOpening.value} />;
  if (offer.value) return <OfferDialog {...offer.value} />;
  if (review.value) return <ReviewDialog {...review.value} />;
  const Shown = dialog.value && DIALOGS[dialog.value];
  return Shown ? <Shown /> : null;
}
