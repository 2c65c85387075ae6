// What the host calls. It holds solutions by their addresses, and reads and writes their columns in place.

import { allocateGraph, relevel, storeGraph } from "./graph/graph";
import { readColumns } from "./model/define";
import { Shop } from "./model/shop";
import { mixMoves } from "./moves/mix";
import { anneal, beginAnnealing } from "./search/annealing";
import { blend, distance } from "./search/blend";
import { allocateDispatch } from "./search/dispatch";
import { beginFilling, Filling, fillOn } from "./search/fill";
import { beginRecreating, leaveWindow, openSomeWindow, recreate } from "./search/recreate";
import { allocateRule } from "./search/rule";
import { allocateUrgency, spreadUrgency, Urgency } from "./search/urgency";
import { Scratch, Solution } from "./solution";
import { beginTabu, searchTabu } from "./tabu/search";
import { allocateCommonOrder } from "./timetable/common-order";
import { Objective } from "./timetable/energy";
import { allocatePlacing } from "./timetable/placing";
import { Count, loadTimetable, recount } from "./timetable/storing";
import { allocateTimetable } from "./timetable/timetable";
import { allocateWindow } from "./timetable/window";

function at(solution: usize): Solution {
  return changetype<Solution>(solution);
}

/** Once, after all columns are set. */
export function defineShop(): void {
  readColumns();
  Scratch.allocate();
  allocateTimetable();
  allocatePlacing();
  allocateWindow();
  allocateGraph();
  allocateUrgency();
  allocateRule();
  spreadUrgency(1);
  if (Shop.hasCommonOrder) allocateCommonOrder();
  else allocateDispatch();
}

export function stride(): f64 {
  return Shop.stride;
}

/** The real time for each tick of working time, in the mean over the machines. */
export function stretch(): f64 {
  let sum = 0.0;
  for (let kind = 0; kind < Shop.machinesPerFactory; kind++) sum += Shop.kinds[kind].calendar.stretch;
  return sum / Shop.machinesPerFactory;
}

export function meanWeight(): f64 {
  return Urgency.meanWeight;
}

/** The parameters are the fields of `Objective`. They hold from the next plan that is built, loaded or repriced. */
export function setObjective(overrunPrice: f64, busyPrice: f64, level: f64, countGuidance: f64): void {
  Objective.overrunPrice = overrunPrice;
  Objective.busyPrice = busyPrice;
  Objective.level = level;
  Objective.countGuidance = countGuidance;
}

export function newSolution(): usize {
  return changetype<usize>(Solution.create());
}

export function orderOf(solution: usize): usize {
  return at(solution).order.at(0);
}

export function machinesOf(solution: usize): usize {
  return at(solution).machines.at(0);
}

export function startsOf(solution: usize): usize {
  return at(solution).starts.at(0);
}

export function endsOf(solution: usize): usize {
  return at(solution).ends.at(0);
}

export function costOf(solution: usize): f64 {
  return at(solution).cost;
}

export function overrunOf(solution: usize): f64 {
  return at(solution).overrun;
}

export function worstOf(solution: usize): f64 {
  return at(solution).worst;
}

export function setDate(solution: usize, date: f64): void {
  at(solution).date = date;
}

export function forget(solution: usize): void {
  at(solution).forget();
}

export function copy(target: usize, source: usize): void {
  at(target).copyFrom(at(source));
}

/** For a solution whose machines and times the host has written. */
export function orderByTime(solution: usize): void {
  at(solution).orderByTime();
}

export function blendInto(child: usize, one: usize, other: usize, share: f64, spread: f64): void {
  blend(at(child), at(one), at(other), share, spread);
}

export function distanceOf(one: usize, other: usize): i32 {
  return distance(at(one), at(other));
}

export function startFilling(queue: usize, lead: f64, noise: f64): void {
  beginFilling(at(queue), lead, noise);
}

export function continueFilling(queue: usize): Filling {
  return fillOn(at(queue));
}

/** Makes a graph of the timetable that filling or dispatching has left. False if it has a cycle. */
export function settle(): bool {
  return relevel();
}

export function loadGraph(solution: usize): void {
  loadTimetable(at(solution));
  relevel();
}

/** Stores the graph if it is better than the solution. */
export function storeIfBetter(solution: usize): void {
  storeGraph(at(solution));
}

/** The overrun of the graph at the last call of `storeIfBetter`. */
export function presentOverrun(): f64 {
  return Count.overrun;
}

export function startAnnealing(): void {
  mixMoves();
  beginAnnealing();
}

export function continueAnnealing(best: usize, nanoseconds: f64, temperature: f64): void {
  anneal(at(best), nanoseconds, temperature);
}

export function startTabu(start: usize): void {
  beginTabu(at(start));
}

export function continueTabu(best: usize, nanoseconds: f64): i32 {
  return searchTabu(at(best), nanoseconds);
}

export function startRecreating(): void {
  relevel();
  beginRecreating();
}

export function startWindow(size: i32): void {
  openSomeWindow(size);
}

export function continueWindow(best: usize, nanoseconds: f64, temperature: f64): void {
  recreate(at(best), nanoseconds, temperature);
}

export function endWindow(best: usize): void {
  leaveWindow(at(best));
}

/** The cost of the timetable, plus the price of its overrun. */
export function judge(): f64 {
  recount();
  return Count.cost + Objective.overrunPrice * Count.overrun;
}
