import type { Family } from "../family.ts";

export const HOOGEVEEN_OOSTERHOUT_FAMILIES: readonly Family[] = [];
