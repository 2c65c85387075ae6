export { OBJECTIVES } from "./benchmarks/format.ts";
export { formatJson } from "./json.ts";
export { FORMAT_NAMES, isTable, type Reading, type ReadOptions, readProblem, readResult } from "./read.ts";
export { MOST_FILE_BYTES } from "./text.ts";
