import { parentPort } from "node:worker_threads";
import { createWorkerHandler } from "@punctual/solvers/worker";

const handle = createWorkerHandler();
parentPort?.on("message", (message) => parentPort?.postMessage(handle(message)));
