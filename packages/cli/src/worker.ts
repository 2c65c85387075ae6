import { parentPort } from "node:worker_threads";
import { createWorkerHandler } from "@punctual/solvers/worker";

const post = (message: unknown): void => parentPort?.postMessage(message);
const handle = createWorkerHandler(post);
parentPort?.on("message", (message) => post(handle(message)));
