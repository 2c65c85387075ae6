import type { Family } from "../family.ts";

export const JING_FAMILIES: readonly Family[] = [];
