// Times a page: from the start of its loading to its first picture, and each step of a drag.

import { pathToFileURL } from "node:url";

import { launch, placeIn, settled } from "../../tests/browser/harness.js";

const STEPS = 60;

const median = (times) => times.toSorted((a, b) => a - b)[times.length >> 1];

/** Reading a pixel back makes the browser finish its drawing, which the time then includes. */
function finishDrawing() {
  const measure = performance.measure.bind(performance);
  performance.measure = (name, options) => {
    for (const canvas of document.querySelectorAll("canvas")) {
      canvas.getContext("2d").getImageData(0, 0, 1, 1);
    }
    return measure(name, options);
  };
}

async function timePage(browser, fragment) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
  await page.addInitScript(finishDrawing);
  await page.goto(pathToFileURL(process.argv[2]).href + fragment);
  await settled(page);
  await page.mouse.move(...(await placeIn(page, 0.5, 0.5)));
  await page.mouse.down();
  for (let step = 1; step <= STEPS; step++) {
    // Back and forth across the whole frame.
    await page.mouse.move(...(await placeIn(page, 0.5 + 0.45 * Math.sin(step / 8), 0.5)));
    await settled(page);
  }
  const redraws = await page.evaluate(() =>
    performance.getEntriesByName("redraw").map((entry) => entry.toJSON()),
  );
  const sizes = (await page.textContent("#subtitle")).split("with ")[1];
  await page.close();
  const moves = redraws.slice(-STEPS).map(({ duration }) => duration);
  const moved = `${median(moves).toFixed(0)} ms, at most ${Math.max(...moves).toFixed(0)}`;
  return { sizes, opened: redraws[0].startTime + redraws[0].duration, moved };
}

const browser = await launch();
const plain = await timePage(browser, "");
const layered = await timePage(browser, "#layers=hilbert,betti,summands,signed");
await browser.close();
const opened = (plain.opened / 1000).toFixed(2);
console.log(`${plain.sizes} | ${opened} s | ${plain.moved} | ${layered.moved} |`);
