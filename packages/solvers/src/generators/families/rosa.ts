import type { Family } from "../family.ts";

export const ROSA_FAMILIES: readonly Family[] = [];
