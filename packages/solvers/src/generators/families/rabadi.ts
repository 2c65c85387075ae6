import type { Family } from "../family.ts";

export const RABADI_FAMILIES: readonly Family[] = [];
