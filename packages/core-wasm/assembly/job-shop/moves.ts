// Random moves. Only an arc with flow holds the cost up, so most moves begin at one.
import { larger, smaller } from "../common/numbers";
import { randomBelow, randomShare } from "../common/random";
import { Work } from "../common/work";
import { hasRoom, moveEnd, relink } from "./edit";
import { isArc, Network, Node, nodeAt } from "./network";
import { machineHead, Shop, trueLag } from "./shop";

/** Those that an operation jumps over make room for it at once, if they are no more than this. */
const MOST_PACKED = 8;

/** Shares of the moves: from any arc; with a change of machine; over one more operation; dragging a job along;
 * with setups, of a batch. */
const BLIND_SHARE: f64 = 0.05;
const TRANSFER_SHARE: f64 = 0.4;
const FURTHER_SHARE: f64 = 0.25;
const DRAG_SHARE: f64 = 0.4;
const BATCH_SHARE: f64 = 0.25;

/** Shares of the moves of whole jobs. */
const OVERTAKE_SHARE: f64 = 0.12;
const EXCHANGE_SHARE: f64 = 0.03;
const SHIFT_SHARE: f64 = 0.06;

function middleOf(node: Node): f64 {
  return node.end - 0.5 * node.duration;
}

function isFirst(node: Node): bool {
  return node.index === Shop.operationStart[node.job];
}

function isLast(node: Node): bool {
  return node.index + 1 === Shop.operationStart[node.job + 1];
}

/** Moves the node before `first`, which is earlier on its machine. */
function jumpEarlier(node: Node, first: Node): void {
  const last = node.inArc.tail;
  const end = first.end - trueLag(first.inArc);
  relink(node, first.inArc.tail, node.inArc.machine);
  moveEnd(node, end + trueLag(node.inArc));
  for (let before = node, count = 0; before !== last && count < MOST_PACKED; count++) {
    const arc = before.outArc;
    moveEnd(arc.head, larger(arc.head.end, before.end + trueLag(arc)));
    before = arc.head;
  }
}

function jumpLater(node: Node, last: Node): void {
  const first = node.outArc.head;
  relink(node, last, node.inArc.machine);
  moveEnd(node, last.end);
  for (let after = node, count = 0; after !== first && count < MOST_PACKED; count++) {
    const arc = after.inArc;
    moveEnd(arc.tail, smaller(arc.tail.end, after.end - trueLag(arc)));
    after = arc.tail;
  }
}

/** Gives the node the place on its machine that suits this middle. */
function aimAt(node: Node, middle: f64): void {
  if (!hasRoom()) return;
  let other = node;
  while (other.inArc.tail.index >= 0 && middleOf(other.inArc.tail) > middle) other = other.inArc.tail;
  if (other !== node) {
    jumpEarlier(node, other);
    return;
  }
  while (isArc(other.outArc) && middleOf(other.outArc.head) < middle) other = other.outArc.head;
  if (other !== node) jumpLater(node, other);
}

/** The job's other operations get out of the node's way, passing others on their machines. */
function dragJob(node: Node): void {
  let start = node.end - node.duration;
  let end = node.end;
  for (let own = node; !isFirst(own) && nodeAt(own.index - 1).end > start; ) {
    own = nodeAt(own.index - 1);
    start -= own.duration;
    aimAt(own, start + 0.5 * own.duration);
  }
  for (let own = node; !isLast(own) && nodeAt(own.index + 1).end - nodeAt(own.index + 1).duration < end; ) {
    own = nodeAt(own.index + 1);
    end += own.duration;
    aimAt(own, end - 0.5 * own.duration);
  }
}

function shiftJob(job: i32, shift: f64): void {
  for (let index = Shop.operationStart[job]; index < Shop.operationStart[job + 1]; index++) {
    aimAt(nodeAt(index), middleOf(nodeAt(index)) + shift);
  }
}

/** On every machine where the two jobs meet, `ahead` goes first. */
function overtake(ahead: i32, behind: i32, movesAhead: bool): void {
  const job = movesAhead ? ahead : behind;
  for (let index = Shop.operationStart[job]; index < Shop.operationStart[job + 1] && hasRoom(); index++) {
    const node = nodeAt(index);
    let other = node;
    for (let count = 0; count < MOST_PACKED; count++) {
      if (movesAhead ? other.inArc.tail.index < 0 : !isArc(other.outArc)) break;
      other = movesAhead ? other.inArc.tail : other.outArc.head;
      if (other.job !== (movesAhead ? behind : ahead)) continue;
      if (movesAhead) jumpEarlier(node, other);
      else jumpLater(node, other);
      break;
    }
  }
}

/** The two jobs trade times: each operation aims at the middle of the one at the same share of the other job. */
function exchangeJobs(one: i32, other: i32): void {
  const first = Shop.operationStart[one];
  const otherFirst = Shop.operationStart[other];
  const count = min(Shop.operationStart[one + 1] - first, Shop.operationStart[other + 1] - otherFirst);
  for (let step = 0; step < count; step++) {
    const middle = middleOf(nodeAt(first + step));
    aimAt(nodeAt(first + step), middleOf(nodeAt(otherFirst + step)));
    aimAt(nodeAt(otherFirst + step), middle);
  }
}

