// The picture as SVG or PNG, and the bars and a cycle as CSV.

import { cloudCaption, countedIn, lineAbsence, moduleCaption } from "./captions.js";
import { drawBarcode, drawDiagram } from "./charts.js";
import { drawCloud, enteredAtGrade } from "./cloud.js";
import { create } from "./document.js";
import { Frame } from "./frame.js";
import { lineText } from "./line.js";
import { canvasPainter, svgPainter } from "./painter.js";
import { drawPlane } from "./plane.js";
import { shownCycle, withoutRepeats } from "./scene.js";
import { drawSlice } from "./slice.js";

/** @import { Box, Painter } from "./painter.js" */
/** @import { LegendEntry, Scene } from "./scene.js" */

const SAVED_WIDTH = 1200;
const PANELS_TOP = 56;
const PANELS_HEIGHT = 654;
const TEXT_PITCH = 19;
/** So many characters fit across the picture. */
const TEXT_COLUMNS = 150;

/** @param {Scene} scene */
function savedFrame({ state }) {
  return new Frame({ left: 10, top: PANELS_TOP, width: 680, height: PANELS_HEIGHT }, state.view);
}

/**
 * The rows of text beneath the panels: the line, the data's grade, and what the page leaves out.
 * @param {Scene} scene
 */
function footerOf(scene) {
  const { module, state, labels, bars, cloud } = scene;
  const count = countedIn(module, bars.length, "bar");
  const order = labels.map(({ name, isReversed }) => (isReversed ? `${name} negated` : name));
  const onLine = ` on the line ${lineText(state.line)} (POINT:DIRECTION in ${order.join(", ")})`;
  const paragraphs = [
    `${count}${labels.length > 1 ? onLine : ""}. ${lineAbsence(scene, savedFrame(scene))}`,
    ...(cloud ? [`Data: ${cloudCaption(scene, cloud, enteredAtGrade(scene, cloud))}`] : []),
    ...module.notes.map((note) => `Note: ${note}.`),
  ];
  const row = new RegExp(`\\S.{0,${TEXT_COLUMNS}}(?=\\s|$)|\\S{${TEXT_COLUMNS}}`, "gsu");
  return paragraphs.flatMap((text) => text.trim().match(row) ?? []);
}

/**
 * The size of the picture, and what draws it.
 * @param {Scene} scene
 * @returns {[Box, (painter: Painter) => void]}
 */
function pictureOf(scene) {
  const { palette } = scene;
  const footer = footerOf(scene);
  const footerRow = (/** @type {number} */ row) =>
    PANELS_TOP + PANELS_HEIGHT + 14 + TEXT_PITCH * row;
  const size = { left: 0, top: 0, width: SAVED_WIDTH, height: footerRow(footer.length) };
  const draw = (/** @type {Painter} */ painter) => {
    painter.shapes({ fill: palette.paper }, (pen) => pen.rectangle(0, 0, size.width, size.height));
    painter.text(scene.title, 20, 22, { colour: palette.ink });
    painter.text(moduleCaption(scene), 20, 22 + TEXT_PITCH, { colour: palette.ink });
    drawPanels(painter, scene);
    footer.forEach((text, row) =>
      painter.text(text, 20, footerRow(row), { colour: palette.faint }),
    );
  };
  return [size, draw];
}

/**
 * @param {Painter} painter
 * @param {Scene} scene
 */
function drawPanels(painter, scene) {
  const { palette, cloud, state } = scene;
  const frame = savedFrame(scene);
  const legend =
    state.axes.length === 1
      ? drawBarcode(painter, frame, scene)
      : withoutRepeats([...drawPlane(painter, frame, scene), ...drawSlice(painter, frame, scene)]);
  legend.forEach((entry, row) => {
    const y = PANELS_TOP + 22 * (row + 1);
    drawSwatch(painter, entry, 696, y);
    painter.text(entry.text, 710, y, { colour: palette.ink });
  });
  const panel = { left: 880, top: PANELS_TOP, width: 315, height: 320 };
  drawDiagram(painter, panel, scene);
  if (cloud) drawCloud(painter, { ...panel, top: PANELS_TOP + 334 }, scene, cloud);
}

/**
 * @param {Painter} painter
 * @param {LegendEntry} entry
 * @param {number} x Of its middle.
 * @param {number} y
 */
function drawSwatch(painter, { shape, colour }, x, y) {
  painter.shapes({ fill: colour }, (pen) => {
    if (shape === "dot") pen.disc(x, y, 4);
    else if (shape === "dash") pen.rectangle(x - 7, y - 1.5, 14, 3);
    else if (shape === "dotted")
      [-7, -2, 3].forEach((at) => pen.rectangle(x + at, y - 1.5, 2.5, 3));
    else if (shape === "square") pen.rectangle(x - 7, y - 7, 14, 14);
    else
      pen.polygon([
        [x - 7, y - 5],
        [x + 7, y],
        [x - 7, y + 5],
      ]);
  });
}

/** @param {Scene} scene */
export function saveSvg(scene) {
  const [size, draw] = pictureOf(scene);
  const [painter, root] = svgPainter(size);
  draw(painter);
  const text = new XMLSerializer().serializeToString(root);
  download(new Blob([text], { type: "image/svg+xml" }), "module.svg");
}

/** @param {Scene} scene */
export function savePng(scene) {
  const canvas = create("canvas");
  const [size, draw] = pictureOf(scene);
  draw(canvasPainter(canvas, size, 2));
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
 * Each simplex of the cycle that is shown: the rows of its vertices in the data, and its coefficient.
 * @param {Scene} scene
 */
export function saveCycle(scene) {
  const cycle = shownCycle(scene);
  if (!cycle) return;
  const heading = [...cycle[0].vertices.map((_, i) => `vertex${i}`), "coefficient"];
  const rows = cycle.map(({ vertices, value }) => [...vertices, scene.module.field.print(value)]);
  download(new Blob([[heading, ...rows].join("\n"), "\n"], { type: "text/csv" }), "cycle.csv");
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
