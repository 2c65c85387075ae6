import type { FunctionComponent } from "preact";
import { lazyView } from "./parts/lazy-view.tsx";

type Views = typeof import("./further-views.ts");

export function furtherView<Name extends keyof Views>(name: Name): Views[Name] {
  return lazyView(async () => (await import("./further-views.ts"))[name] as FunctionComponent) as Views[Name];
}
