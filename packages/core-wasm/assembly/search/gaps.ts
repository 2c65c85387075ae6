// Exchanges (see exchange.ts) in which the moved jobs look for idle time instead of taking each other's times.
import { randomBelow } from "../common/random";
import { cheapestEnd, earliestEnd, lastIdealEnd, latestEnd } from "../model/cost";
import { Machine } from "../model/machine";
import { breaksPrecedence } from "./links";
import { ends, firstEndingFrom, idles, line, prices, pushableFrom, Span } from "./span";
import { addJob, addPositions, beginTrial, fitWishes, priceTrial, settleTrial } from "./trial";

const MOST_PUSHED_BACK = 24;

/**
 * Tries the exchange with the moved jobs aiming at their ideal ends, while those that they pass hold their times as far
 * as there is room. With `pushesBack` earlier jobs give way too.
 * Returns as `tryExchange` does.
 */
export function tryExchangeIntoGaps(
  first: i32,
  middle: i32,
  back: i32,
  stop: i32,
  pushesBack: bool,
  threshold: f64,
): f64 {
  if (Machine.hasPrecedence && breaksPrecedence(first, middle, back, stop)) return Infinity;
  const swapping = middle < back;
  const frontMoves = swapping || middle - first <= stop - back;
  const from = pushesBack
    ? pushableFrom(first, ends[stop - 1] - ends[back - 1] - idles[back], MOST_PUSHED_BACK)
    : first;
  beginTrial(from, stop);
  addPositions(from, first, 0);
  if (swapping || !frontMoves) addAiming(back, stop);
  else addPositions(back, stop, 0);
  addPositions(middle, back, 0);
  if (frontMoves) addAiming(first, middle);
  else addPositions(first, middle, 0);
  fitWishes();
  return settleTrial(priceTrial(), threshold);
}

/** Tries the job at `position` within `reach` places of its ideal end, alone or in exchange for the job there. */
export function tryHoming(position: i32, reach: i32, pushesBack: bool, threshold: f64): f64 {
  if (prices[position] === 0) return Infinity;
  const home = max(1, min(Span.count, firstEndingFrom(lastIdealEnd(line[position])) - reach + randomBelow(2 * reach)));
  if (home === position) return Infinity;
  const first = min(home, position);
  const stop = max(home, position) + 1;
  if (randomBelow(2) === 0) return tryExchangeIntoGaps(first, first + 1, stop - 1, stop, pushesBack, threshold);
  const joint = home < position ? position : position + 1;
  return tryExchangeIntoGaps(first, joint, joint, stop, pushesBack, threshold);
}

function addAiming(from: i32, to: i32): void {
  for (let position = from; position < to; position++) {
    const job = line[position];
    addJob(job, cheapestEnd(job, earliestEnd(job), latestEnd(job)));
  }
}
