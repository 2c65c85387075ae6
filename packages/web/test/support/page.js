// A visitor of the built page. Every wait is for a state, and every visit ends by checking that nothing went astray.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { launch, serve } from "./browser.js";

const PATIENCE = 60_000;

export const examplePath = (name) => fileURLToPath(new URL(`../../../../examples/${name}`, import.meta.url));
export const fileOf = (name, content) => ({ name, mimeType: "text/plain", buffer: Buffer.from(content) });

class Visitor {
  constructor(page, site) {
    Object.assign(this, { page, site });
  }

  button(name) {
    return this.page.getByRole("button", { name, exact: typeof name === "string" });
  }

  /** A tab in the background draws few frames, and a click waits for two. */
  async press(name) {
    await this.page.bringToFront();
    await this.button(name).click();
  }

  async tab(name) {
    await this.page.bringToFront();
    await this.page.getByRole("tab", { name }).click();
  }

  sees(text) {
    return this.page.getByText(text).first().waitFor();
  }

  titled(name) {
    return this.page.getByRole("heading", { level: 1, name }).waitFor();
  }

  /** Waits until nothing is being solved and the plan has this cost, if one is given. Gives the verdict's text. */
  async settled(cost) {
    const verdict = this.page.locator('[aria-label="Verdict"][aria-busy="false"]');
    await verdict
      .locator("dd")
      .first()
      .filter(cost === undefined ? {} : { hasText: new RegExp(`^${cost}$`) })
      .waitFor();
    return verdict.innerText();
  }

  async choose(...files) {
    await this.press("Open");
    await this.page.getByRole("dialog").locator("input[type=file]").setInputFiles(files);
  }

  /** Opens a table that raises no doubt, and waits for its plan. */
  async table(name, content, cost) {
    await this.choose(fileOf(name, content));
    await this.titled(name);
    return this.settled(cost);
  }

  async drop(name, content) {
    await this.page.evaluate(
      ([fileName, text]) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([text], fileName));
        document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
      },
      [name, content],
    );
  }

  /** The event goes to the body, as Firefox sends it when no text has been selected. */
  async paste(content) {
    await this.page.evaluate((text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", text);
      document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
    }, content);
  }

  cell(text) {
    return this.page.getByRole("gridcell", { name: text, exact: true });
  }

  async problem() {
    return JSON.parse(await this.download("Problem JSON"));
  }

  async link() {
    await this.press("Share");
    await this.button("Copy the link").click({ trial: true });
    const link = await this.page.getByLabel("Link", { exact: true }).inputValue();
    await this.press("Close");
    return link;
  }

  async secondTab() {
    const page = await this.page.context().newPage();
    await page.goto(this.site.url);
    return new Visitor(page, this.site);
  }

  /** Opens a JSON problem, and waits for its plan. */
  async open(problem, cost) {
    await this.choose(fileOf("problem.json", JSON.stringify(problem)));
    await this.titled(problem.name);
    return this.settled(cost);
  }

  /** Types over the cell that shows `text`. */
  async type(text, value) {
    await this.cell(text).first().dblclick();
    await this.page.getByLabel("Cell", { exact: true }).fill(value);
    await this.page.keyboard.press("Enter");
  }

  async download(item) {
    await this.press("Download");
    const [file] = await Promise.all([this.page.waitForEvent("download"), this.press(item)]);
    return readFileSync(await file.path());
  }

  async reload() {
    await this.sees("Saved in this browser");
    await this.page.reload();
  }
}

/** Gives a function that opens the page with an empty profile, after `prepare` has had the site. */
export function useBrowser() {
  let browser;
  beforeAll(async () => {
    browser = await launch();
  }, PATIENCE);
  afterAll(() => browser?.close(), PATIENCE);

  return async (prepare) => {
    const site = await serve();
    prepare?.(site);
    const context = await browser.newContext({ viewport: { width: 1360, height: 820 } });
    context.setDefaultTimeout(PATIENCE);
    // On every machine the page then starts threads, and races side by side.
    await context.addInitScript(() => Object.defineProperty(navigator, "hardwareConcurrency", { value: 3 }));
    const faults = [];
    context.on(
      "request",
      (request) =>
        request
          .url()
          .replace(/^blob:.*/, site.url)
          .startsWith(site.url) || faults.push(request.url()),
    );
    context.on("weberror", (fault) => faults.push(fault.error().message));
    context.on("console", (message) => /Content.Security.Policy/.test(message.text()) && faults.push(message.text()));
    onTestFinished(async () => {
      await context.close();
      site.close();
      expect([...faults, ...site.strays]).toEqual([]);
    }, PATIENCE);
    const page = await context.newPage();
    await page.goto(site.url);
    return new Visitor(page, site);
  };
}
