import type { LazyMethod } from "../../../engine/method.ts";

export const BIRGIN_RONCONI_METHODS: readonly LazyMethod[] = [];
