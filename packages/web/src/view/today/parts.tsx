// What the forms of the day share.
import type { ComponentChildren } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { messageOf } from "../../state/notices.ts";
import { capitalised } from "../../text/messages.ts";
import { Button } from "../parts/button.tsx";
import { Fault } from "../parts/fault.tsx";

interface InputProps {
  label: string;
  value: string;
  type?: "text" | "number" | "date" | "time" | "datetime-local";
  hint?: string;
  list?: string;
  onInput(value: string): void;
}

export function Input({ label, value, type = "text", hint, list, onInput }: InputProps) {
  return (
    <label class="field">
      <span>{label}</span>
      <input
        type={type as "text"}
        step={type === "number" ? "any" : undefined}
        value={value}
        placeholder={hint}
        list={list}
        onInput={(event) => onInput(event.currentTarget.value)}
      />
    </label>
  );
}

interface QuestionProps<Answer> {
  title: string;
  /** Of the button. */
  verb: string;
  ask(signal: AbortSignal): Promise<Answer>;
  /** An answer holds while these stay the same. */
  inputs: unknown[];
  children: ComponentChildren;
  show?(answer: Answer): ComponentChildren;
}

/** A card with fields, a button, and then the answer or why there is none. */
export function Question<Answer>({ title, verb, ask, inputs, children, show }: QuestionProps<Answer>) {
  const [outcome, setOutcome] = useState<{ answer?: Answer; error?: string; isBusy?: boolean }>({});
  const running = useRef<AbortController | undefined>(undefined);
  useEffect(
    () => () => {
      running.current?.abort();
      setOutcome({});
    },
    inputs,
  );
  const foot = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (outcome.answer || outcome.error) foot.current?.scrollIntoView({ block: "nearest" });
  }, [outcome]);
  const submit = async (event: Event): Promise<void> => {
    event.preventDefault();
    if (outcome.isBusy) return;
    running.current = new AbortController();
    const { signal } = running.current;
    setOutcome({ isBusy: true });
    const next = await ask(signal).then(
      (answer) => ({ answer }),
      (error) => ({ error: `${capitalised(messageOf(error))}.` }),
    );
    if (!signal.aborted) setOutcome(next);
  };
  return (
    <form class="card panel" aria-label={title} aria-busy={outcome.isBusy ?? false} onSubmit={submit}>
      <div class="heading">
        <h2>{title}</h2>
      </div>
      {children}
      <div class="run">
        {outcome.isBusy && <span class="spinner" />}
        <Button label={verb} look="primary" type="submit" disabled={outcome.isBusy} />
      </div>
      {outcome.error && <Fault message={outcome.error} />}
      <div ref={foot} class="answer" role="status">
        {outcome.answer !== undefined && show?.(outcome.answer)}
      </div>
    </form>
  );
}
