import * as fs from "node:fs";
import { dirname } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { InputError } from "@punctual/solvers";
import { describeFileError } from "../io/file-error.ts";
import { type Log, readLog } from "./log-reader.ts";
import type { RunLine } from "./run-line.ts";

/** A line that another batch is writing looks torn for a moment. */
const SETTLING_MILLISECONDS = 200;

/** The log that a study resumes. A device or a pipe holds no earlier runs. */
export async function earlierLog(file: string): Promise<Log> {
  const status = fs.existsSync(file) ? fs.statSync(file) : undefined;
  if (status?.isFile() || status?.isDirectory()) return readLog(file);
  return { lines: [], withSchedule: new Set(), bytes: 0, endsInNewline: true };
}

/** Mends the end of the log, and gives the function that adds a line to it in one write. */
export async function openLog(file: string, earlier: Log): Promise<(line: RunLine) => void> {
  const writing = <Value>(action: () => Value): Value => {
    try {
      return action();
    } catch (error) {
      throw new InputError(`--log ${file}: it cannot be written: ${describeFileError(error)}`);
    }
  };
  const descriptor = writing(() => {
    if (!fs.existsSync(dirname(file))) fs.mkdirSync(dirname(file), { recursive: true });
    return fs.openSync(file, "a");
  });
  if (!earlier.endsInNewline) {
    await sleep(SETTLING_MILLISECONDS);
    const { tornAt } = earlier;
    const isOurs = tornAt !== undefined && fs.fstatSync(descriptor).size === earlier.bytes;
    writing(() => (isOurs ? fs.truncateSync(file, tornAt) : fs.writeFileSync(descriptor, "\n")));
  }
  return (line) => writing(() => fs.writeFileSync(descriptor, `${JSON.stringify(line)}\n`));
}
