// Fuzzes the readers, and ends with status 1 if anything is found.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Argument, Command } from "commander";
import { Dice } from "./dice.ts";
import { TARGETS } from "./targets.ts";
import { shapeOf } from "./trial.ts";
import { type CaseId, cpuSeconds, WatchedWorker } from "./watched.ts";

interface Flags {
  seed: number;
  from: number;
  cases: number;
  seconds: number;
  timing: boolean;
  out?: string;
}

async function saveCase({ target, seed, index }: CaseId, out: string, failure: string): Promise<void> {
  const folder = join(out, `${target}-${seed}-${index}`);
  const { files, options = {} } = await TARGETS[target](new Dice(seed, index));
  mkdirSync(folder, { recursive: true });
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  writeFileSync(join(folder, "finding.txt"), `${failure}\noptions: ${JSON.stringify(options)}\n`);
}

async function fuzz(worker: WatchedWorker, target: string, flags: Flags): Promise<void> {
  const { seed, from, cases, seconds, timing, out } = flags;
  const start = cpuSeconds();
  const kinds = new Set<string>();
  const messages = new Map<string, string>();
  let [count, deep, failed] = [0, 0, 0];
  for (; count < cases && cpuSeconds() < start + seconds; count++) {
    const id = { target, seed, index: from + count, isTimed: timing };
    const { stage, refusal, failure } = await worker.run(id);
    if (!refusal || stage === "replan" || stage === "explain") deep++;
    for (const line of refusal?.split("\n  ") ?? []) messages.set(shapeOf(line).slice(-70), line);
    if (failure === undefined) continue;
    failed++;
    const kind = `${stage}: ${shapeOf(failure.split("\n")[0]).slice(0, 90)}`;
    if (kinds.has(kind) && failure.includes("\n")) continue;
    kinds.add(kind);
    console.log(
      `${target} --seed ${seed} --from ${id.index}, ${stage}: ${failure.split("\n", 2).join("").slice(0, 400)}`,
    );
    if (out) await saveCase(id, out, failure);
  }
  const time = (cpuSeconds() - start).toFixed(0);
  console.log(`${target}: ${count} cases in ${time} s of CPU, ${deep} not refused, ${failed} failed`);
  if (failed > 0) process.exitCode = 1;
  if (!out) return;
  mkdirSync(out, { recursive: true });
  writeFileSync(join(out, `${target}-messages.txt`), `${[...messages.values()].sort().join("\n")}\n`);
}

await new Command("fuzz")
  .description("Gives changed samples to the readers. Each must end in a checked result or in a clear error.")
  .addArgument(new Argument("[targets...]", "the readers (default: all)").choices(Object.keys(TARGETS)))
  .option("--seed <K>", "seed", Number, 1)
  .option("--seconds <S>", "CPU time for each target", Number, 60)
  .option("--from <N>", "the number of the first case", Number, 0)
  .option("--cases <N>", "at most this many cases for each target", Number, Infinity)
  .option("--no-timing", "do not report a case for being slow")
  .option("--out <folder>", "save the files of each finding, and a message of each kind")
  .action(async (targets: string[], flags: Flags) => {
    const worker = new WatchedWorker();
    for (const target of targets.length > 0 ? targets : Object.keys(TARGETS)) await fuzz(worker, target, flags);
    await worker.stop();
  })
  .parseAsync();
