// Timing by steepest descent: the best set of operations to shift by a given amount is a closure. With halving amounts
// this is exact, in polynomial time, wherever costs are convex and the windows hold no break (Murota 2003). Elsewhere
// it ends at a timing that no such shift improves.
import type { Steps } from "../../engine/method.ts";
import { costQuantum } from "../../model/costs.ts";
import type { Dates } from "../plant/operation-costs.ts";
import { bestClosure } from "./closure.ts";
import type { Network, Windows } from "./network.ts";

const POSITION_WORK = 3e-4;

/** Improves the feasible `starts` in place for the sum of the costs, by shifts of up to `reach` ticks at a time. */
export function* descend(network: Network, starts: Float64Array, windows: Windows, dates: Dates, reach: number): Steps {
  let work = 0;
  for (let amount = 2 ** Math.floor(Math.log2(reach)); amount >= 1; amount /= 2) {
    for (let failures = 0, shift = amount; failures < 2; shift = -shift) {
      failures = (yield* shiftBestSet(network, starts, windows, dates, shift)) ? 0 : failures + 1;
      work += POSITION_WORK * (network.size + 5);
      if (work < 0.5) continue;
      yield work;
      work = 0;
    }
  }
  yield work;
}

function* shiftBestSet(
  network: Network,
  starts: Float64Array,
  { earliest, latest }: Windows,
  dates: Dates,
  shift: number,
): Steps<boolean> {
  const later = shift > 0;
  // Clipped so that all could move at once, which leaves no operation that another blocks outright.
  const shifted = starts.map((start, position) =>
    Math.min(Math.max(start + shift, earliest[position]), latest[position]),
  );
  if (later) network.tighten({ earliest: starts, latest: shifted });
  else network.tighten({ earliest: shifted, latest: starts });
  let magnitude = 0;
  const gains = starts.map((start, position) => {
    const cost = network.costAt(position, start, dates);
    magnitude += Math.abs(cost);
    return shifted[position] === start ? 0 : cost - network.costAt(position, shifted[position], dates);
  });
  if (gains.every((gain) => gain <= 0)) return false;
  const [tails, heads]: number[][] = [[], []];
  network.tails.forEach((tail, arc) => {
    const head = network.heads[arc];
    if (later ? network.reach(arc, shifted[tail]) <= starts[head] : network.reach(arc, starts[tail]) <= shifted[head])
      return;
    tails.push(tail);
    heads.push(head);
  });
  const moves = yield* later
    ? bestClosure(gains.slice(), tails, heads)
    : bestClosure(gains.slice(), heads.reverse(), tails.reverse());
  const gain = gains.reduce((sum, own, position) => sum + moves[position] * own, 0);
  if (gain < costQuantum(network.plant.instance, magnitude) / 4) return false;
  for (let position = 0; position < network.size; position++) if (moves[position]) starts[position] = shifted[position];
  return true;
}
