import type { Family } from "../family.ts";

export const HOOGEVEEN_VAN_DE_VELDE_FAMILIES: readonly Family[] = [];
