// The local search: for each position in turn, the best insertion or swap with the nearest third of the jobs.
import { Machine } from "../../model/machine";
import { isGain, move, moveChange, stepIsOver, swap, swapChange } from "../parts/no-idle/order";

let swaps = false;
let position = 0;
/** The partners go by the offsets -1, 1, -2, 2 and so on. */
let offset = 0;
let tried = 0;
let bestPartner = 0;
let bestChange: f64 = 0;

function visit(next: i32): void {
  position = next;
  offset = 0;
  tried = 0;
  bestChange = 0;
}

/** Where the job stands once it is put in front of the one at `partner`. */
function inFrontOf(partner: i32): i32 {
  return partner > position ? partner - 1 : partner;
}

export function beginPass(swapping: bool): void {
  swaps = swapping;
  visit(1);
}

/** Returns whether the pass has ended. */
export function advancePass(): bool {
  const count = Machine.jobCount;
  const partners = min(count - 1, max(1, count / 3));
  while (position <= count) {
    while (tried < partners) {
      if (stepIsOver()) return false;
      offset = offset < 0 ? -offset : -offset - 1;
      const partner = position + offset;
      if (partner < 1 || partner > count) continue;
      tried++;
      const change = swaps
        ? swapChange(min(position, partner), max(position, partner))
        : moveChange(position, inFrontOf(partner));
      if (change < bestChange) {
        bestChange = change;
        bestPartner = partner;
      }
    }
    if (isGain(bestChange)) {
      if (swaps) swap(min(position, bestPartner), max(position, bestPartner), bestChange);
      else move(position, inFrontOf(bestPartner), bestChange);
    }
    visit(position + 1);
  }
  return true;
}
