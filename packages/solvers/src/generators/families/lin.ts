import type { Family } from "../family.ts";

export const LIN_FAMILIES: readonly Family[] = [];
