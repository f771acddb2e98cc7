// Every panel draws through a painter, so that the screen and a saved picture are the same.

/** @typedef {{left: number, top: number, width: number, height: number}} Box */

/**
 * @typedef {object} Pen
 * @property {(x: number, y: number, toX: number, toY: number) => void} segment
 * @property {(x: number, y: number, width: number, height: number) => void} rectangle
 * @property {(x: number, y: number, radius: number) => void} disc
 * @property {(corners: [number, number][]) => void} polygon
 */

/**
 * @typedef {object} Paint
 * @property {string} [fill]
 * @property {string} [stroke]
 * @property {number} [width]
 * @property {number} [opacity]
 * @property {number} [dash]
 * @property {boolean} [isRound] Whether the ends and the corners of a stroke are round.
 */

/** @typedef {{colour: string, anchor?: "start" | "middle" | "end", isUpward?: boolean}} Lettering */

/**
 * @typedef {object} Painter
 * @property {(paint: Paint, draw: (pen: Pen) => void) => void} shapes
 * @property {(text: string, x: number, y: number, lettering: Lettering) => void} text
 * @property {(pixels: ImageData, box: Box) => void} image
 * @property {(box: Box, draw: () => void) => void} clipped
 */

const FONT_SIZE = 13;
const FONT_FAMILY = "system-ui, sans-serif";

/**
 * Clears a canvas, and gives it `density` pixels for each unit.
 * @param {HTMLCanvasElement} canvas
 * @param {Box} size
 * @param {number} density
 * @returns {Painter}
 */
export function canvasPainter(canvas, size, density) {
  const context = contextOf(canvas);
  const width = Math.round(size.width * density);
  const height = Math.round(size.height * density);
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  context.setTransform(density, 0, 0, density, 0, 0);
  context.clearRect(0, 0, size.width, size.height);
  context.font = `${FONT_SIZE}px ${FONT_FAMILY}`;
  context.textBaseline = "middle";
  context.imageSmoothingEnabled = false;
  /** @type {Pen} */
  const pen = {
    segment(x, y, toX, toY) {
      context.moveTo(x, y);
      context.lineTo(toX, toY);
    },
    rectangle: (x, y, across, down) => context.rect(x, y, across, down),
    disc(x, y, radius) {
      context.moveTo(x + radius, y);
      context.arc(x, y, radius, 0, 2 * Math.PI);
    },
    polygon([first, ...rest]) {
      context.moveTo(...first);
      for (const corner of rest) context.lineTo(...corner);
      context.closePath();
    },
  };
  const saved = (/** @type {() => void} */ draw) => {
    context.save();
    context.beginPath();
    draw();
    context.restore();
  };
  return {
    shapes: ({ fill, stroke, width = 1, opacity = 1, dash, isRound }, draw) =>
      saved(() => {
        draw(pen);
        context.globalAlpha = opacity;
        if (fill) {
          context.fillStyle = fill;
          context.fill();
        }
        if (stroke) {
          context.strokeStyle = stroke;
          context.lineWidth = width;
          context.setLineDash(dash ? [dash] : []);
          if (isRound) context.lineCap = context.lineJoin = "round";
          context.stroke();
        }
      }),
    text: (text, x, y, { colour, anchor = "start", isUpward }) =>
      saved(() => {
        context.translate(x, y);
        if (isUpward) context.rotate(-Math.PI / 2);
        context.fillStyle = colour;
        context.textAlign = anchor === "middle" ? "center" : anchor;
        context.fillText(text, 0, 0);
      }),
    image: (pixels, box) =>
      context.drawImage(canvasOf(pixels), box.left, box.top, box.width, box.height),
    clipped: (box, draw) =>
      saved(() => {
        context.rect(box.left, box.top, box.width, box.height);
        context.clip();
        draw();
      }),
  };
}

/**
 * Draws into a new SVG element.
 * @param {Box} size
 * @returns {[Painter, Element]}
 */
export function svgPainter(size) {
  const add = (
    /** @type {Element | null} */ parent,
    /** @type {string} */ tag,
    /** @type {Record<string, string | number | undefined>} */ attributes,
  ) => {
    const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
    for (const [name, value] of Object.entries(attributes)) {
      if (value !== undefined) made.setAttribute(name, String(value));
    }
    parent?.append(made);
    return made;
  };
  const place = (/** @type {Box} */ { left, top, width, height }) => {
    return { x: left, y: top, width, height };
  };
  const viewBox = (/** @type {Box} */ box) => Object.values(place(box)).join(" ");
  const root = add(null, "svg", {
    width: size.width,
    height: size.height,
    viewBox: viewBox(size),
    "font-size": FONT_SIZE,
    "font-family": FONT_FAMILY,
  });
  let parent = root;
  /** @type {Painter} */
  const painter = {
    shapes({ fill = "none", stroke, width, opacity, dash, isRound }, draw) {
      let d = "";
      const short = (/** @type {number[]} */ ...values) => values.map((v) => +v.toFixed(2)).join();
      draw({
        segment: (x, y, toX, toY) => (d += `M${short(x, y)}L${short(toX, toY)}`),
        rectangle: (x, y, w, h) => (d += `M${short(x, y)}h${short(w)}v${short(h)}h${short(-w)}z`),
        disc(x, y, r) {
          const half = (/** @type {number} */ step) => `a${short(r, r)} 0 1 0 ${short(step, 0)}`;
          d += `M${short(x - r, y)}${half(2 * r)}${half(-2 * r)}`;
        },
        polygon: (corners) => (d += `M${corners.map((corner) => short(...corner)).join("L")}z`),
      });
      const strokes = { stroke, "stroke-width": width, "stroke-dasharray": dash };
      const ends = isRound ? { "stroke-linecap": "round", "stroke-linejoin": "round" } : {};
      if (d) add(parent, "path", { d, fill, opacity, ...strokes, ...ends });
    },
    text(text, x, y, { colour, anchor, isUpward }) {
      const transform = isUpward ? `rotate(-90 ${x} ${y})` : undefined;
      const attributes = { x, y: y + 4, fill: colour, "text-anchor": anchor, transform };
      // XML has no way to write a control character.
      add(parent, "text", attributes).textContent = text.replace(/[\p{Cc}\ufffe\uffff]/gu, " ");
    },
    image(pixels, box) {
      const stretched = { preserveAspectRatio: "none", "image-rendering": "pixelated" };
      add(parent, "image", { ...place(box), href: canvasOf(pixels).toDataURL(), ...stretched });
    },
    clipped(box, draw) {
      const outer = parent;
      parent = add(outer, "svg", { ...place(box), viewBox: viewBox(box) });
      draw();
      parent = outer;
    },
  };
  return [painter, root];
}

/** @param {HTMLCanvasElement} canvas */
function contextOf(canvas) {
  return /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
}

/** @param {ImageData} pixels */
function canvasOf(pixels) {
  const canvas = document.createElement("canvas");
  canvas.width = pixels.width;
  canvas.height = pixels.height;
  contextOf(canvas).putImageData(pixels, 0, 0);
  return canvas;
}
