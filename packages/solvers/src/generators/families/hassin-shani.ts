import type { Family } from "../family.ts";

export const HASSIN_SHANI_FAMILIES: readonly Family[] = [];
