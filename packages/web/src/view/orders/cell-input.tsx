import { useLayoutEffect, useRef } from "preact/hooks";

interface Props {
  initial: string;
  /** Typing replaces the text. */
  isSelected?: boolean;
  /** Without a value the edit is called off. `step` leads to the next cell, unless the focus has gone elsewhere. */
  onEnd(value: string | undefined, step?: [down: number, right: number]): void;
}

export function CellInput({ initial, isSelected, onEnd }: Props) {
  const input = useRef<HTMLInputElement>(null);
  const hasEnded = useRef(false);
  useLayoutEffect(() => {
    const own = input.current as HTMLInputElement;
    own.value = initial;
    own.focus();
    if (isSelected) own.select();
  }, [initial]);
  const end: Props["onEnd"] = (value, step) => {
    if (hasEnded.current) return;
    hasEnded.current = true;
    onEnd(value, step);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const { key, shiftKey, isComposing } = event;
    const [value, direction] = [input.current?.value, shiftKey ? -1 : 1];
    if (isComposing) return;
    if (key === "Escape") end(undefined, [0, 0]);
    else if (key === "Enter") end(value, [direction, 0]);
    else if (key === "Tab") end(value, [0, direction]);
    else if (key === "ArrowUp" || key === "ArrowDown") end(value, [key === "ArrowUp" ? -1 : 1, 0]);
    else return;
    event.preventDefault();
  };
  return (
    <input ref={input} aria-label="Cell" onKeyDown={onKeyDown} onBlur={(event) => end(event.currentTarget.value)} />
  );
}
