// A critical operation goes to its best place on another machine: Mastrolilli and Gambardella's k-insertion.

import { larger } from "../../common/numbers";
import { Work } from "../../common/work";
import { ADDED_WORK_SHARE } from "../parameters";
import { Choice } from "./choice";
import { isMachineTabu } from "./memory";
import { cannotReach, Node, Paths, setupBetween } from "./paths";

export function offerSwitches(node: Node): void {
  const operation = node.operation;
  const ready = node.before.end;
  const rest = node.after.tail;
  const closed = node.previous.end + setupBetween(node.previous, node.next) + node.next.tail;
  let steps = 0;
  for (let mode = 0; mode < operation.modeCount; mode++) {
    const machine = operation.machineOf(mode);
    const duration = operation.durationOf(mode);
    const extra = ADDED_WORK_SHARE * (duration - node.duration);
    if (machine === node.machine || larger(closed, ready + duration + rest) + extra > Choice.score) continue;
    const isTabu = isMachineTabu(node, machine);
    let previous = Paths.heads[machine];
    // Passing what ends before the operation is ready costs nothing.
    for (; previous.next.isOperation && previous.next.end < ready; steps++) previous = previous.next;
    for (; ; previous = previous.next, steps += 3) {
      const next = previous.next;
      if (cannotReach(next, node.before)) {
        const start = larger(ready, previous.end + setupBetween(previous, node));
        const estimate = larger(closed, start + duration + larger(rest, setupBetween(node, next) + next.tail));
        Choice.offer(node, previous, duration, isTabu && estimate >= Choice.aspiration ? Infinity : estimate + extra);
        if (next.tail <= rest) break;
      }
      if (!next.isOperation || !cannotReach(node.after, next)) break;
    }
  }
  Work.charge(14.0 * operation.modeCount + 6.0 * steps);
}
