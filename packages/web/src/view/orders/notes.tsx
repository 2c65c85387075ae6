import { capitalised, inPageWords } from "../../text/messages.ts";

/** A note on a table begins with the table's place. */
export function Notes({ texts, areDoubts }: { texts: string[]; areDoubts?: boolean }) {
  return (
    <ul class={areDoubts ? "notes doubts" : "notes"}>
      {texts.map(inPageWords).map((text) => {
        const [, place, rest] = /^([^:]+?, sheet ".*?"|[^:;"]+?): (.*)$/s.exec(text) ?? [];
        return (
          <li key={text}>
            {place && <b>{place.includes(".") ? place : capitalised(place)}</b>} {capitalised(rest ?? text)}.
          </li>
        );
      })}
    </ul>
  );
}
