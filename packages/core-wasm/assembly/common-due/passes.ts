// Shortest paths through the layers, in O(states).
import { smaller } from "../common/numbers";
import { Work } from "../common/work";
import { Core } from "./core";
import { Layer, Layers, SETTLED } from "./layers";

let rows = new StaticArray<f64>(0);
/** The least costs from each time to the end, after and before the layer at hand. */
let ahead = new StaticArray<f64>(0);
let behind = new StaticArray<f64>(0);
let states = 0.0;

function entry(row: usize, time: i32): usize {
  return row + ((<usize>time) << 3);
}

function valueAt(row: usize, time: i32): f64 {
  return load<f64>(entry(row, time));
}

/** Gives each layer its row. Rows are followed by a spare entry, as they are written in pairs. */
export function layOutRows(layers: Layers): void {
  states = layers.stateCount();
  if (rows.length < <i32>states + layers.count) rows = new StaticArray<f64>(<i32>states + layers.count);
  let address = changetype<usize>(rows);
  let widest = 0;
  for (let index = 0; index < layers.count; index++) {
    const layer = layers.at(index);
    layer.row = entry(address, -layer.from);
    address = entry(address, layer.to - layer.from + 2);
    widest = max(widest, layer.to - layer.from + 2);
  }
  if (ahead.length >= widest) return;
  ahead = new StaticArray<f64>(widest);
  behind = new StaticArray<f64>(widest);
}

function baseOf(layer: Layer): f64 {
  return layer.job === SETTLED ? layer.base : layer.base - Core.multipliers[layer.job];
}

/** Fills `from..to` of a row with the entries of `source` for `sourceFrom..sourceTo`, and Infinity elsewhere. */
function passBy(row: usize, from: i32, to: i32, source: usize, sourceFrom: i32, sourceTo: i32): void {
  const first = min(max(from, sourceFrom), to + 1);
  const last = max(min(to, sourceTo), first - 1);
  const none = f64x2.splat(Infinity);
  for (let time = from; time < first; time += 2) v128.store(entry(row, time), none);
  for (let time = first; time <= last; time += 2) v128.store(entry(row, time), v128.load(entry(source, time)));
  for (let time = last + 1; time <= to; time += 2) v128.store(entry(row, time), none);
}

function relax(layer: Layer, previous: Layer): void {
  const row = layer.row;
  passBy(row, layer.from, layer.to, previous.row, previous.from, layer.job === SETTLED ? -1 : previous.to);
  const source = entry(previous.row, -layer.length);
  const last = min(layer.lastEnd, previous.to + layer.length);
  const base = baseOf(layer);
  let time = max(layer.firstEnd, previous.from + layer.length);
  const bases = f64x2.splat(base);
  const slopes = f64x2.splat(layer.slope);
  for (let times = f64x2(time, time + 1); time < last; time += 2, times = f64x2.add(times, f64x2.splat(2))) {
    const run = f64x2.add(v128.load(entry(source, time)), f64x2.add(bases, f64x2.mul(slopes, times)));
    v128.store(entry(row, time), f64x2.pmin(v128.load(entry(row, time)), run));
  }
  if (time !== last) return;
  store<f64>(entry(row, time), smaller(valueAt(row, time), valueAt(source, time) + (base + layer.slope * time)));
}

export class Path {
  static start: i32 = 0;
}

/** The cost of the shortest path, or Infinity. It marks the layers that it runs. The layers must be narrowed. */
export function shortestPath(layers: Layers): f64 {
  const source = layers.at(0);
  for (let time = source.from; time <= source.to; time++) {
    store<f64>(entry(source.row, time), source.base + source.slope * time);
  }
  for (let index = 1; index < layers.count; index++) relax(layers.at(index), layers.at(index - 1));
  Work.charge(0.9 * states + 35.0 * layers.count);

  const sink = layers.at(layers.count - 1);
  let time = sink.from;
  for (let other = time + 1; other <= sink.to; other++)
    if (valueAt(sink.row, other) < valueAt(sink.row, time)) time = other;
  const cost = valueAt(sink.row, time);
  for (let index = layers.count - 1; index > 0 && cost < Infinity; index--) {
    const layer = layers.at(index);
    const previous = layers.at(index - 1);
    const mayPass = layer.job !== SETTLED && time >= previous.from && time <= previous.to;
    layer.taken = !mayPass || valueAt(previous.row, time) !== valueAt(layer.row, time);
    if (layer.taken) time -= layer.length;
  }
  Path.start = time - source.length;
  return cost;
}

/**
 * Follows `shortestPath`. Drops the times and roles through which every path costs more than `limit`, and settles a
 * role that no cheaper path passes by. The layers must then be reduced.
 */
export function prunePaths(layers: Layers, limit: f64): void {
  const sink = layers.at(layers.count - 1);
  ahead.fill(0, 0, sink.to - sink.from + 1);
  for (let index = layers.count - 1; index > 0; index--) {
    const layer = layers.at(index);
    const previous = layers.at(index - 1);
    const after = entry(changetype<usize>(ahead), -layer.from);
    const before = entry(changetype<usize>(behind), -previous.from);
    trim(layer, after, limit);
    passBy(before, previous.from, previous.to, after, layer.from, layer.job === SETTLED ? -1 : layer.to);
    let passable = false;
    for (let time = previous.from; time <= previous.to && !passable; time++) {
      passable = valueAt(previous.row, time) + valueAt(before, time) <= limit;
    }
    const base = baseOf(layer);
    const first = max(max(layer.firstEnd, layer.from), previous.from + layer.length);
    const last = min(min(layer.lastEnd, layer.to), previous.to + layer.length);
    layer.firstEnd = last + 1;
    layer.lastEnd = first - 1;
    for (let time = first; time <= last; time++) {
      const start = time - layer.length;
      const rest = base + layer.slope * time + valueAt(after, time);
      if (valueAt(previous.row, start) + rest > limit) continue;
      store<f64>(entry(before, start), smaller(valueAt(before, start), rest));
      layer.firstEnd = min(layer.firstEnd, time);
      layer.lastEnd = time;
    }
    if (layer.job !== SETTLED) {
      if (layer.firstEnd > layer.lastEnd) Core.masks[layer.job] &= ~(1 << layer.role);
      if (!passable) Core.masks[layer.job] &= 1 << layer.role;
    }
    const spare = ahead;
    ahead = behind;
    behind = spare;
  }
  trim(layers.at(0), entry(changetype<usize>(ahead), -layers.at(0).from), limit);
  Work.charge(2.5 * states + 45.0 * layers.count);
}

function trim(layer: Layer, rest: usize, limit: f64): void {
  while (layer.from <= layer.to && valueAt(layer.row, layer.from) + valueAt(rest, layer.from) > limit) layer.from++;
  while (layer.from <= layer.to && valueAt(layer.row, layer.to) + valueAt(rest, layer.to) > limit) layer.to--;
}
