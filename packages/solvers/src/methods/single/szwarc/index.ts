import type { LazyMethod } from "../../../engine/method.ts";

export const SZWARC_METHODS: readonly LazyMethod[] = [];
