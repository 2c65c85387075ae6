// The system's Chromium, for the page's tests and the install check.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, chromium } from "playwright-core";

export const NO_BROWSER = "no Chromium was found on PATH or in PUNCTUAL_BROWSER";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];

/** Without these, Chromium calls its maker's servers as it starts. */
const OFFLINE_FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

export const browserPath: string | undefined =
  process.env.PUNCTUAL_BROWSER ||
  (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => NAMES.map((name) => join(folder, name)))
    .find((path) => existsSync(path));

export function launch(): Promise<Browser> {
  if (!browserPath) throw new Error(NO_BROWSER);
  return chromium.launch({ executablePath: browserPath, args: OFFLINE_FLAGS });
}
