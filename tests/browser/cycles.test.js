// The cycle of a bar: that it is a true one, that it looks right, and that its absence is told.

import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import {
  checkBars,
  drag,
  folder,
  generator,
  placeIn,
  saved,
  settled,
  shell,
  typeLine,
  useBrowser,
  writeInput,
} from "./harness.js";

const onPage = useBrowser();
const TURN = 2 * Math.PI;

/** Selects a bar by its rank, and gives its cycle as pairs of a simplex and a coefficient. */
async function cycleOfBar(page, rank) {
  await page.selectOption("#bar", `${rank}`);
  await page.locator("#cloud-caption", { hasText: `The cycle of bar ${rank + 1} ` }).waitFor();
  assert.ok(!(await page.isVisible("#cycle-absence")));
  const rows = String(await saved(page, "#save-cycle"))
    .trim()
    .split("\n")
    .slice(1);
  return rows.map((row) => row.split(",")).map((row) => [row.slice(0, -1).map(Number), row.at(-1)]);
}

const facesOf = (simplex) => simplex.map((_, i) => [simplex.toSpliced(i, 1), (-1) ** i]);

/** Checks that a chain with integer coefficients has no boundary. */
function assertClosed(chain) {
  const sums = new Map();
  for (const [simplex, value] of chain) {
    for (const [face, sign] of facesOf(simplex)) {
      sums.set(`${face}`, (sums.get(`${face}`) ?? 0) + sign * value);
    }
  }
  assert.ok([...sums.values()].every((sum) => sum === 0));
}

/** The step from one angle to another, in turns. */
const turnsBetween = (from, to) => (to - from) / TURN - Math.round((to - from) / TURN);

/** How often a loop winds around, given an angle for each point. */
function winding(loop, angles) {
  const steps = loop.map(([[a, b], value]) => value * turnsBetween(angles[a], angles[b]));
  return Math.round(steps.reduce((a, b) => a + b));
}

/** A jittered grid on a torus, with a function. It gives the two angles of each point. */
function writeTorus(name, around, across) {
  const random = generator(13);
  const angles = [[], []];
  const rows = Array.from({ length: around * across }, (_, i) => {
    const u = (TURN * (Math.floor(i / across) + 0.6 * random())) / around;
    const v = (TURN * ((i % across) + 0.6 * random())) / across;
    angles[0].push(u);
    angles[1].push(v);
    const radius = 2.2 + 0.9 * Math.cos(v);
    return [radius * Math.cos(u), radius * Math.sin(u), 0.9 * Math.sin(v), random()].join();
  });
  writeInput(name, ["x,y,z,f", ...rows]);
  return angles;
}

test("on a torus, the longest bars show the two loops and the surface", () => {
  const [us, vs] = writeTorus("torus.csv", 30, 12);
  const args = "torus.csv --complex delaunay --function f --field 0 --degrees 1,2 --without signed";
  return onPage(args, async (page) => {
    const { modules } = JSON.parse(await page.textContent("#document"));
    assert.ok(modules[1].cycleDifferences.some(({ negated }) => negated));
    for (const line of ["1,0:0,1", "0.8,0:0,1", "0.7,0.3:1,1"]) {
      await typeLine(page, line);
      await page.selectOption("#module", "H1");
      await settled(page);
      const loops = [await cycleOfBar(page, 0), await cycleOfBar(page, 1)];
      loops.forEach(assertClosed);
      const [[a, b], [c, d]] = loops.map((loop) => [winding(loop, us), winding(loop, vs)]);
      assert.equal(Math.abs(a * d - b * c), 1, "the loops are a basis");
      // The tube fills first, and a loop that dies then cannot go around the hole.
      assert.deepEqual([c, d].map(Math.abs), [0, 1]);
      assert.ok(loops.every((loop) => loop.length < 60));

      await page.selectOption("#module", "H2");
      await settled(page);
      const surface = await cycleOfBar(page, 0);
      assertClosed(surface);
      const areas = surface.map(([[first, ...others], value]) => {
        const [[p, q], [r, s]] = others.map((end) =>
          [us, vs].map((angles) => turnsBetween(angles[first], angles[end])),
        );
        return (value * (p * s - q * r)) / 2;
      });
      const cover = areas.reduce((sum, area) => sum + area);
      assert.ok(Math.abs(Math.abs(cover) - 1) < 1e-9, "the surface covers the torus once");
      assert.ok(areas.reduce((sum, area) => sum + Math.abs(area), 0) < 1.3, "with few folds");
    }
  });
});

