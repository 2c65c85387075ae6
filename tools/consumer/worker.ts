import { createWorkerHandler } from "@punctual/solvers/worker";

const handle = createWorkerHandler(postMessage);
addEventListener("message", ({ data }) => postMessage(handle(data)));
