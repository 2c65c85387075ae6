// Swaps of neighbours in `Jobs.order` and `Jobs.ends`. All other jobs keep their times, so a test takes O(1).
import { clamp } from "../../../common/numbers";
import { Work } from "../../../common/work";
import { isStepOver, Jobs, latenessCost } from "./jobs";

/** Swaps the jobs at `position` and after it if that costs less, at their best in the room that the others leave. */
function trySwap(position: i32): bool {
  const order = Jobs.order;
  const ends = Jobs.ends;
  const leader = order[position + 1];
  const follower = order[position];
  const leaderEnd = (position > 0 ? ends[position - 1] : 0) + Jobs.duration[leader];
  const followerEnd = leaderEnd + Jobs.duration[follower];
  const next = position + 2;
  const room = next < Jobs.count ? ends[next] - Jobs.duration[order[next]] - followerEnd : Infinity;
  const leaderTarget = Jobs.due[leader] - leaderEnd;
  const followerTarget = Jobs.due[follower] - followerEnd;
  let leaderDelay = clamp(leaderTarget, 0, room);
  let followerDelay = clamp(followerTarget, 0, room);
  if (leaderDelay > followerDelay) {
    if (Jobs.earlyWeight[leader] > Jobs.tardyWeight[follower]) followerDelay = leaderDelay;
    else leaderDelay = followerDelay;
  }
  Work.charge(20);
  const before =
    latenessCost(follower, ends[position] - Jobs.due[follower]) +
    latenessCost(leader, ends[position + 1] - Jobs.due[leader]);
  const after =
    latenessCost(leader, leaderDelay - leaderTarget) + latenessCost(follower, followerDelay - followerTarget);
  if (after >= before) return false;
  order[position] = leader;
  order[position + 1] = follower;
  ends[position] = leaderEnd + leaderDelay;
  ends[position + 1] = followerEnd + followerDelay;
  return true;
}

/**
 * Two passes of n - 1 turns each. The first, from the back, moves each job later while that helps; the second, from the
 * front, moves each earlier. Goes on from `turn`, and returns the next turn or -1 at the end.
 */
export function advanceSwaps(turn: i32): i32 {
  const pairs = Jobs.count - 1;
  for (; turn < 2 * pairs; turn++) {
    if (isStepOver()) return turn;
    const direction = turn < pairs ? 1 : -1;
    let position = turn < pairs ? pairs - 1 - turn : turn - pairs;
    while (position >= 0 && position < pairs && trySwap(position)) position += direction;
  }
  return -1;
}
