import { type Signal, useSignal } from "@preact/signals";
import type { RefObject } from "preact";
import { useLayoutEffect } from "preact/hooks";

/** The inner size of an element, as it changes. */
export function useSize(element: RefObject<HTMLElement | null>): Signal<{ width: number; height: number }> {
  const size = useSignal({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const own = element.current as HTMLElement;
    const measure = (): void => {
      size.value = { width: own.clientWidth, height: own.clientHeight };
    };
    const observer = new ResizeObserver(measure);
    observer.observe(own);
    measure();
    return () => observer.disconnect();
  }, [element, size]);
  return size;
}
