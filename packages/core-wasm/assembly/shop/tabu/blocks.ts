// Moves within a critical block, the neighbourhood known as N7. An operation goes to the block's front or back, and
// those at the front and the back go anywhere into it. With changeovers any move may gain.
// The estimate is the longest path through the operations that change places, in O(1) for each further place.
import { larger } from "../../common/numbers";
import { Work } from "../../common/work";
import { Shop } from "../model/shop";
import { Choice } from "./choice";
import { isOrderTabu } from "./memory";
import { cannotReach, Node, setupBetween } from "./paths";

/** An operation inside a block passes at most this many others. */
const MOST_PASSED = 24;

/** The loops are compiled once for each of these, so that a plain job shop pays nothing for changeovers. */
type WithSetups = f64;
type WithoutSetups = i32;

function plusSetup<Kind>(time: f64, previous: Node, next: Node): f64 {
  return isFloat<Kind>() ? time + setupBetween(previous, next) : time;
}

/** Moves at the front of a block that starts the path, or at the back of one that ends it, cannot gain. */
export function offerBlockMoves(first: Node, last: Node, atFront: bool, atBack: bool): void {
  if (Shop.hasSetupTimes) offerAll<WithSetups>(first, last, atFront, atBack);
  else offerAll<WithoutSetups>(first, last, atFront, atBack);
}

function offerAll<Kind>(first: Node, last: Node, atFront: bool, atBack: bool): void {
  for (let node = first; ; node = node.next) {
    const goesAnywhere = isFloat<Kind>() || (node === first && atFront) || (node === last && atBack);
    if (node !== last && (atBack || goesAnywhere)) offerLater<Kind>(node, last, goesAnywhere);
    if (node !== first && (atFront || goesAnywhere)) offerEarlier<Kind>(node, first, goesAnywhere);
    if (node === last) return;
  }
}

function offerLater<Kind>(node: Node, last: Node, goesAnywhere: bool): void {
  let passed = node.previous;
  let end = passed.end;
  let longest = -Infinity;
  let isTabu = false;
  let steps = 0;
  for (let other = node.next; passed !== last && (goesAnywhere || steps < MOST_PASSED); other = other.next, steps++) {
    if (!cannotReach(node.after, other)) break;
    end = larger(other.before.end, plusSetup<Kind>(end, passed, other)) + other.duration;
    longest = larger(longest, end + other.after.tail);
    isTabu = isTabu || isOrderTabu(other, node);
    passed = other;
    if (!goesAnywhere && other !== last) continue;
    const start = larger(node.before.end, plusSetup<Kind>(end, other, node));
    const rest = larger(node.after.tail, plusSetup<Kind>(other.next.tail, node, other.next));
    const estimate = larger(longest, start + node.duration + rest);
    Choice.offer(node, other, node.duration, isTabu && estimate >= Choice.aspiration ? Infinity : estimate);
  }
  Work.charge(15.0 + 14.0 * steps);
}

function offerEarlier<Kind>(node: Node, first: Node, goesAnywhere: bool): void {
  let passed = node.next;
  let tail = passed.tail;
  let longest = -Infinity;
  let isTabu = false;
  let steps = 0;
  for (
    let other = node.previous;
    passed !== first && (goesAnywhere || steps < MOST_PASSED);
    other = other.previous, steps++
  ) {
    if (!cannotReach(other, node.before)) break;
    tail = larger(other.after.tail, plusSetup<Kind>(tail, other, passed)) + other.duration;
    longest = larger(longest, other.before.end + tail);
    isTabu = isTabu || isOrderTabu(node, other);
    passed = other;
    if (!goesAnywhere && other !== first) continue;
    const start = larger(node.before.end, plusSetup<Kind>(other.previous.end, other.previous, node));
    const rest = larger(node.after.tail, plusSetup<Kind>(tail, node, other));
    const estimate = larger(longest, start + node.duration + rest);
    Choice.offer(node, other.previous, node.duration, isTabu && estimate >= Choice.aspiration ? Infinity : estimate);
  }
  Work.charge(15.0 + 14.0 * steps);
}
