import type { Family } from "../family.ts";

export const AKJIRATIKARL_FAMILIES: readonly Family[] = [];
