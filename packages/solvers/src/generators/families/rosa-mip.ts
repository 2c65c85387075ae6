import type { Family } from "../family.ts";

export const ROSA_MIP_FAMILIES: readonly Family[] = [];
