// A page of H0 colours the data by the components that the command finds.

import assert from "node:assert/strict";
import { test } from "node:test";

import { generator, saved, shell, typeLine, useBrowser, writeInput } from "./harness.js";

const onPage = useBrowser();

for (const [flags, grade] of [
  ["--neighbours 6", "-3,0.41"],
  ["--metric manhattan", "-2,0.43"],
  ["--metric chebyshev --function f", "0.7,0.31"],
  ["--metric cosine", "-1,0.0001"],
  ["--complex delaunay --function f", "0.7,0.17"],
]) {
  test(`the components with ${flags} are those of cluster`, async () => {
    const random = generator(3);
    const point = (_, row) => [1 + (row % 3) * 3 + 2 * random(), 1 + 2 * random(), random()];
    writeInput("groups.csv", ["x,y,f", ...Array.from({ length: 90 }, point).map(String)]);
    const args = `groups.csv --columns x,y ${flags}`;
    await onPage(`${args} --degree 0`, async (page) => {
      await typeLine(page, `${grade}:0,1`);
      await page.locator("#cloud-caption", { hasText: "The colours show" }).waitFor();
      const caption = await page.textContent("#cloud-caption");
      const { clusters, labels } = JSON.parse(
        shell(`schreyer cluster ${args} --at ${grade} --json`),
      );
      assert.ok(clusters.length > 2);
      assert.match(caption, new RegExp(`^${labels.filter((label) => label >= 0).length} of 90 `));
      assert.match(caption, new RegExp(`show ${clusters.length} components`));
      assert.match(String(await saved(page, "#save-svg")), /#e69f00[^]*#56b4e9/);
    });
  });
}
