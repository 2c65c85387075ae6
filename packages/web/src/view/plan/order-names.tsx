import { useState } from "preact/hooks";
import { selectJob } from "../../state/selection.ts";
import { shownPlan } from "../../state/solving.ts";
import { numberText } from "../../text/numbers.ts";

const MOST_NAMED = 24;

/** An order that the plan holds can be selected. */
export function OrderName({ id }: { id: string }) {
  const job = shownPlan.value?.chart.jobs.ids.indexOf(id) ?? -1;
  return job < 0 ? (
    <span>{id}</span>
  ) : (
    <button type="button" onClick={() => selectJob(job)}>
      {id}
    </button>
  );
}

/** A row of a `dl`, or nothing without orders. */
export function OrderNames({ title, ids = [], isPlain }: { title: string; ids?: string[]; isPlain?: boolean }) {
  const [most, setMost] = useState(MOST_NAMED);
  if (ids.length === 0) return null;
  return (
    <div>
      <dt>
        {title} <small>{numberText(ids.length)}</small>
      </dt>
      <dd>
        {ids.slice(0, most).map((id) => (isPlain ? <span key={id}>{id}</span> : <OrderName key={id} id={id} />))}
        {ids.length > most && (
          <button type="button" onClick={() => setMost(Infinity)}>
            and {numberText(ids.length - most)} more
          </button>
        )}
      </dd>
    </div>
  );
}
