import type { LimitFlags, OutputFlags } from "../flags.ts";
import type { ReadingFlags } from "../io/input.ts";

export type DueFactor = NonNullable<ReadingFlags["dueFactor"]>;

export interface SummaryFlags extends OutputFlags {
  summary?: boolean;
  best?: string;
}

export interface BatchFlags
  extends SummaryFlags,
    Omit<LimitFlags, "method" | "seed">,
    Omit<ReadingFlags, "instance" | "dueFactor"> {
  generate?: string[];
  with?: Record<string, string>;
  count?: number;
  method?: string[];
  seed?: number[];
  shard?: [part: number, parts: number];
  instance?: number[];
  dueFactor?: DueFactor[];
  workers?: number;
  watchdog?: number;
  log?: string;
  schedules?: boolean;
  retry?: boolean;
}
