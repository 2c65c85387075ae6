import type { Family } from "../family.ts";

export const NOGUEIRA_FAMILIES: readonly Family[] = [];
