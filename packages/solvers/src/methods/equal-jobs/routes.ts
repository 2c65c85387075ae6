import type { Route } from "../parts/route.ts";

export const EQUAL_JOB_ROUTES: readonly Route[] = [];
