import type { ComponentChildren } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { Button } from "./button.tsx";

interface Props {
  title: string;
  isWide?: boolean;
  onClose(): void;
  children: ComponentChildren;
}

export function Dialog({ title, isWide, onClose, children }: Props) {
  const own = useRef<HTMLDialogElement>(null);
  const id = useId();
  useLayoutEffect(() => {
    const [element, opener] = [own.current, document.activeElement as HTMLElement | null];
    element?.setAttribute("closedby", "any");
    element?.showModal();
    // What the dialog has opened may have taken the focus.
    return () => queueMicrotask(() => document.activeElement === document.body && opener?.focus());
  }, []);
  return (
    <dialog ref={own} class={isWide ? "wide" : undefined} aria-labelledby={id} onClose={onClose}>
      <div class="heading">
        <h2 id={id}>{title}</h2>
        <Button label="Close" icon="close" look="icon" onClick={onClose} />
      </div>
      {children}
    </dialog>
  );
}
