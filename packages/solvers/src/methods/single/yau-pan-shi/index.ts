import type { LazyMethod } from "../../../engine/method.ts";

export const YAU_PAN_SHI_METHODS: readonly LazyMethod[] = [];
