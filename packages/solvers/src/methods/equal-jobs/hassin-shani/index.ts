import type { LazyMethod } from "../../../engine/method.ts";

export const HASSIN_SHANI_METHODS: readonly LazyMethod[] = [];
