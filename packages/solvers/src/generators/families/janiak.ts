import type { Family } from "../family.ts";

export const JANIAK_FAMILIES: readonly Family[] = [];
