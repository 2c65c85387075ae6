import type { LazyMethod } from "../../../engine/method.ts";

export const JANIAK_METHODS: readonly LazyMethod[] = [];