/** Spans of chains modulo a prime. A chain is a map from the names of simplices to coefficients. */
function spanModulo(p) {
  const power = (a, n) => (n === 0n ? 1n : (power((a * a) % p, n / 2n) * (n % 2n ? a : 1n)) % p);
  const divide = (a, b) => (a * power(b, p - 2n)) % p;
  const basis = new Map();
  const reduce = (terms) => {
    const rest = new Map();
    const add = (name, value) => {
      const sum = ((rest.get(name) ?? 0n) + value) % p;
      if (sum === 0n) rest.delete(name);
      else rest.set(name, sum);
    };
    for (const [simplex, text] of terms) {
      const [top, bottom = 1n] = `${text}`.split("/").map(BigInt);
      add(`${simplex}`, divide(top, bottom));
    }
    for (const [pivot, chain] of basis) {
      if (!rest.has(pivot)) continue;
      const factor = divide(rest.get(pivot), chain.get(pivot));
      chain.forEach((value, name) => add(name, -factor * value));
    }
    return rest;
  };
  return {
    has: (terms) => reduce(terms).size === 0,
    add(terms) {
      const rest = reduce(terms);
      if (rest.size > 0) basis.set(rest.keys().next().value, rest);
    },
  };
}

/** The scale at which some points in the plane span a simplex. */
const SCALES = {
  rips: (sides) => Math.max(...sides),
  delaunay(sides) {
    const [a, b, c] = sides.length === 3 ? sides.toSorted((x, y) => x - y) : [0, 0, sides[0]];
    if (a * a + b * b <= c * c) return c / 2;
    return (a * b * c) / Math.sqrt((a + b + c) * (b + c - a) * (a + c - b) * (a + b - c));
  },
};

/** Checks each bar of a page against the whole Rips or Čech complex, modulo a prime. */
async function checkCycles(page, points, complex, p) {
  await typeLine(page, "0.7,0.1:1,1");
  const timeOf = (simplex) => {
    const pairs = simplex.flatMap((a, i) => simplex.slice(0, i).map((b) => [points[a], points[b]]));
    const scale = SCALES[complex](pairs.map(([a, b]) => Math.hypot(a[0] - b[0], a[1] - b[1])));
    return Math.max(scale - 0.1, ...simplex.map((a) => points[a][2] - 0.7));
  };
  const below = (count) => [...Array(count).keys()];
  const triangles = below(points.length)
    .flatMap((c) => below(c).flatMap((b) => below(b).map((a) => [a, b, c])))
    .map((triangle) => [timeOf(triangle), triangle]);

  const bars = (await checkBars(page)).sort((a, b) => b[1] - b[0] - (a[1] - a[0]));
  assert.ok(bars.length >= 3);
  for (const [rank, [birth, death]] of bars.slice(0, 6).entries()) {
    const cycle = await cycleOfBar(page, rank);
    const span = spanModulo(p);
    const negative = (value) => `-${value}`.replace("--", "");
    assert.ok(
      span.has(
        cycle.flatMap(([[a, b], value]) => [
          [[a], negative(value)],
          [[b], value],
        ]),
      ),
    );
    assert.ok(Math.abs(Math.max(...cycle.map(([edge]) => timeOf(edge))) - birth) < 1e-9);
    const fill = (from, to) =>
      triangles.forEach(([time, one]) => from <= time && time < to && span.add(facesOf(one)));
    fill(-Infinity, death - 1e-9);
    assert.ok(!span.has(cycle));
    fill(death - 1e-9, death + 1e-9);
    assert.ok(span.has(cycle));
  }
}

test("a cycle is born with its bar and is a boundary from its death, over each field", async () => {
  const random = generator(17);
  const points = Array.from({ length: 60 }, () => [random(), random(), random()]);
  writeInput("square.csv", ["x,y,f", ...points.map(String)]);
  for (const field of [2n, 3n, 2147483647n, 0n]) {
    for (const [complex, layers] of [
      ["rips", "signed"],
      ["delaunay", "signed,summands"],
    ]) {
      const options = `--complex ${complex} --field ${field} --without ${layers}`;
      // Q is checked modulo a large prime.
      await onPage(`square.csv --function f --degree 1 ${options}`, (page) =>
        checkCycles(page, points, complex, field || 1000003n),
      );
    }
  }
});

test("a binned module keeps the cycle of its longest bar", () => {
  const random = generator(19);
  const angles = Array.from({ length: 9000 }, () => TURN * random());
  const rows = angles.map((angle) => {
    const radius = Math.sqrt(1 + 8 * random());
    return [radius * Math.cos(angle), radius * Math.sin(angle), random()].join();
  });
  writeInput("annulus.csv", ["x,y,f", ...rows]);
  const args = "annulus.csv --complex delaunay --function f --degree 1 --field 3";
  return onPage(`${args} --without summands,signed`, async (page) => {
    assert.match(await page.textContent("#subtitle"), /binned/);
    const [held] = JSON.parse(await page.textContent("#document")).modules;
    assert.ok(
      held.cycleSimplices.length + held.cycleDifferences.length < held.generators[0].length,
    );
    for (const line of ["0.1,0:0,1", "0.5,0:0,1", "0.3,0.1:1,2"]) {
      await typeLine(page, line);
      const loop = (await cycleOfBar(page, 0)).map(([edge, value]) => [
        edge,
        value === "1" ? 1 : -1,
      ]);
      assert.notEqual(winding(loop, angles) % 3, 0);
    }
  });
});

