// What the formulations demand of a problem beyond its features.
import type { Requirement } from "../../../engine/method.ts";
import { largest } from "../../../model/costs.ts";
import { tiesAreOrdered } from "../../../model/features.ts";
import { ANY_MACHINE } from "../../../model/instance.ts";
import { NOBODY, perInstance, type Shop, shopOf } from "./shop.ts";

/** The three shortest operations of each setup class. They stand for the others, even if a class comes thrice. */
function representatives(shop: Shop, operations: number[]): number[] {
  const taken = new Int32Array(shop.instance.setups.classCount);
  const shortestFirst = operations.toSorted((first, second) => shop.duration[first] - shop.duration[second]);
  return shortestFirst.filter((operation) => taken[shop.classOf(operation)]++ < 3);
}

/** Three operations of which the last can start sooner by way of the middle one than straight after the first. */
const shortcutOf = perInstance((instance): [from: number, via: number, to: number] | undefined => {
  const shop = shopOf(instance);
  if (!shop.has("setup times")) return undefined;
  const { times, classCount } = instance.setups;
  const longest = largest(times);
  for (const operations of shop.byMachine()) {
    const lastOpening = operations.reduce((latest, operation) => Math.max(latest, shop.opening(operation)), 0);
    for (const via of operations.filter((operation) => shop.opening(operation) < lastOpening)) {
      const reached = (to: number): number => Math.max(shop.ready(to), shop.opening(via) + shop.gap(via, to));
      const to = operations.find((other) => other !== via && reached(other) < shop.opening(other));
      if (to !== undefined) return [NOBODY, via, to];
    }
    const members = representatives(shop, operations);
    const classes = Int32Array.from(members, (operation) => shop.classOf(operation));
    for (const via of members) {
      const viaRow = shop.classOf(via) * classCount;
      for (const from of members) {
        const detour = shop.setupTime(from, via) + shop.duration[via];
        const fromRow = shop.classOf(from) * classCount;
        for (let k = 0; from !== via && detour < longest && k < members.length; k++) {
          const shorter = detour + times[viaRow + classes[k]] < times[fromRow + classes[k]];
          if (shorter && members[k] !== from && members[k] !== via) return [from, via, members[k]];
        }
      }
    }
  }
  return undefined;
});

/** For models that keep every pair of jobs apart by its setup, neighbours or not. */
export const triangleInequality: Requirement = (instance, nameOf) => {
  const shortcut = shortcutOf(instance);
  if (!shortcut) return undefined;
  const [from, via, to] = shortcut.map(
    (operation) => operation !== NOBODY && nameOf(shopOf(instance).owner[operation]),
  );
  const direct = from === false ? `the initial setup of job ${to}` : `the setup from job ${from} to job ${to}`;
  return `needs setup times that keep the triangle inequality (setups), but ${direct} takes longer than the way through job ${via}`;
};

/** Jobs of no duration could close a cycle of successors, or share an instant in an order that matters. */
export function fewInstantJobs(evenWithoutSetups: boolean): Requirement {
  return (instance, nameOf) => {
    const shop = shopOf(instance);
    const { duration, owner } = shop;
    // In a shop without idle time, an operation waits for its chain as a job does for its release.
    const tiesMatter = tiesAreOrdered(instance) || (!instance.idle && shop.has("several machines"));
    const [first, last] = [duration.indexOf(0), duration.lastIndexOf(0)];
    if (first === last || !(evenWithoutSetups || tiesMatter)) return undefined;
    const places = `in job ${nameOf(owner[first])} and in job ${nameOf(owner[last])}`;
    return `takes at most one duration of 0 here (duration), but there is one ${places}`;
  };
}

/** Where waiting pays, a model forbids it by a limit on the last end. Releases leave that limit open. */
export function waitingCanBeBarred(knowsNeighbours: boolean): Requirement {
  return (instance) => {
    const shop = shopOf(instance);
    if (instance.idle || !shop.gainsByWaiting) return undefined;
    const refusal = 'does not handle "idle": false where ending later can pay (earlyWeight, costCurve) together with';
    if (shop.has("several machines", "chains of operations")) return `${refusal} several machines or operations`;
    if (largest(instance.jobs.release) > instance.machines[0].availableFrom)
      return `${refusal} release dates (release)`;
    return shop.has("setup times") && !knowsNeighbours ? `${refusal} setup times (setups.times)` : undefined;
  };
}

export const fixedRoutes: Requirement = ({ operations, machines, permutation, jobs }, nameOf) => {
  if (machines.length === 1) return undefined;
  if (permutation) return "does not handle one order for all machines (permutation)";
  const { optionStart, optionMachine } = operations;
  for (let job = 0, operation = 0; operation < optionStart.length - 1; operation++) {
    if (operation === jobs.operationStart[job + 1]) job++;
    if (optionStart[operation + 1] !== operation + 1 || optionMachine[operation] === ANY_MACHINE) {
      return `needs one machine for each operation (machine, duration), but job ${nameOf(job)} has a choice`;
    }
  }
  return undefined;
};
