import type { Family } from "../family.ts";

export const PEREIRA_VASQUEZ_FAMILIES: readonly Family[] = [];