/** To one of its other machines, at about the same time. Returns the operation before it there. */
function transfer(node: Node, option: i32, middle: f64): Node {
  const machine = Shop.optionMachine[option];
  let previous = machineHead(machine);
  while (isArc(previous.outArc) && middleOf(previous.outArc.head) < middle) {
    previous = previous.outArc.head;
    Work.charge(3);
  }
  relink(node, previous, machine);
  node.duration = Shop.optionDuration[option];
  return previous;
}

function changeMachine(node: Node): void {
  const from = Shop.optionStart[node.index];
  const option = from + randomBelow(Shop.optionStart[node.index + 1] - from);
  const machine = node.inArc.machine;
  if (Shop.optionMachine[option] === machine) return;
  const middle = middleOf(node);
  const previous = transfer(node, option, middle + (2 * randomShare() - 1) * node.duration);
  if (randomBelow(2) === 0) return;
  const other = randomBelow(2) === 0 && isArc(node.outArc) ? node.outArc.head : previous;
  if (other.index < 0) return;
  const isExchange = randomBelow(2) === 0;
  const otherFrom = Shop.optionStart[other.index];
  const count = Shop.optionStart[other.index + 1] - otherFrom;
  for (let step = 0, offset = randomBelow(count); step < count; step++) {
    const choice = otherFrom + ((offset + step) % count);
    const chosen = Shop.optionMachine[choice];
    if (isExchange ? chosen !== machine : chosen === other.inArc.machine) continue;
    transfer(other, choice, isExchange ? middle : middleOf(other));
    return;
  }
}

/** The node and some of its family that follow it join the nearest others of the family in one direction. */
function joinBatch(node: Node, isEarlier: bool): void {
  let own = node;
  let far = node;
  let hasLeft = false;
  for (let count = 0; count < 2 * MOST_PACKED; count++) {
    if (isEarlier ? far.inArc.tail.index < 0 : !isArc(far.outArc)) break;
    const next = isEarlier ? far.inArc.tail : far.outArc.head;
    if (
      hasLeft &&
      (next.setupClass === node.setupClass || (next.setupClass !== far.setupClass && randomBelow(3) === 0))
    )
      break;
    hasLeft = hasLeft || next.setupClass !== node.setupClass;
    if (!hasLeft) own = next;
    far = next;
  }
  const drags = randomShare() < DRAG_SHARE;
  for (let count = 0; hasLeft && count < MOST_PACKED && hasRoom(); count++) {
    const next = isEarlier ? (isArc(own.outArc) ? own.outArc.head : far) : own.inArc.tail;
    if (isEarlier) jumpEarlier(own, far);
    else jumpLater(own, far);
    if (next === far || next.index < 0 || next.setupClass !== node.setupClass || randomBelow(5) === 0) break;
    own = next;
  }
  if (drags && hasLeft) dragJob(own);
}

/** An operation that presses on the one before it, if one is soon found. A setup cost needs no flow to matter. */
function pickNode(): Node {
  let node = nodeAt(randomBelow(Network.operationCount));
  if (randomShare() < (Shop.hasSetupCosts ? 0.5 : BLIND_SHARE)) return node;
  for (let tries = 0; tries < 20 && node.inArc.flow === 0; tries++) node = nodeAt(randomBelow(Network.operationCount));
  return node;
}

/** It may change nothing. */
export function makeMove(): void {
  let node = pickNode();
  if (Shop.optionStart[node.index + 1] - Shop.optionStart[node.index] > 1 && randomShare() < TRANSFER_SHARE) {
    changeMachine(node);
    return;
  }
  if ((Shop.hasSetupTimes || Shop.hasSetupCosts) && randomShare() < BATCH_SHARE) {
    joinBatch(node, randomBelow(2) === 0);
    return;
  }
  let before = node.inArc.tail;
  if (before.index < 0) {
    if (!isArc(node.outArc)) return;
    before = node;
    node = node.outArc.head;
  }
  const isEarlier = randomBelow(2) === 0;
  while (randomShare() < FURTHER_SHARE) {
    if (isEarlier && before.inArc.tail.index >= 0) before = before.inArc.tail;
    if (!isEarlier && isArc(node.outArc)) node = node.outArc.head;
  }
  if (before.job === node.job) return;
  const kind = randomShare();
  if (kind < OVERTAKE_SHARE) overtake(node.job, before.job, isEarlier);
  else if (kind < OVERTAKE_SHARE + EXCHANGE_SHARE) exchangeJobs(node.job, before.job);
  else if (kind < OVERTAKE_SHARE + EXCHANGE_SHARE + SHIFT_SHARE) {
    const shift = node.end - before.end + before.duration;
    shiftJob(isEarlier ? node.job : before.job, isEarlier ? -shift : shift);
  } else {
    if (isEarlier) jumpEarlier(node, before);
    else jumpLater(before, node);
    if (randomShare() < DRAG_SHARE) dragJob(node);
    if (randomShare() < DRAG_SHARE) dragJob(before);
  }
}
