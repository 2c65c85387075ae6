import type { Family } from "../family.ts";

export const YANO_KIM_FAMILIES: readonly Family[] = [];
