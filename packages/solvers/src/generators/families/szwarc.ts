import type { Family } from "../family.ts";

export const SZWARC_FAMILIES: readonly Family[] = [];
