// What the host calls.
import { Column } from "../common/column";
import { integers } from "../shop/model/shared";
import { commit, createJournal } from "./bookings/journal";
import { createTimeIndex } from "./bookings/time-index";
import { Objective, recount, totals } from "./bookings/totals";
import * as given from "./model/columns";
import { readColumns } from "./model/define";
import { Homing } from "./model/homes";
import { Plant } from "./model/plant";
import { Taste } from "./repair/choose";
import { createQueue } from "./repair/queue";
import { anneal } from "./search/anneal";
import { orderByGuide, orderByParents } from "./search/breed";
import { beginBuilding, createBuilder, orderByUrgency } from "./search/build";
import { createJustifier } from "./search/justify";
import { putDownOldPlan } from "./search/mend";
import { createSeeds, gatherSeeds } from "./search/seeds";
import { loadOf, updateTightness } from "./search/tightness";
import { Solution } from "./solution";

function solutionAt(address: usize): Solution {
  return changetype<Solution>(address);
}

export function definePlant(): void {
  readColumns();
  createJournal();
  createTimeIndex();
  createQueue();
  createBuilder();
  createJustifier();
  createSeeds();
}

export function setHoming(awayPrice: f64, firmness: f64): void {
  Homing.awayPrice = awayPrice;
  Homing.firmness = firmness;
}

export function setObjective(violationPrice: f64, busyPrice: f64, costLevel: f64, completionLevel: f64): void {
  Objective.violationPrice = violationPrice;
  Objective.busyPrice = busyPrice;
  Objective.costLevel = costLevel;
  Objective.completionLevel = completionLevel;
  if (busyPrice > 0) updateTightness();
  recount();
  gatherSeeds();
  commit();
}

export function startBuilding(
  lead: f64,
  noise: f64,
  campaign: f64,
  impatience: f64,
  delayPrice: f64,
  busyPrice: f64,
  hastePrice: f64,
  guide: usize,
  fillsIn: bool,
): void {
  Taste.pushPrice = Infinity;
  Taste.busyPrice = busyPrice;
  Taste.hastePrice = hastePrice;
  Taste.delayPrice = delayPrice;
  Taste.impatience = floor(impatience * Plant.stride);
  Taste.leadFactor = 1;
  Taste.noise = Taste.leftShare = 0;
  Taste.avoidsOldPlace = false;
  orderByUrgency(lead, noise, campaign);
  if (guide) orderByGuide(solutionAt(guide), lead);
  beginBuilding(fillsIn);
}

export function startBreeding(first: usize, second: usize, mutations: i32): void {
  Taste.pushPrice = Infinity;
  Taste.noise = Taste.leftShare = Taste.busyPrice = Taste.impatience = 0;
  Taste.hastePrice = Taste.delayPrice = Plant.meanWeight;
  Taste.leadFactor = 1;
  Taste.avoidsOldPlace = false;
  orderByParents(solutionAt(first), solutionAt(second), mutations);
  beginBuilding(false);
}

export function putDown(shifts: bool): i32 {
  return putDownOldPlan(changetype<Column<i32>>(given.homeStep), integers(given.homeStep).length, shifts);
}

export function distance(first: usize, second: usize): f64 {
  return solutionAt(first).distanceTo(solutionAt(second));
}

export function annealOn(temperature: f64, best: usize): void {
  anneal(temperature, solutionAt(best));
}

export function loadOfStation(station: i32): f64 {
  return loadOf(Plant.stations[station]);
}

export function boardViolation(): f64 {
  return totals.violation;
}

export function boardValue(): f64 {
  return totals.value;
}

export function boardWorst(): f64 {
  return totals.worst;
}

export function boardMakespan(): f64 {
  return totals.makespan;
}

export function newSolution(): usize {
  return changetype<usize>(Solution.create());
}

export function storeInto(address: usize): void {
  solutionAt(address).store();
}

export function loadFrom(address: usize): void {
  solutionAt(address).load();
}

export function costOf(address: usize): f64 {
  return solutionAt(address).cost;
}

export function exactCostOf(address: usize): f64 {
  return solutionAt(address).exactCost();
}

export function violationOf(address: usize): f64 {
  return solutionAt(address).violation;
}

export function modesOf(address: usize): usize {
  return solutionAt(address).modes.at(0);
}

export function startsOf(address: usize): usize {
  return solutionAt(address).starts.at(0);
}

export function endsOf(address: usize): usize {
  return solutionAt(address).ends.at(0);
}

export function setupStartsOf(address: usize): usize {
  return solutionAt(address).setupStarts.at(0);
}

export function remountsOf(address: usize): usize {
  return solutionAt(address).remounts.at(0);
}

export function keepIfBest(best: usize): void {
  if (solutionAt(best).isBeatenByBoard()) solutionAt(best).storeChanges();
}
