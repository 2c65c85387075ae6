import type { LazyMethod } from "../../../engine/method.ts";

export const PEREIRA_VASQUEZ_METHODS: readonly LazyMethod[] = [];
