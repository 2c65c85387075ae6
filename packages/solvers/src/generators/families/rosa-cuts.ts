import type { Family } from "../family.ts";

export const ROSA_CUTS_FAMILIES: readonly Family[] = [];
