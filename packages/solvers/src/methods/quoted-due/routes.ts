import type { Route } from "../parts/route.ts";

export const QUOTED_DUE_ROUTES: readonly Route[] = [];
