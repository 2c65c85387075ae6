import type { Command } from "commander";
import { wholeFrom } from "../flags.ts";
import { print } from "../io/output.ts";

/** A browser keeps the page's saved work for each port, so the default never moves to a free one by itself. */
const DEFAULT_PORT = 4747;

export function addWeb(program: Command): void {
  program
    .command("web")
    .description("serve the web page to this computer alone")
    .option("--port <N>", "0 takes any free port", wholeFrom(0, 65535), DEFAULT_PORT)
    .action(({ port }: { port: number }) => run(port));
}

async function run(port: number): Promise<void> {
  const { servePage } = await import("../page-server.ts");
  const address = await servePage(port);
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit());
  await print([`Punctual is at ${address} until you press Ctrl-C\n`]);
}
