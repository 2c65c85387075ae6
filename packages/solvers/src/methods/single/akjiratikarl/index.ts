import type { LazyMethod } from "../../../engine/method.ts";

export const AKJIRATIKARL_METHODS: readonly LazyMethod[] = [];
