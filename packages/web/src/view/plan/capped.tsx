import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { numberText } from "../../text/numbers.ts";
import { Button } from "../parts/button.tsx";

const PAGE = 100;

/** The first of many rows, and a button for more. A long table would hold up the page at each better plan. */
export function useCapped<Item>(items: Item[]): [shown: Item[], more: ComponentChildren] {
  const [count, setCount] = useState(PAGE);
  const more = items.length > count && (
    <p class="more">
      {numberText(count)} of {numberText(items.length)} <Button label="Show more" onClick={() => setCount(2 * count)} />
    </p>
  );
  return [items.slice(0, count), more];
}
