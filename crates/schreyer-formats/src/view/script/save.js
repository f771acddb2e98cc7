// The picture as SVG or PNG, and the bars as CSV.

import { drawBarcode, drawDiagram } from "./charts.js";
import { drawCloud } from "./cloud.js";
import { create } from "./document.js";
import { Frame } from "./frame.js";
import { canvasPainter, svgPainter } from "./painter.js";
import { drawPlane } from "./plane.js";
import { drawSlice } from "./slice.js";

/** @import { Box, Painter } from "./painter.js" */
/** @import { Scene } from "./scene.js" */

const SAVED_SIZE = { left: 0, top: 0, width: 1200, height: 700 };

/**
 * @param {Painter} painter
 * @param {Scene} scene
 */
function drawWhole(painter, scene) {
  const { palette, cloud, state } = scene;
  const { width, height } = SAVED_SIZE;
  painter.shapes({ fill: palette.paper }, (pen) => pen.rectangle(0, 0, width, height));
  painter.text(scene.title, 20, 22, { colour: palette.ink });
  const frame = new Frame({ left: 10, top: 36, width: 680, height: 654 }, state.view);
  const legend =
    state.axes.length === 1
      ? drawBarcode(painter, frame, scene)
      : [...drawPlane(painter, frame, scene), ...drawSlice(painter, frame, scene)];
  legend.forEach(({ shape, colour, text }, row) => {
    const y = 58 + 22 * row;
    painter.shapes({ fill: colour }, (pen) => {
      if (shape === "dot") pen.disc(696, y, 4);
      else if (shape === "dash") pen.rectangle(689, y - 1.5, 14, 3);
      else pen.rectangle(689, y - 7, 14, 14);
    });
    painter.text(text, 710, y, { colour: palette.ink });
  });
  drawDiagram(painter, { left: 860, top: 36, width: 335, height: 320 }, scene);
  if (cloud) drawCloud(painter, { left: 860, top: 370, width: 335, height: 320 }, scene, cloud);
}

/** @param {Scene} scene */
export function saveSvg(scene) {
  const [painter, root] = svgPainter(SAVED_SIZE);
  drawWhole(painter, scene);
  const text = new XMLSerializer().serializeToString(root);
  download(new Blob([text], { type: "image/svg+xml" }), "module.svg");
}

/** @param {Scene} scene */
export function savePng(scene) {
  const canvas = create("canvas");
  drawWhole(canvasPainter(canvas, SAVED_SIZE, 2), scene);
  canvas.toBlob((blob) => blob && download(blob, "module.png"));
}

/**
 * Every bar, as values of t, by birth and then by death.
 * @param {Scene} scene
 */
export function saveCsv({ bars, module }) {
  const number = (/** @type {number} */ t) => String(t).replace("Infinity", "inf");
  const sorted = [...bars].sort((a, b) => a.birth - b.birth || a.death - b.death || 0);
  const rows = sorted.map((bar) => [number(bar.birth), number(bar.death), bar.summand]);
  const columns = module.summands ? 3 : 2;
  const lines = [["birth", "death", "summand"], ...rows].map((row) => row.slice(0, columns).join());
  download(new Blob([lines.join("\n"), "\n"], { type: "text/csv" }), "bars.csv");
}

/**
 * @param {Blob} blob
 * @param {string} name
 */
function download(blob, name) {
  const link = create("a");
  link.href = URL.createObjectURL(blob);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
