import { signal } from "@preact/signals";
import type { FunctionComponent } from "preact";
import { useEffect } from "preact/hooks";
import { Empty } from "./parts/empty.tsx";

type Views = typeof import("./further-views.ts");

const views = signal<Views | "failed" | undefined>();

async function fetchViews(): Promise<void> {
  views.value = await import("./further-views.ts").catch(() => "failed" as const);
}

/** A view whose code is fetched when it is first shown. A browser remembers a module that failed until a reload. */
export function onDemand<Name extends keyof Views>(name: Name): Views[Name] {
  const Deferred: FunctionComponent = (props) => {
    useEffect(() => void fetchViews(), []);
    if (views.value === "failed") return <Empty title="This view could not be loaded. Reload the page." />;
    const View = views.value?.[name] as FunctionComponent | undefined;
    return View ? <View {...props} /> : null;
  };
  return Deferred as Views[Name];
}
