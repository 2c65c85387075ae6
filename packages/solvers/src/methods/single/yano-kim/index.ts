import type { LazyMethod } from "../../../engine/method.ts";

export const YANO_KIM_METHODS: readonly LazyMethod[] = [];
