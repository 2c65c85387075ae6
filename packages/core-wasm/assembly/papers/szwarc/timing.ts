// Cluster timing of `Jobs.order`, O(n log n).
//
// A job's target is the delay from the packed schedule that ends it on time. A cluster is a run of jobs whose targets
// never rise: it needs no idle time inside, and its early jobs come first. The clusters that are not yet frozen share
// one delay, which grows while every prefix of them gains by it.
import { Heap } from "../../common/heap";
import { Work } from "../../common/work";
import { Jobs } from "../parts/idle-insertion/jobs";
import { Gains } from "./gains";

let clusters = 0;
let shifts = 0;

/** For a position that is not yet frozen. */
function targetOf(position: i32): f64 {
  return Jobs.due[Jobs.order[position]] - Jobs.ends[position];
}

/** Packs the jobs from 0. Cluster c gets the positions from entry c of the result up to entry c + 1. */
function packIntoClusters(): StaticArray<i32> {
  const firsts = new StaticArray<i32>(Jobs.count + 1);
  let time = 0.0;
  clusters = 0;
  for (let position = 0; position < Jobs.count; position++) {
    time += Jobs.duration[Jobs.order[position]];
    Jobs.ends[position] = time;
    if (position === 0 || targetOf(position) > targetOf(position - 1)) firsts[clusters++] = position;
  }
  firsts[clusters] = Jobs.count;
  return firsts;
}

export function timeBySzwarc(): void {
  const firsts = packIntoClusters();
  const gains = new Gains(clusters);
  const lastEarly = new StaticArray<i32>(clusters);
  /** The clusters that have an early job, by the target of the last such. */
  const waiting = new Heap(clusters);
  for (let cluster = 0; cluster < clusters; cluster++) {
    let gain = 0.0;
    for (let position = firsts[cluster]; position < firsts[cluster + 1]; position++) {
      const job = Jobs.order[position];
      if (targetOf(position) > 0) lastEarly[cluster] = position;
      gain += targetOf(position) > 0 ? Jobs.earlyWeight[job] : -Jobs.tardyWeight[job];
    }
    gains.add(cluster, gain);
    if (targetOf(firsts[cluster]) > 0) waiting.push(targetOf(lastEarly[cluster]), cluster);
  }

  let delay = 0.0;
  shifts = 0;
  for (let frozen = 0; frozen < clusters; ) {
    while (waiting.size > 0 && waiting.top < frozen) waiting.pop();
    const last = waiting.size > 0 ? gains.firstLoss() : clusters - 1;
    if (last >= 0) {
      for (let position = firsts[frozen]; position < firsts[last + 1]; position++) Jobs.ends[position] += delay;
      while (frozen <= last) gains.drop(frozen++);
      continue;
    }
    delay = waiting.topKey;
    shifts++;
    while (waiting.size > 0 && waiting.topKey === delay) {
      const cluster = waiting.pop();
      if (cluster < frozen) continue;
      const position = lastEarly[cluster];
      const job = Jobs.order[position];
      gains.add(cluster, -Jobs.earlyWeight[job] - Jobs.tardyWeight[job]);
      lastEarly[cluster] = position - 1;
      if (position > firsts[cluster]) waiting.push(targetOf(position - 1), cluster);
    }
  }
  Work.charge(150.0 * Jobs.count);
}

export function clusterCount(): i32 {
  return clusters;
}

export function shiftCount(): i32 {
  return shifts;
}
