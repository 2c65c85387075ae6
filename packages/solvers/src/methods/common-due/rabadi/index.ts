import type { LazyMethod } from "../../../engine/method.ts";

export const RABADI_METHODS: readonly LazyMethod[] = [];
