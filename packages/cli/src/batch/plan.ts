// The runs of a study, and the share of one shard.
import { timeLimitOf } from "../flags.ts";
import { requireFewRuns } from "./choices.ts";
import { sortedBy } from "./collections.ts";
import type { Instance } from "./instances.ts";
import type { BatchFlags } from "./options.ts";
import { type Identity, type MethodChoice, methodName, runId, type Settings } from "./run-line.ts";

export interface PlannedRun {
  id: string;
  identity: Identity;
  instance: Instance;
}

export interface Plan {
  /** Of this shard, an instance at a time: a study that is stopped has then compared the methods on equal terms. */
  runs: PlannedRun[];
  /** Of all shards. */
  total: number;
}

export function settingsOf(flags: BatchFlags): Settings {
  const { workLimit = null, memoryLimit = 1024, gap = 0, threads = 1 } = flags;
  return { timeLimit: timeLimitOf(flags), workLimit, memoryLimit, gap, threads };
}

/**
 * The runs are numbered by method, instance and seed, each in sorted order, and dealt to the shards in turn. So a
 * shard gets its share of every method and of every size, whatever the order of the arguments or the state of a log.
 */
export function planOf(instances: Instance[], methods: MethodChoice[], flags: BatchFlags): Plan {
  const { seed: seeds = [1], shard: [part, parts] = [1, 1] } = flags;
  const total = instances.length * methods.length * seeds.length;
  requireFewRuns(total);
  const settings = settingsOf(flags);
  const sorted = sortedBy(methods, methodName);
  const runs: PlannedRun[] = [];
  for (const [instanceRank, instance] of instances.entries()) {
    for (const [seedRank, seed] of seeds.entries()) {
      for (const [methodRank, method] of sorted.entries()) {
        const number = (methodRank * instances.length + instanceRank) * seeds.length + seedRank;
        if (number % parts !== part - 1) continue;
        const identity = { instance: instance.instance, digest: instance.digest, ...method, seed, settings };
        runs.push({ id: runId(identity), identity, instance });
      }
    }
  }
  return { runs, total };
}
