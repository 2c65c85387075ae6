// Finds constraints `time[to] >= time[from] + length` that cannot all hold.

export interface Lag {
  from: number;
  to: number;
  length: number;
}

/** The search may look at this many lags in all, or at each `LEAST_ROUNDS` times if that is more. */
const BUDGET = 20_000_000;
const LEAST_ROUNDS = 20;

/**
 * A cycle of positive length, in order. This is Bellman and Ford's method with Yen's two sweeps: `rising` lags lead to
 * a higher node and are sorted by `to`, `falling` ones lead to a lower node and are sorted by `from`. A round then
 * follows a path until it has turned twice, however long it is, so few rounds settle most graphs. A cycle that is not
 * found within the budget is missed. O(nodes + lags).
 */
export function positiveCycle<Edge extends Lag>(
  nodeCount: number,
  rising: Edge[],
  falling: Edge[],
): Edge[] | undefined {
  const lags = [...rising, ...falling.toReversed()];
  const times = new Float64Array(nodeCount);
  const causes = new Array<Edge | undefined>(nodeCount).fill(undefined);
  for (let rounds = Math.max(LEAST_ROUNDS, BUDGET / (nodeCount + lags.length)); rounds > 0; rounds--) {
    let isSettled = true;
    for (const lag of lags) {
      if (times[lag.from] + lag.length <= times[lag.to]) continue;
      times[lag.to] = times[lag.from] + lag.length;
      causes[lag.to] = lag;
      isSettled = false;
    }
    if (isSettled) return undefined;
    const cycle = cycleAmong(causes);
    if (cycle) return cycle;
  }
  return undefined;
}

/** `causes` holds the lag that last raised each node. Any cycle of these has a positive length. */
function cycleAmong<Edge extends Lag>(causes: (Edge | undefined)[]): Edge[] | undefined {
  const reachedFrom = new Int32Array(causes.length).fill(-1);
  for (let root = 0; root < causes.length; root++) {
    let node: number | undefined = root;
    for (; node !== undefined && reachedFrom[node] < 0; node = causes[node]?.from) reachedFrom[node] = root;
    if (node === undefined || reachedFrom[node] !== root) continue;
    const cycle = [causes[node] as Edge];
    while (cycle[cycle.length - 1].from !== node) cycle.push(causes[cycle[cycle.length - 1].from] as Edge);
    return cycle.reverse();
  }
  return undefined;
}
