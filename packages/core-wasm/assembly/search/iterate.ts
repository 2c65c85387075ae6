// Iterated descent on the loaded span: kick it, descend, and keep the outcome by the rule of annealing.
import { Column } from "../common/column";
import { randomBelow, randomShare } from "../common/random";
import { Work } from "../common/work";
import { Job, Machine } from "../model/machine";
import { descendOnce, wakeAll, wakeJoints } from "./descent";
import { applyExchange } from "./exchange";
import { noteRecord } from "./record";
import { retimeSpan } from "./retime";
import { rotates } from "./rotations";
import { ends, line, SPAN_ROOM, Span, settleSpan } from "./span";
import { isTight } from "./tight";

const NARROWEST_KICK = 6.0;
/** With idle time or constraints a far move is dear to price and rarely the one that is missing. */
const LOOSE_REACH = 48;

/** The span before the last kick, to which it returns if the descent ends above `acceptable`. */
const keptLine = changetype<Column<Job>>(memory.data(4 * SPAN_ROOM, 16));
const keptEnds = changetype<Column<f64>>(memory.data(8 * SPAN_ROOM, 16));
let acceptable = Infinity;
let reach = 0;

export function beginIteration(): void {
  acceptable = Infinity;
  reach = isTight() ? Span.count : LOOSE_REACH;
  wakeAll();
}

/** Judges the span as it is now. */
export function endIteration(): void {
  retimeSpan();
  noteRecord();
  if (Span.total <= acceptable) return;
  memory.copy(line.at(0), keptLine.at(0), 4 * (Span.count + 2));
  memory.copy(ends.at(0), keptEnds.at(0), 8 * (Span.count + 2));
  settleSpan();
}

/** Works until `Work.spent` reaches `stop`. Without `kicking` it returns true as soon as the span is at rest. */
export function iterateSpan(stop: f64, temperature: f64, kicking: bool): bool {
  const positions = Span.count + 2;
  while (Work.spent < stop) {
    if (descendOnce(reach, kicking)) continue;
    endIteration();
    if (!kicking || Span.count < 2) return true;
    acceptable = Span.total - temperature * Math.log(1 - randomShare());
    memory.copy(keptLine.at(0), line.at(0), 4 * positions);
    memory.copy(keptEnds.at(0), ends.at(0), 8 * positions);
    const width = min(Span.count, <i32>(NARROWEST_KICK * ((1.5 * Span.count) / NARROWEST_KICK) ** randomShare()));
    kick(width);
    reach = 2 * width + 10;
    Work.charge(150.0 + 0.2 * positions);
  }
  return false;
}

/** Makes a few random exchanges among `width` neighbouring positions: of blocks under setups, else swaps. */
function kick(width: i32): void {
  const from = 1 + randomBelow(Span.count - width + 1);
  for (let kicks = 2 + randomBelow(rotates() ? 2 : 3); kicks > 0; kicks--) {
    const one = from + randomBelow(width);
    const other = from + randomBelow(width);
    const first = min(one, other);
    const stop = max(one, other) + 1;
    if (stop - first < 2) continue;
    let middle = first + 1;
    let back = stop - 1;
    if (Machine.hasSetups && randomBelow(3) > 0) {
      middle = first + 1 + randomBelow(stop - first - 1);
      // One rotation undoes another, but not an exchange with jobs between.
      back = rotates() && randomBelow(2) === 0 ? middle + randomBelow(stop - middle) : middle;
    }
    // A job put far ahead of its release would open a hole that ruins all that follows.
    if (line[back].release > ends[first]) continue;
    if (applyExchange(first, middle, back, stop, Infinity) < Infinity) wakeJoints(first, middle, back, stop);
  }
  retimeSpan();
}
