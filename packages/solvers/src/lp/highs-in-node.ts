// `@punctual/solvers/highs` under Node. For other hosts, scripts/finish-build.js makes a copy that holds its WASM.
import type { Highs } from "highs";

export default async function load(): Promise<Highs> {
  const { default: loadPackage } = (await import("highs")) as unknown as { default: () => Promise<Highs> };
  return loadPackage();
}
