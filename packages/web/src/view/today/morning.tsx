import { useEffect } from "preact/hooks";
import type { Plan } from "../../shared/plan.ts";
import { isTakingExport, showTab } from "../../state/selection.ts";
import { interrupt, startSolving } from "../../state/solving.ts";
import { fillIn, form, replanToday } from "../../state/today.ts";
import { isDropping } from "../page-events.ts";
import { Button } from "../parts/button.tsx";
import { FileButton } from "../parts/fields.tsx";
import { Input, Question } from "./parts.tsx";

/** While the card shows, a drop anywhere is for it. A near miss would else open the export as other work. */
function takeDrops(): () => void {
  const take = (event: DragEvent): void => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    isDropping.value = false;
    fillIn({ files: [...event.dataTransfer.files] });
  };
  addEventListener("drop", take, true);
  isTakingExport.value = true;
  return () => {
    removeEventListener("drop", take, true);
    isTakingExport.value = false;
  };
}

function planAnew(): void {
  interrupt();
  showTab("Plan");
  startSolving({ isAnew: true });
}

export function Morning({ plan }: { plan: Plan }) {
  useEffect(takeDrops, []);
  const { files, now, freeze, moveCost } = form.value;
  return (
    <Question title="Today's export" verb="Replan" ask={replanToday} inputs={[files.length > 0 && files, now, freeze]}>
      <div class="drop-zone">
        <FileButton label="Choose the export" onFiles={(chosen) => fillIn({ files: chosen })} />
        {files.length > 0 ? (
          <p>
            <b>{files.map(({ name }) => name).join(", ")}</b>{" "}
            <Button label="Remove the export" icon="close" look="icon" onClick={() => fillIn({ files: [] })} />
          </p>
        ) : (
          <p>or drop it here. Without one, the orders on the page are planned again from now.</p>
        )}
      </div>
      <p class="hint">The export takes the place of the orders. Your shifts, routings, settings and pins stay.</p>
      <Input
        label="Price of moving an order"
        type="number"
        value={moveCost}
        hint="0"
        onInput={(value) => fillIn({ moveCost: value })}
      />
      <p class="hint">An order gets another time or machine only if that saves more than this.</p>
      {plan.head.replan && (
        <p class="hint">
          Solving keeps the started and frozen work of this plan.{" "}
          <button type="button" class="link" onClick={planAnew}>
            Plan everything anew
          </button>
        </p>
      )}
    </Question>
  );
}
