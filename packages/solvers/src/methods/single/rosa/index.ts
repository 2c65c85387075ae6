import type { LazyMethod } from "../../../engine/method.ts";

export const ROSA_METHODS: readonly LazyMethod[] = [];
