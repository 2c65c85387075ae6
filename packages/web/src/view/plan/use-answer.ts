import { useEffect, useState } from "preact/hooks";
import { messageOf } from "../../state/notices.ts";

export interface Answer<Value> {
  value?: Value;
  error?: string;
}

/** Asks again when `inputs` change, one question at a time, and meanwhile keeps the last answer. */
export function useAnswer<Value>(ask: () => Promise<Value>, inputs: unknown[]): Answer<Value> {
  const [answer, setAnswer] = useState<Answer<Value>>({});
  const [queue] = useState({ last: Promise.resolve() });
  useEffect(() => {
    let isWanted = true;
    queue.last = queue.last.then(async () => {
      if (!isWanted) return;
      setAnswer(
        await ask().then(
          (value) => ({ value }),
          (error) => ({ error: messageOf(error) }),
        ),
      );
    });
    return () => {
      isWanted = false;
    };
  }, inputs);
  return answer;
}
