// Takes the README's picture of the built page.
import { fileURLToPath } from "node:url";
import { launch, serve } from "../test/support/browser.js";

const [site, browser] = await Promise.all([serve(), launch()]);
try {
  const page = await browser.newPage({ viewport: { width: 1280, height: 780 }, deviceScaleFactor: 1.25 });
  await page.goto(site.url);
  await page.getByRole("heading", { name: "Optimal" }).waitFor();
  await page.getByRole("button", { name: /late/ }).click();
  await page.getByText("With it on time").waitFor();
  await page.screenshot({ path: fileURLToPath(new URL("../../../docs/images/page.png", import.meta.url)) });
} finally {
  await browser.close();
  site.close();
}
