import type { Family } from "../family.ts";

export const YAU_PAN_SHI_FAMILIES: readonly Family[] = [];
