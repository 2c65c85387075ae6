// Turns files and generators into named instances. Each is read once in the pool, for its digest and its count.
import { basename } from "node:path";
import { InputError } from "@punctual/solvers";
import { readBytes } from "../io/input.ts";
import { shortList } from "../terminal/text.ts";
import { groupBy, sortedBy } from "./collections.ts";
import type { InputFile } from "./files.ts";
import { counted, note, warn } from "./messages.ts";
import type { BatchFlags, DueFactor } from "./options.ts";
import type { Pool } from "./pool.ts";
import { digestOf, instanceKey, type Known, type Outcome, withParameters } from "./run-line.ts";
import type { Drawing, Source, Survey } from "./source.ts";

/** What the reader of common due date files takes when no factor is given. */
const USUAL_DUE_FACTOR = 0.2;
export const READING_SECONDS = 60;

export interface Instance {
  instance: string;
  digest: string;
  source: Source;
  file?: string;
  known?: Known;
  /** If it could not be read, this is the outcome of all its runs. */
  fault?: Outcome;
}

interface Entry {
  source: Source;
  input?: InputFile;
  survey?: Survey | Outcome;
}

function stemOf(file: string): string {
  return basename(file)
    .replace(/\.\w+$/, "")
    .normalize();
}

/** The names that tables of best known costs use: `wt40-007`, `sch10-k1-h0.2`. */
function nameOf(source: Source, survey?: Survey): string {
  if ("generator" in source) {
    const { seed, ...parameters } = source.parameters;
    return `${withParameters(source.generator, parameters)}:seed=${seed}`;
  }
  const { instance, dueFactor, idle, machines, objective } = source.reading;
  const factor = (value: DueFactor): string => `-h${[value].flat().join("-")}`;
  let name = stemOf(source.file);
  if (survey?.format === "orlib-cdd") name += `-k${instance}${factor(dueFactor ?? USUAL_DUE_FACTOR)}`;
  else {
    if (survey && survey.instanceCount > 1) name += `-${String(instance).padStart(3, "0")}`;
    if (dueFactor !== undefined) name += factor(dueFactor);
  }
  // The tables of classic shops list makespans.
  if (objective !== undefined && objective !== "makespan") name = withParameters(name, { objective });
  // These flags make another problem of the file, to which its best known cost does not apply.
  return withParameters(name, { ...(idle !== undefined && { idle }), ...(machines !== undefined && { machines }) });
}

/** Sorted by name, and free of repeats. Null if the pool was closed meanwhile. */
export async function instancesOf(
  { files, skipped }: { files: InputFile[]; skipped: string[] },
  drawings: Drawing[],
  flags: BatchFlags,
  pool: Pool,
): Promise<Instance[] | null> {
  const { instance: chosen, dueFactor: factors, seed: _, out: __, ...reading } = flags;
  const entries: Entry[] = [
    ...drawings.map((source) => ({ source })),
    ...files.flatMap((input) =>
      (factors ?? input.table?.dueFactorsOf(stemOf(input.file)) ?? [undefined]).map((dueFactor) => ({
        input,
        source: { file: input.file, reading: { ...reading, dueFactor } },
      })),
    ),
  ];
  await pool.each<Entry, Survey>(
    entries,
    Math.max(READING_SECONDS, flags.watchdog ?? 0),
    ({ source }) => ({ source }),
    (entry, survey) => {
      if (!entry.input && "status" in survey && survey.status === "error") throw new InputError(survey.reason);
      entry.survey = survey;
    },
  );
  if (entries.some(({ survey }) => !survey)) return null;

  const strays = new Set(entries.filter(isStray));
  const left = [...skipped, ...new Set([...strays].map(({ input }) => input?.file ?? ""))];
  if (left.length > 0) note(`skipped, as no instances: ${shortList(left, 20)}`, flags);
  const taken = entries.filter((entry) => !strays.has(entry));
  tellReadings(taken, flags);
  const all: Instance[] = [];
  for (const entry of taken) for (const instance of await expand(entry, chosen)) all.push(instance);
  const groups = [...groupBy(all, instanceKey).values()];
  const copies = groups.flatMap(([first, ...rest]) => rest.filter(({ file }) => file !== first.file));
  const copied = [...new Set(copies.map(({ file }) => file ?? ""))];
  if (copied.length > 0) note(`skipped, as copies of files of the same name: ${shortList(copied, 5)}`, flags);
  return sortedBy(
    groups.map(([first]) => first),
    instanceKey,
  );
}

/** A benchmark's folder also holds notes and tables of results: what cannot be read and has no best known cost. */
function isStray({ input, survey }: Entry): boolean {
  if (!input?.isFound || !input.table || !survey || !("status" in survey) || survey.status !== "error") return false;
  const { file, table } = input;
  const stem = stemOf(file);
  const isListed = table.find(stem, file) ?? table.find(`${stem}-001`, file) ?? table.dueFactorsOf(stem);
  return !isListed && !/\.(json|xlsx)$/i.test(file);
}

async function expand({ source, input, survey }: Entry, chosen?: number[]): Promise<Instance[]> {
  const file = input?.file;
  if (!survey) return [];
  if ("status" in survey) {
    const content = file === undefined ? "" : await readBytes(file).catch(() => "");
    return [{ instance: nameOf(source), digest: digestOf(content), source, file, fault: survey }];
  }
  const { digest, instanceCount } = survey;
  if ("generator" in source) return [{ instance: nameOf(source), digest, source }];
  const numbers = chosen ?? Array.from({ length: instanceCount }, (_, index) => index + 1);
  return numbers
    .filter((number) => number <= instanceCount)
    .map((number) => {
      const one = { file: source.file, reading: { ...source.reading, instance: number } };
      const instance = nameOf(one, survey);
      return { instance, digest, source: one, file, known: input?.table?.find(instance, file) };
    });
}

/** Says how the files were understood: once for each benchmark format, and in full for tables. */
function tellReadings(entries: Entry[], flags: BatchFlags): void {
  const read = entries.flatMap(({ input, survey }) =>
    input && survey && "digest" in survey ? [{ ...survey, file: input.file }] : [],
  );
  const filesIn = (surveys: typeof read): string[] => [...new Set(surveys.map(({ file }) => file))];
  for (const surveys of groupBy(read, ({ format, file }) => format ?? file).values()) {
    const more = filesIn(surveys).length - 1;
    for (const text of surveys[0].notes)
      note(text.replace(/instance 1 of (\d+) \(--instance\)/, "$1 instances"), flags);
    for (const warning of surveys[0].warnings) warn(warning);
    if (more > 0) note(`and ${counted(more, "more file")} in that format`, flags);
  }
  const last = flags.instance?.at(-1) ?? 0;
  const short = filesIn(read.filter(({ instanceCount }) => instanceCount < last));
  if (short.length > 0) note(`--instance reaches beyond the last instance of ${shortList(short, 5)}`, flags);
}
