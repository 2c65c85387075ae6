// Named here so that they are a chunk of their own, without the rest of that entry.
export { isTable, readProblem } from "@punctual/solvers/formats";
