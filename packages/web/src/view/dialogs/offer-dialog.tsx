import { addInputs, type Offer, offer } from "../../state/adding.ts";
import { work } from "../../state/history.ts";
import { ROLE_LABELS } from "../../text/roles.ts";
import { Button } from "../parts/button.tsx";
import { Dialog } from "../parts/dialog.tsx";

const LIST = new Intl.ListFormat("en-GB");

function close(): void {
  offer.value = undefined;
}

export function OfferDialog({ inputs, roles, clashes, openInstead }: Offer) {
  const title = work.value?.reading.name || work.value?.source.title;
  return (
    <Dialog title={`Add to ${title}?`} onClose={close}>
      {roles && (
        <p>
          {LIST.format(inputs.map(({ name }) => name))} {inputs.length === 1 ? "seems" : "seem"} to hold{" "}
          {LIST.format(roles.map((role) => ROLE_LABELS[role]))}, and no orders.
        </p>
      )}
      {clashes.length > 0 && (
        <p>
          You have {LIST.format(clashes)} already. Replacing it also replaces your edits there; Undo brings them back.
        </p>
      )}
      <div class="actions">
        {openInstead ? (
          <Button label="Open as orders" onClick={openInstead} />
        ) : (
          <Button label="Cancel" onClick={close} />
        )}
        {clashes.length > 0 && <Button label="Replace it" onClick={() => addInputs(inputs, true)} />}
        <Button label={clashes.length > 0 ? "Keep both" : "Add"} look="primary" onClick={() => addInputs(inputs)} />
      </div>
    </Dialog>
  );
}
