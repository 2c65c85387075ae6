import { signal } from "@preact/signals";
import type { FunctionComponent } from "preact";
import { useEffect } from "preact/hooks";
import { Empty } from "./parts/empty.tsx";

/** A view whose code is fetched when it is first shown. A browser remembers a module that failed until a reload. */
export function onDemand<Props extends object>(
  load: () => Promise<FunctionComponent<Props>>,
): FunctionComponent<Props> {
  const loaded = signal<FunctionComponent<Props> | "failed" | undefined>();
  return (props) => {
    useEffect(() => {
      load()
        .catch(() => "failed" as const)
        .then((view) => {
          loaded.value = view;
        });
    }, []);
    const View = loaded.value;
    if (View === "failed") return <Empty title="This view could not be loaded. Reload the page." />;
    return View ? <View {...props} /> : <div class="empty" role="status" aria-label="Loading" />;
  };
}
