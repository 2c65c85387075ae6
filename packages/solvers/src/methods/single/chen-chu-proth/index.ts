import type { LazyMethod } from "../../../engine/method.ts";

export const CHEN_CHU_PROTH_METHODS: readonly LazyMethod[] = [];
