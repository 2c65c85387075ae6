import type { LazyMethod } from "../../../engine/method.ts";

export const ALMEIDA_CENTENO_METHODS: readonly LazyMethod[] = [];
