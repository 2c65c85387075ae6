// Builds the networks of the relaxation. A setup is split into the least that its job can have, and the rest.
import type { LanePaths, PathGrid } from "@punctual/core-wasm/parallel";
import type { Steps } from "../../engine/method.ts";
import type { Instance } from "../../model/instance.ts";
import { NONE, type Plant } from "../plant/plant.ts";

export const NO_LAST_CELL = 2 ** 30;

type Kind = "times" | "costs";
const KINDS: Kind[] = ["times", "costs"];

/** One network for each class of lanes, for each entry of `mirrors` in turn. */
export function* buildNetworks(plant: Plant, paths: LanePaths, grid: PathGrid, mirrors: boolean[]): Steps {
  const { instance } = plant;
  const { groupCount } = grid;
  const intoFamily = { times: leastSetups(instance, "times"), costs: leastSetups(instance, "costs") };
  paths.begin(grid);
  for (const isMirrored of mirrors) {
    for (const machines of grid.classes) {
      const network = paths.addNetwork(grid, machines, isMirrored);
      const leastInto = (kind: Kind, job: number): number =>
        Math.min(intoFamily[kind][instance.jobs.setupClass[job]], plant.setup(kind, machines[0], NONE, job));
      const [times, costs] = KINDS.map((kind) => changesOf(plant, grid, kind, leastInto));
      times.forEach((time, entry) => {
        paths.addChange(network, Math.floor(entry / groupCount), entry % groupCount, time, costs[entry]);
      });
      for (let job = 0; job < instance.jobCount; job++) {
        paths.addJob(network, job, leastInto("times", job), leastInto("costs", job));
        yield paths.takeWork();
      }
    }
  }
  paths.columns().lastCells.fill(NO_LAST_CELL);
}

export function* scan(paths: LanePaths, network: number, isSparse: boolean): Steps {
  for (let chunk = paths.scan(network, 0, isSparse); chunk >= 0; chunk = paths.scan(network, chunk, isSparse)) {
    yield paths.takeWork();
  }
}

/**
 * By group before and after, what a change takes beyond the least setup; within a group nothing. No change takes more
 * than one by way of a third group's shortest job, so a path stays one when it loses a job.
 */
function changesOf(plant: Plant, grid: PathGrid, kind: Kind, leastInto: (kind: Kind, job: number) => number): number[] {
  const { groups, groupCount } = grid;
  const shortest = new Array<number>(groupCount).fill(NONE);
  groups.forEach((group, job) => {
    const other = shortest[group];
    if (other === NONE || plant.shortestDuration(job) < plant.shortestDuration(other)) shortest[group] = job;
  });
  const changes = shortest.flatMap((from) =>
    shortest.map((to) => (from === to ? 0 : plant.setup(kind, 0, from, to) - leastInto(kind, to))),
  );
  shortest.forEach((job, via) => {
    const stay = kind === "times" ? leastInto(kind, job) + plant.shortestDuration(job) : 0;
    changes.forEach((direct, entry) => {
      const to = entry % groupCount;
      changes[entry] = Math.min(direct, changes[entry - to + via] + stay + changes[via * groupCount + to]);
    });
  });
  return changes;
}

/** For each family, the least setup into it from any other job. */
function leastSetups({ setups, jobs }: Instance, kind: "times" | "costs"): Float64Array {
  const { classCount } = setups;
  const least = new Float64Array(classCount).fill(setups[kind].length > 0 ? Infinity : 0);
  const members = new Int32Array(classCount);
  for (const family of jobs.setupClass) members[family]++;
  setups[kind].forEach((amount, entry) => {
    const [from, to] = [Math.floor(entry / classCount), entry % classCount];
    if (members[from] > Number(from === to)) least[to] = Math.min(least[to], amount);
  });
  return least;
}
