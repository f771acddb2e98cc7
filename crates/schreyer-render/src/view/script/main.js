// Keeps the state, and redraws what a change of it bears on.

import { barcodeOf } from "./barcode.js";
import {
  describeBars,
  describeCloud,
  describeLine,
  describeModule,
  showLegend,
} from "./captions.js";
import { drawBarcode, drawDiagram } from "./charts.js";
import { drawCloud } from "./cloud.js";
import { connectControls, listBars, listSummands, showControls, showLine } from "./controls.js";
import { element, readDocument } from "./document.js";
import { fieldOf } from "./fields.js";
import { Frame, labelOf } from "./frame.js";
import { watchDiagram, watchKeys, watchPointers } from "./gestures.js";
import { unpackModule } from "./module.js";
import { watchCloud } from "./navigation.js";
import { canvasPainter } from "./painter.js";
import { DARK, LIGHT } from "./palette.js";
import { drawPlane } from "./plane.js";
import { chosenBar, chosenGrade, shownSummand, shows, withoutRepeats } from "./scene.js";
import { drawSlice } from "./slice.js";
import { fragmentOf, parseFragment } from "./state.js";

/** @import { Bar } from "./barcode.js" */
/** @import { LegendEntry, Scene, Update } from "./scene.js" */

/** @param {string} id */
function panelOf(id) {
  const canvas = element(id, HTMLCanvasElement);
  const box = { left: 0, top: 0, width: canvas.clientWidth, height: canvas.clientHeight };
  return { box, painter: () => canvasPainter(canvas, box, devicePixelRatio) };
}

/** Gives a function that does some work only if what it depends on has changed. */
function changeTracker() {
  /** @type {Map<string, string>} */
  const last = new Map();
  return (
    /** @type {string} */ name,
    /** @type {unknown[]} */ causes,
    /** @type {() => void} */ work,
  ) => {
    const key = JSON.stringify(causes);
    if (last.get(name) !== key) work();
    last.set(name, key);
  };
}

function start() {
  const { title, characteristic, cloud, ...stored } = readDocument();
  const labels = stored.labels.map((text, axis) => labelOf(text, stored.reversed[axis]));
  const modules = stored.modules.map((module) => unpackModule(module, fieldOf(characteristic)));
  const prefersDark = matchMedia("(prefers-color-scheme: dark)");
  const ifChanged = changeTracker();
  let state = parseFragment(location.hash, modules);
  /** @type {Bar[]} */
  let bars = [];
  /** @type {Bar | null} */
  let bar = null;
  /** @type {LegendEntry[]} */
  let legend = [];
  let nextFrame = 0;
  let cloudTimer = 0;
  let addressTimer = 0;

  /** @returns {Scene} */
  function currentScene() {
    const module = modules[state.module];
    ifChanged("bars", [state.module, state.line], () => (bars = barcodeOf(module, state.line)));
    const isDark = state.theme === "auto" ? prefersDark.matches : state.theme === "dark";
    const palette = isDark ? DARK : LIGHT;
    const scene = { title, characteristic, labels, cloud, module, state, bars, bar, palette };
    const choice = [state.module, state.line, state.bar, shownSummand(scene)];
    ifChanged("bar", choice, () => (bar = chosenBar(scene)));
    return { ...scene, bar };
  }

  function redraw() {
    const started = performance.now();
    const scene = currentScene();
    const { module, palette } = scene;
    document.documentElement.dataset.theme = palette === DARK ? "dark" : "light";
    ifChanged("module", [state.module], () => describeModule(scene));
    showControls(scene);
    ifChanged("line", [state.line], () => showLine(state.line));
    if (module.betti.length === 0) return;
    element("summand-panel", HTMLElement).hidden = !shows(scene, "summands");
    ifChanged("summands", [state.module, state.summand], () => listSummands(currentScene, update));

    const slice = panelOf("slice");
    const frame = new Frame(slice.box, state.view);
    const look = [state.module, shownSummand(scene), palette, slice.box, devicePixelRatio];
    if (labels.length === 1) {
      showLegend(drawBarcode(slice.painter(), frame, scene));
    } else {
      const levels = state.line.point.filter((_, axis) => !state.axes.includes(axis));
      ifChanged("plane", [look, state.axes, state.view, state.layers, levels], () => {
        legend = drawPlane(panelOf("plane").painter(), frame, scene);
      });
      showLegend(withoutRepeats([...legend, ...drawSlice(slice.painter(), frame, scene)]));
    }
    describeLine(scene, frame);
    refreshHover();
    const diagram = panelOf("diagram");
    drawDiagram(diagram.painter(), diagram.box, scene);
    describeBars(scene);
    const choice = [state.module, state.line, state.bar, shownSummand(scene)];
    ifChanged("bar list", choice, () => listBars(scene));
    const camera = [state.turn, state.zoom, state.centre, panelOf("cloud").box];
    ifChanged("cloud", [look, choice, chosenGrade(scene), camera], redrawCloud);
    performance.measure("redraw", { start: started });
  }

  /** While the line is dragged, many points wait for a pause. */
  function redrawCloud() {
    if (!cloud) return;
    const draw = () => {
      const { painter, box } = panelOf("cloud");
      const scene = currentScene();
      const entered = drawCloud(painter(), box, scene, cloud);
      describeCloud(scene, cloud, entered);
    };
    clearTimeout(cloudTimer);
    if (cloud.coordinates[0].length <= 1000) draw();
    else cloudTimer = setTimeout(draw, isDragged ? 80 : 0);
  }

  function askRedraw() {
    cancelAnimationFrame(nextFrame);
    nextFrame = requestAnimationFrame(redraw);
  }

  let isDragged = false;
  /** @type {Update} */
  function update(change) {
    state = { ...state, ...change };
    isDragged = "line" in change;
    askRedraw();
    // Browsers limit how often the address may change, and a frame in a notebook has none.
    clearTimeout(addressTimer);
    if (location.protocol === "about:") return;
    addressTimer = setTimeout(() => history.replaceState(null, "", fragmentOf(state)), 150);
  }

  const current = () => {
    return { scene: currentScene(), frame: new Frame(panelOf("slice").box, state.view) };
  };
  document.body.classList.toggle("one-parameter", labels.length === 1);
  element("cloud-panel", HTMLElement).hidden = !cloud;
  connectControls(modules, currentScene, update);
  const refreshHover = watchPointers(current, update);
  watchKeys(current, update);
  if (cloud) {
    watchCloud(cloud, currentScene, update);
    watchDiagram(currentScene, update);
  }
  // The timer above may have replaced the address again by the time that this event arrives.
  addEventListener("hashchange", (event) => {
    update(parseFragment(new URL(event.newURL).hash, modules));
  });
  prefersDark.addEventListener("change", askRedraw);
  redraw();
  const observer = new ResizeObserver(askRedraw);
  for (const id of ["slice", "cloud"]) observer.observe(element(id, HTMLCanvasElement));
}

start();
