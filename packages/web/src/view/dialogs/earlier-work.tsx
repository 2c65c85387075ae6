import { useEffect, useState } from "preact/hooks";
import { tellFailure } from "../../state/notices.ts";
import { openSaved } from "../../state/opening.ts";
import { forgetKinds, knownKinds } from "../../state/profiles.ts";
import { deleteWork, earlierWork, openElsewhere, refreshList, type Saved } from "../../state/storage.ts";
import { countText } from "../../text/numbers.ts";
import { Button } from "../parts/button.tsx";

function aboutOf({ savedAt, isCopy, workId }: Saved): string {
  const time = new Date(savedAt).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
  return [time, isCopy && "a copy", openElsewhere.value.has(workId) && "open in another tab"]
    .filter(Boolean)
    .join(" · ");
}

/** What this browser keeps, and the ways to delete it. */
export function EarlierWork() {
  const [doomed, ask] = useState<Saved[] | undefined>();
  const [kindCount, setKindCount] = useState(0);
  useEffect(() => {
    refreshList();
    knownKinds().then(({ length }) => setKindCount(length));
  }, []);
  const all = earlierWork.value;
  const closed = all.filter(({ workId }) => !openElsewhere.value.has(workId));
  const confirm = (): void => {
    ask(undefined);
    deleteWork(
      ({ workId, savedAt }) => doomed?.some((one) => one.workId === workId && one.savedAt === savedAt) ?? false,
    ).catch((error) => tellFailure("Nothing was deleted", error));
  };
  return (
    <section>
      {all.length > 0 && <h3>Your earlier work in this browser</h3>}
      <ul class="earlier">
        {all.map((saved) => (
          <li key={saved.workId} class={doomed?.some(({ workId }) => workId === saved.workId) ? "is-bad" : undefined}>
            <button type="button" onClick={() => openSaved(saved)}>
              <b>{saved.title}</b> <small>{aboutOf(saved)}</small>
            </button>
            <Button
              label={`Delete ${saved.title}`}
              icon="close"
              look="icon"
              disabled={!closed.includes(saved)}
              onClick={() => ask([saved])}
            />
          </li>
        ))}
      </ul>
      <p class="hint">
        Work stays here until you delete it. The page asks the browser to keep it, but a browser may still clear it, so
        download what must last.
      </p>
      {doomed ? (
        <div class="actions">
          <p role="alert">
            Delete {doomed.length === 1 ? doomed[0].title : `${doomed.length} pieces of work`}? This cannot be undone.
          </p>
          <Button label="Yes, delete" isOnce onClick={confirm} />
          <Button label="No, keep" isOnce takesFocus onClick={() => ask(undefined)} />
        </div>
      ) : (
        <div class="actions">
          {kindCount > 0 && (
            <Button
              label={`Forget the answers for ${countText(kindCount, "export")}`}
              isOnce
              onClick={() => forgetKinds().then(() => setKindCount(0))}
            />
          )}
          {closed.length > 0 && <Button label="Delete the earlier work" isOnce onClick={() => ask(closed)} />}
        </div>
      )}
    </section>
  );
}
