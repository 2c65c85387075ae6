import type { Family } from "../family.ts";

export const ALMEIDA_CENTENO_FAMILIES: readonly Family[] = [];
