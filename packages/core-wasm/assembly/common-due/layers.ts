// The network of V-shaped schedules. A path runs through time and through a list of layers, one for each job and role,
// in the order in which they would run; at each it either runs that job or passes it by. So it may give a job several
// roles or none. Jobs whose role is settled are merged into blocks that cannot be passed by.
import { Work } from "../common/work";

export const SETTLED = -1;

@unmanaged
export class Layer {
  /** Ending at t costs `base + slope * t`. */
  base: f64;
  slope: f64;
  /** How often the recent paths have run it. */
  share: f64;
  /** An index into the open jobs, or SETTLED. */
  job: i32;
  role: i32;
  length: i32;
  /** The times at which it may end, and those at which a path may stand after this layer. */
  firstEnd: i32;
  lastEnd: i32;
  from: i32;
  to: i32;
  /** The address of the least cost of reaching time 0 after this layer; valid only for times in `from..to`. */
  row: usize;
  /** Whether the last path ran it. */
  taken: bool;
}

const LAYER_BYTES: usize = 64;

/** Layer 0 is settled and is the source: a path may begin with it at any of its times. */
export class Layers {
  count: i32 = 0;
  private records: StaticArray<f64>;

  constructor(capacity: i32) {
    this.records = new StaticArray<f64>((capacity + 1) * (<i32>LAYER_BYTES / 8));
  }

  @inline
  at(index: i32): Layer {
    return changetype<Layer>(changetype<usize>(this.records) + <usize>index * LAYER_BYTES);
  }

  /** Takes in the layer that has been written at `count`, as a part of the one before where both are settled. */
  accept(): void {
    const layer = this.at(this.count);
    if (this.count === 0 || layer.job !== SETTLED || this.at(this.count - 1).job !== SETTLED) {
      this.count++;
      return;
    }
    const block = this.at(this.count - 1);
    block.base += layer.base - block.slope * layer.length;
    block.slope += layer.slope;
    block.length += layer.length;
    block.firstEnd = max(max(block.firstEnd, block.from) + layer.length, layer.firstEnd);
    block.lastEnd = min(min(block.lastEnd, block.to) + layer.length, layer.lastEnd);
    block.from = layer.from;
    block.to = layer.to;
  }

  /** Becomes `source`, which may be itself, without the roles that `masks` rule out. */
  reduceFrom(source: Layers, masks: StaticArray<i32>): void {
    const count = source.count;
    this.count = 0;
    for (let index = 0; index < count; index++) {
      const old = source.at(index);
      if (old.job !== SETTLED && (masks[old.job] & (1 << old.role)) === 0) {
        const previous = this.at(this.count - 1);
        previous.from = max(previous.from, old.from);
        previous.to = min(previous.to, old.to);
        continue;
      }
      const layer = this.at(this.count);
      for (let byte: usize = 0; byte < LAYER_BYTES; byte += 16) {
        v128.store(changetype<usize>(layer) + byte, v128.load(changetype<usize>(old) + byte));
      }
      if (layer.job !== SETTLED && masks[layer.job] === 1 << layer.role) layer.job = SETTLED;
      this.accept();
    }
    Work.charge(12.0 * count);
  }

  /** Narrows the times to the hull of those that paths reach from both ends. Returns false if there is no path. */
  narrow(): bool {
    Work.charge(12.0 * this.count);
    const source = this.at(0);
    if (!restrict(source, source.firstEnd, source.lastEnd)) return false;
    for (let index = 1; index < this.count; index++) {
      const previous = this.at(index - 1);
      const layer = this.at(index);
      layer.firstEnd = max(layer.firstEnd, max(layer.from, previous.from + layer.length));
      layer.lastEnd = min(layer.lastEnd, min(layer.to, previous.to + layer.length));
      if (!restrictAcross(layer, layer, previous, 0)) return false;
    }
    for (let index = this.count - 1; index > 0; index--) {
      const layer = this.at(index);
      layer.firstEnd = max(layer.firstEnd, layer.from);
      layer.lastEnd = min(layer.lastEnd, layer.to);
      if (!restrictAcross(this.at(index - 1), layer, layer, layer.length)) return false;
    }
    return true;
  }

  stateCount(): f64 {
    let states = 0.0;
    for (let index = 0; index < this.count; index++) states += this.at(index).to - this.at(index).from + 1;
    return states;
  }
}

function restrict(layer: Layer, from: i32, to: i32): bool {
  layer.from = max(layer.from, from);
  layer.to = min(layer.to, to);
  return layer.from <= layer.to;
}

/** Restricts `target` to the ends of `crossed` less `shift`, and to the times of `other` where it can be passed by. */
function restrictAcross(target: Layer, crossed: Layer, other: Layer, shift: i32): bool {
  const runs = crossed.firstEnd <= crossed.lastEnd;
  if (crossed.job === SETTLED) return runs && restrict(target, crossed.firstEnd - shift, crossed.lastEnd - shift);
  if (!runs) return restrict(target, other.from, other.to);
  return restrict(target, min(other.from, crossed.firstEnd - shift), max(other.to, crossed.lastEnd - shift));
}
