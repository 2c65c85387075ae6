import type { LazyMethod } from "../../../engine/method.ts";

export const LIN_METHODS: readonly LazyMethod[] = [];
