import { type StartWorker, solve } from "@punctual/solvers";
import { largeProblem, report } from "./report.ts";

const startWorker: StartWorker = (onMessage, onError) => {
  const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  worker.onmessage = ({ data }) => onMessage(data);
  worker.onerror = ({ message }) => onError(new Error(message));
  return { post: (message) => worker.postMessage(message), terminate: () => worker.terminate() };
};

const { stats, warnings } = await solve(largeProblem(), { threads: 2, startWorker, workLimit: 200 });
document.querySelector("output")?.append(JSON.stringify({ ...(await report()), threads: stats.threads, warnings }));
