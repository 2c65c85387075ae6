import type { Family } from "../family.ts";

export const GIRISH_FAMILIES: readonly Family[] = [];
