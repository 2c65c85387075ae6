import type { LazyMethod } from "../../../engine/method.ts";

export const LI_MOSHEIOV_YOVEL_METHODS: readonly LazyMethod[] = [];
