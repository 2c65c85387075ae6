import { EXAMPLE_GROUPS } from "../../shared/examples.ts";
import { openExample } from "../../state/opening.ts";
import { showDialog } from "../../state/selection.ts";
import { Dialog } from "../parts/dialog.tsx";

export function ExamplesDialog() {
  return (
    <Dialog title="Examples" isWide onClose={() => showDialog()}>
      {Object.entries(EXAMPLE_GROUPS).map(([group, examples]) => (
        <section key={group}>
          <h3>{group}</h3>
          <div class="tiles">
            {examples.map((example) => (
              <button key={example.id} type="button" onClick={() => openExample(example)}>
                <b>{example.title}</b> <small>{example.about}</small>
              </button>
            ))}
          </div>
        </section>
      ))}
    </Dialog>
  );
}
