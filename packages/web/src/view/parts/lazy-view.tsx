import { signal } from "@preact/signals";
import type { ComponentChildren, FunctionComponent } from "preact";
import { useEffect } from "preact/hooks";
import { tellFailure } from "../../state/notices.ts";

/** A view whose code is fetched when it is first shown. */
export function lazyView<Props extends object>(
  load: () => Promise<FunctionComponent<Props>>,
): (props: Props) => ComponentChildren {
  const loaded = signal<FunctionComponent<Props> | undefined>();
  return (props) => {
    useEffect(() => {
      load().then(
        (view) => {
          loaded.value = view;
        },
        (error) => tellFailure("The view was not shown", error),
      );
    }, []);
    const View = loaded.value;
    return View ? <View {...props} /> : null;
  };
}
