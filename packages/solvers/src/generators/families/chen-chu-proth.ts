import type { Family } from "../family.ts";

export const CHEN_CHU_PROTH_FAMILIES: readonly Family[] = [];
