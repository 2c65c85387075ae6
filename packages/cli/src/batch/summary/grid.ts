// The runs, arranged by instance and method, and what is known of each instance.
import { basename, dirname } from "node:path";
import { groupBy, least, sortedBy } from "../collections.ts";
import { instanceKey, methodName, type RunLine, type Settings, settingsKey } from "../run-line.ts";

export interface GridRow {
  name: string;
  /** What gaps are measured from: the best known cost, or else the lowest found. */
  reference: number | null;
  isKnown: boolean;
  proven: boolean;
  /** For each method its runs, by seed. */
  cells: RunLine[][];
}

export interface Grid {
  methods: string[];
  rows: GridRow[];
}

const SETTINGS = ["timeLimit", "workLimit", "memoryLimit", "gap", "threads"] as const satisfies (keyof Settings)[];

/** A method under other limits counts as another method, and its name shows the limits that differ. */
export function gridOf(lines: RunLine[]): Grid {
  const varying = SETTINGS.filter((name) => lines.some(({ settings }) => settings[name] !== lines[0].settings[name]));
  const keyOf = (line: RunLine): string => `${methodName(line)} ${settingsKey(line.settings)}`;
  const byMethod = sortedBy(groupBy(lines, keyOf), ([key]) => key);
  const methods = byMethod.map(([, [line]]) => {
    const limits = varying.map((name) => `${name} ${line.settings[name] ?? "none"}`).join(", ");
    return limits ? `${methodName(line)} (${limits})` : methodName(line);
  });
  const byInstance = sortedBy(groupBy(lines, instanceKey), ([key]) => key).map(([, runs]) => runs);
  const names = namesOf(byInstance.map(([line]) => line));
  const rows = byInstance.map((runs, at) => {
    const byKey = groupBy(runs, keyOf);
    const [known] = runs
      .flatMap(({ best, proven = false }) => (best === undefined ? [] : [{ best, proven }]))
      .sort((first, second) => first.best - second.best || Number(second.proven) - Number(first.proven));
    const costs = costsOf(runs);
    return {
      name: names[at],
      reference: known?.best ?? (costs.length > 0 ? least(costs) : null),
      isKnown: known !== undefined,
      proven: known?.proven ?? runs.some(({ status }) => status === "optimal"),
      cells: byMethod.map(([key]) => (byKey.get(key) ?? []).sort((first, second) => first.seed - second.seed)),
    };
  });
  return { methods, rows };
}

/** Instances of one name are told apart by their folders, or else by their files. */
function namesOf(instances: RunLine[]): string[] {
  const inFolder = ({ instance, file = "" }: RunLine): string => `${basename(dirname(file))}/${instance}`;
  const [byName, byFolder] = [({ instance }: RunLine) => instance, inFolder].map((keyOf) => groupBy(instances, keyOf));
  return instances.map((line) => {
    if (byName.get(line.instance)?.length === 1) return line.instance;
    return byFolder.get(inFolder(line))?.length === 1 ? inFolder(line) : `${line.instance} (${line.file})`;
  });
}

export function costsOf(runs: RunLine[]): number[] {
  return runs.flatMap(({ cost }) => cost ?? []);
}

/** By more than the rounding of a sum of decimals. Whole numbers are exact. */
export function isAbove(value: number, other: number): boolean {
  const isExact = Number.isSafeInteger(value) && Number.isSafeInteger(other);
  return value - other > (isExact ? 0 : 1e-9 * Math.max(1, Math.abs(other)));
}

/** In percent. No share of 0 exists, so against 0 any difference counts as 100. */
export function gapOf(cost: number, reference: number): number {
  if (!isAbove(cost, reference) && !isAbove(reference, cost)) return 0;
  return reference === 0 ? 100 * Math.sign(cost) : (100 * (cost - reference)) / Math.abs(reference);
}

export function gapsOf({ reference, cells }: GridRow, method: number): number[] {
  return reference === null ? [] : costsOf(cells[method]).map((cost) => gapOf(cost, reference));
}
