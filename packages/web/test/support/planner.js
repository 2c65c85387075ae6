// What a planner does on the plan, beyond what every visitor does.
import { useBrowser } from "./page.js";

/** Gives a function that opens the page and waits for the first example's plan. */
export function usePlanner() {
  const visit = useBrowser();
  return async () => {
    const user = await visit();
    const { page } = user;
    await user.settled("17.25");
    await page.getByLabel("Time limit").selectOption("2");
    const field = (label) => page.getByLabel(label, { exact: true });
    return Object.assign(user, {
      field,
      result: async () => JSON.parse(await user.download("Result JSON")),
      async example(title) {
        await user.press("Examples");
        await user.press(new RegExp(`^${title}`));
        await user.titled(title);
        return user.settled();
      },
      /** The end of a solve is a step that can be undone. */
      async solve() {
        await user.press("Solve");
        await page.getByTitle("Undo solving").waitFor();
        return user.settled();
      },
      /** The text of each cell of the tables within `selector`, without their heads. */
      rows: (selector = ".listing") =>
        page
          .locator(`${selector} tbody tr`)
          .evaluateAll((rows) => rows.map(({ cells }) => Array.from(cells, (cell) => cell.textContent.trim()))),
      /** The orders that are listed under a title. */
      named: (title) => page.locator(".names > div", { hasText: title }).locator("dd > *").allInnerTexts(),
      drop: (name, text) =>
        page.evaluate(
          (file) => {
            const dataTransfer = new DataTransfer();
            dataTransfer.items.add(new File([file.text], file.name));
            document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
          },
          { name, text },
        ),
      /** From now on, gives what the chart has written since. */
      async watchChart() {
        await page.evaluate(() => {
          const { fillText } = CanvasRenderingContext2D.prototype;
          window.written = new Set();
          CanvasRenderingContext2D.prototype.fillText = function (text, ...place) {
            window.written.add(text);
            fillText.call(this, text, ...place);
          };
        });
        return (text) =>
          page.waitForFunction((wanted) => [...window.written].some((one) => one.endsWith(wanted)), text);
      },
    });
  };
}
