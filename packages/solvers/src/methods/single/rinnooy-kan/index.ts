import type { LazyMethod } from "../../../engine/method.ts";

export const RINNOOY_KAN_METHODS: readonly LazyMethod[] = [];
