import type { Environment } from "../general/environment.ts";

export const PARALLEL: Environment = { solving: [], timing: [] };
