import type { Family } from "../family.ts";

export const BIRGIN_RONCONI_FAMILIES: readonly Family[] = [];
