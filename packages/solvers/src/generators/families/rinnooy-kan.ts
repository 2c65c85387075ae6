import type { Family } from "../family.ts";

export const RINNOOY_KAN_FAMILIES: readonly Family[] = [];
