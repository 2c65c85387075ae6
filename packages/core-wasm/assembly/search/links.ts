import { Links, Machine } from "../model/machine";
import { line, Span } from "./span";

/** Whether a job in the positions `from..to` has a link to one in `low..high`. */
function isLinked(links: Links, from: i32, to: i32, low: i32, high: i32): bool {
  for (let position = from; position < to; position++) {
    const job = line[position].index;
    for (let link = links.start[job]; link < links.start[job + 1]; link++) {
      const place = Span.places[links.jobs[link]];
      if (place >= low && place < high) return true;
    }
  }
  return false;
}

/** Whether the exchange (see exchange.ts) would put a job before a predecessor. It looks from the shorter side. */
export function breaksPrecedence(first: i32, middle: i32, back: i32, stop: i32): bool {
  if (middle - first <= stop - back) {
    return (
      isLinked(Machine.successors, first, middle, middle, stop) ||
      (middle < back && isLinked(Machine.predecessors, back, stop, middle, back))
    );
  }
  return (
    isLinked(Machine.predecessors, back, stop, first, back) ||
    (middle < back && isLinked(Machine.successors, first, middle, middle, back))
  );
}