const pixelsOf = async (page) => {
  await settled(page);
  return page.locator("#cloud").evaluate((canvas) => canvas.toDataURL());
};

test("a bar is selected by a click on it or on its dot, and by keys", () => {
  writeInput("corners.csv", ["x,y,f", "0,0,0", "1,0,0", "0,1,0", "1,1,0", "9,9,1"]);
  const steps = async (page) => {
    const caption = async () => (await settled(page), page.textContent("#cloud-caption"));
    const without = await pixelsOf(page);
    const [x, y] = await placeIn(page, 0.75, 0.6);
    await page.mouse.click(x - 8, y);
    assert.match(await caption(), /distance 1\. The cycle of bar 1 has 4 edges/);
    const withCycle = await pixelsOf(page);
    assert.notEqual(withCycle, without);
    await page.press("#slice", "p");
    assert.equal(await pixelsOf(page), without);
    await page.press("#slice", "n");
    assert.equal(await pixelsOf(page), withCycle);
    await page.selectOption("#bar", "");
    await page.click("#diagram", { position: { x: 81, y: 32 } });
    assert.equal(await pixelsOf(page), withCycle);
    await typeLine(page, "-0.5,0:0,1");
    assert.match(await caption(), /This line has no bar 1\.$/);
  };
  const fragment = "#line=0.5,0:0,1&view=-1,1,0,2";
  return onPage("corners.csv --function f --degree 1", steps, { fragment });
});

test("a bar whose cycle was left out says so, and its command computes the cycle", async () => {
  const assertTold = async (page, cause) => {
    await page.selectOption("#bar", "1");
    await page.locator("#cycle-absence").waitFor();
    assert.match(await page.textContent("#cloud-caption"), cause);
    assert.ok(await page.isDisabled("#cloud-cycle"));
    const command = await page.textContent("#cycle-command");
    assert.match(command, /^schreyer barcode .* --cycles --top 2 /);
    assert.equal(JSON.parse(shell(`${command} --json`)).barcodes[0].cycles.length, 2);
  };
  const options = { fragment: "#line=-3,0:0,1" };
  const args = "circles.csv --degree 1";
  await onPage(`${args} --without cycles`, (page) => assertTold(page, /has no cycles/), options);

  const steps = async (page) => {
    const file = join(folder, "page.html");
    const text = readFileSync(file, "utf8");
    const stored = await page.textContent("#document");
    const held = JSON.parse(stored);
    Object.assign(held.modules[0], { cycleSimplices: [], cycleValues: [], cycleDifferences: [] });
    writeFileSync(file, text.split(stored).join(JSON.stringify(held)));
    await page.reload();
    await assertTold(page, /had no room/);
  };
  await onPage(args, steps, options);
});

test("the data panel zooms, pans, turns and grows, and the address keeps that", () =>
  onPage("space.csv --function f --degree 1", async (page) => {
    const seen = new Set([await pixelsOf(page)]);
    const assertNew = async () => {
      const pixels = await pixelsOf(page);
      assert.ok(!seen.has(pixels));
      seen.add(pixels);
    };
    for (const key of ["+", "Shift+ArrowLeft"]) {
      await page.press("#cloud", key);
      await assertNew();
    }
    await page.click("#cloud-all");
    assert.equal(await pixelsOf(page), [...seen][0]);
    const small = await page.locator("#cloud").boundingBox();
    await drag(page, [small.x + 50, small.y + 50], [small.x + 90, small.y + 70]);
    await assertNew();
    await page.mouse.wheel(0, -200);
    await page.waitForFunction(() => /zoom=1\.6/.test(location.hash));
    await assertNew();
    await page.selectOption("#bar", "0");
    await assertNew();
    await page.click("#cloud-cycle");
    await assertNew();
    await page.click("#cloud-large");
    await page.waitForFunction(() => location.hash.includes("large=true"));
    const large = await page.locator("#cloud").boundingBox();
    assert.ok(large.width > 2 * small.width && large.height > 2 * small.height);
    const pixels = await pixelsOf(page);
    await page.reload();
    assert.equal(await pixelsOf(page), pixels);
  }));
