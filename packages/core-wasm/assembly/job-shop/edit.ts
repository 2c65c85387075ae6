// Changes to the machine orders, and the warm restart of the timing after them. An edit leaves the flows as they were,
// as far as it can, and books what an arc then has too much or too little as its debt. With the forces in balance,
// the cost plus each debt times its flow is a lower bound, which rises to the new optimum as the debts are paid.
import { smaller } from "../common/numbers";
import { Work } from "../common/work";
import { relieve, repay } from "./flow";
import { Arc, addFlow, beginMove, isArc, Network, Node, save, setEnd } from "./network";
import { setupCost, trueLag } from "./shop";

/** A move may touch a node more than once, and stops short of this many touches. */
const MOST_TOUCHES = 4096;
const touched = memory.data(4 * MOST_TOUCHES);
let touchCount = 0;
let debts = new StaticArray<i32>(0);
let debtCount = 0;

export function beginEdit(): void {
  if (debts.length === 0) debts = new StaticArray<i32>(Network.arcCount);
  beginMove();
  touchCount = 0;
  debtCount = 0;
}

export function isEdited(): bool {
  return touchCount > 0;
}

export function hasRoom(): bool {
  return touchCount < MOST_TOUCHES - 64;
}

function touch(node: Node): void {
  if (node.index >= 0) store<Node>(touched + 4 * touchCount++, node);
}

export function moveEnd(node: Node, end: f64): void {
  setEnd(node, end);
  touch(node);
}

function attach(arc: Arc, tail: Node, flow: f64): void {
  Network.cost -= setupCost(arc);
  addFlow(arc, -arc.flow);
  arc.tail = tail;
  addFlow(arc, flow);
  tail.outArc = arc;
  Network.cost += setupCost(arc);
  touch(arc.head);
}

/** Puts the node right after `previous`, on that one's machine. */
export function relink(node: Node, previous: Node, machine: i32): void {
  const left = node.inArc.tail;
  save(left);
  left.outArc = changetype<Arc>(0);
  if (isArc(node.outArc)) attach(node.outArc, left, smaller(node.inArc.flow, node.outArc.flow));
  const onward = previous.outArc;
  const flow = isArc(onward) ? onward.flow : 0;
  attach(node.inArc, previous, flow);
  node.inArc.machine = machine;
  node.outArc = changetype<Arc>(0);
  if (isArc(onward)) attach(onward, node, flow);
  touch(left);
}

function book(arc: Arc): void {
  const lag = trueLag(arc);
  const span = arc.head.end - arc.tail.end;
  const debt = lag > span || arc.flow > 0 ? lag - span : 0;
  if (arc.lag === lag - debt && arc.debt === debt) return;
  save(arc);
  arc.lag = lag - debt;
  arc.debt = debt;
  if (debt !== 0) debts[debtCount++] = changetype<i32>(arc);
}

/** Times the edited orders. It gives up, to be undone, once they have a cycle or must cost more than `limit`. */
export function settle(limit: f64): bool {
  for (let index = 0; index < touchCount; index++) {
    const node = load<Node>(touched + 4 * index);
    book(node.inArc);
    if (isArc(node.outArc)) book(node.outArc);
    for (let slot = node.arcsFrom; slot < node.arcsTo; slot += 4) book(load<Arc>(slot));
  }
  Work.charge(60.0 * touchCount);
  for (let index = 0; index < touchCount; ) if (!relieve(load<Node>(touched + 4 * index))) index++;
  while (true) {
    let bound = Network.cost;
    let largest: f64 = 0;
    let chosen = changetype<Arc>(0);
    for (let index = debtCount - 1; index >= 0; index--) {
      const arc = changetype<Arc>(debts[index]);
      const urgency = arc.debt > 0 ? arc.debt : -1e-3 * arc.debt;
      bound += arc.flow * arc.debt;
      if (urgency === 0) debts[index] = debts[--debtCount];
      if (urgency <= largest) continue;
      largest = urgency;
      chosen = arc;
    }
    Work.charge(20 + 4.0 * debtCount);
    if (bound > limit) return false;
    if (largest === 0) return true;
    if (!repay(chosen)) return false;
  }
}
