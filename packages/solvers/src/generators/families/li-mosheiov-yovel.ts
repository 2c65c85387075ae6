import type { Family } from "../family.ts";

export const LI_MOSHEIOV_YOVEL_FAMILIES: readonly Family[] = [];
