// Painting a probe's weight map. Maps lie on the unbent picture, so each dab is carried back there.
import { VERTEX } from "../limber/draw-list.js";
import { distance, minus, plus } from "./camera.js";
import { choice, element, input } from "./dom.js";
import { arrowOf, reachOf } from "./gestures.js";
import { place } from "./probe-tool.js";

/**
 * @typedef {import("./camera.js").Point} Point
 * @typedef {import("./gestures.js").Tool} Tool
 * @typedef {import("../limber/sheet.js").Picture} Picture
 * @typedef {{x: number, y: number, radius: number, strength: number}} Dab In a map's pixels.
 */

const MAP_SIDE = 160; // the longer one: a little finer than the mesh
const DABS_PER_RADIUS = 3;
const KEY_SHIFT = 12; // pixels
const [BLACK, WHITE] = [0, 255];

/** The colours of weights from 0 to 1. */
const HEAT = [
  [125, 125, 200],
  [200, 100, 190],
  [255, 130, 95],
  [255, 225, 90],
];

const ring = element("brush");
const size = input("brush-size");
const strength = input("brush-strength");
document.body.style.setProperty("--heat", HEAT.map((color) => `rgb(${color})`).join());

/**
 * A copy of the map with a soft disc of grey laid over it, or with no grey, rubbed out of it.
 * @param {Picture} map
 * @param {Dab} dab
 * @param {number} [grey]
 * @returns {Picture}
 */
function dabbed({ data: before, width, height }, dab, grey) {
  const data = new Uint8ClampedArray(before);
  const first = (/** @type {number} */ centre) => Math.max(Math.floor(centre - dab.radius), 0);
  for (let y = first(dab.y); y < Math.min(dab.y + dab.radius, height); y++) {
    for (let x = first(dab.x); x < Math.min(dab.x + dab.radius, width); x++) {
      const out = Math.min(distance({ x: x + 0.5, y: y + 0.5 }, dab) / dab.radius, 1);
      const cover = dab.strength * (1 - out ** 2) ** 2;
      const at = 4 * (y * width + x);
      const kept = (data[at + 3] / 255) * (1 - cover);
      if (grey === undefined) {
        data[at + 3] = Math.floor(255 * kept + 1e-6);
      } else if (cover > 0) {
        data.fill((grey * cover + data[at] * kept) / (cover + kept), at, at + 3);
        data[at + 3] = 255 * (cover + kept);
      }
    }
  }
  return { data, width, height };
}

/** @param {number} weight */
function heatOf(weight) {
  const position = weight * (HEAT.length - 1);
  const below = Math.min(Math.floor(position), HEAT.length - 2);
  return HEAT[below].map(
    (low, channel) => low + (HEAT[below + 1][channel] - low) * (position - below),
  );
}

/** @implements {Tool} */
export class BrushTool {
  /** @type {Point | undefined} Where the brush is, in the panel. */
  #point;
  #camera;
  #editor;
  #probeTool;

  /**
   * @param {import("./stage.js").Stage} stage
   * @param {import("./editor.js").Editor} editor
   * @param {import("./probe-tool.js").ProbeTool} probeTool
   */
  constructor(stage, editor, probeTool) {
    this.#camera = stage.camera;
    this.#editor = editor;
    this.#probeTool = probeTool;
  }

  /** In the picture's pixels. */
  get #radius() {
    const { width, height } = this.#editor.sheet;
    return (size.valueAsNumber / 100) * Math.max(width, height);
  }

  /** @param {boolean} inUse */
  draw(inUse) {
    ring.hidden = !inUse || !this.#point;
    if (this.#point) {
      place(ring, this.#point);
      ring.style.width = ring.style.height = `${2 * this.#radius * this.#camera.scale}px`;
    }
  }

  /** Colours the picture by the chosen probe's weight. The two-colour tint keeps its lines in view.
   * @param {Uint8Array} vertices The sheet's. */
  tint(vertices) {
    const { sheet, probes, chosen } = this.#editor;
    const shade = 0.78;
    for (let vertex = 0; vertex < sheet.vertexCount && probes.length > 0; vertex++) {
      const light = heatOf(sheet.weights[vertex * probes.length + chosen]);
      const dark = light.map((channel) => channel * shade);
      vertices.set(light, vertex * VERTEX.size + VERTEX.color);
      vertices.set(dark, vertex * VERTEX.size + VERTEX.dark);
    }
  }

  /** @param {Point} point In the panel. @param {Float32Array} positions The pose to aim at. */
  #dab(point, positions) {
    const editor = this.#editor;
    const aim = this.#camera.toWorld(point);
    const { from, to } = editor.locate(aim, positions);
    const miss = distance(aim, to);
    if (miss >= this.#radius) {
      return;
    }
    const scale = MAP_SIDE / Math.max(editor.sheet.width, editor.sheet.height);
    const width = Math.ceil(editor.sheet.width * scale);
    const height = Math.ceil(editor.sheet.height * scale);
    const dab = {
      x: (from.x / editor.sheet.width) * width,
      y: (from.y / editor.sheet.height) * height,
      radius: (this.#radius - miss) * scale,
      strength: strength.valueAsNumber / 100,
    };
    const mode = choice("paint-mode");
    editor.probes = editor.probes.map((probe, index) => {
      if (index === editor.chosen && mode !== "erase") {
        const map = probe.paint ?? {
          data: new Uint8ClampedArray(4 * width * height),
          width,
          height,
        };
        return { ...probe, paint: dabbed(map, dab, mode === "more" ? WHITE : BLACK) };
      }
      // What was painted for the others gives way, or the newest stroke could never reach 1.
      return probe.paint && mode !== "less" ? { ...probe, paint: dabbed(probe.paint, dab) } : probe;
    });
  }

  /** @type {Tool["grab"]} */
  grab(start, event) {
    const editor = this.#editor;
    const probe = this.#probeTool.probeAt(start, reachOf(event));
    if (!event.isPrimary || editor.probes.length === 0) {
      return undefined;
    }
    if (probe >= 0 && probe !== editor.chosen) {
      editor.chosen = probe;
      return undefined;
    }
    // Paint moves the picture. Aiming at the pose it started from keeps a stroke steady.
    const { positions } = editor.sheet;
    let last = (this.#point = start);
    this.#dab(last, positions);
    return {
      move: (point) => {
        const spacing = Math.max((this.#radius * this.#camera.scale) / DABS_PER_RADIUS, 1);
        this.#point = point;
        for (let gap = distance(last, point); gap >= spacing; gap -= spacing) {
          const { x, y } = minus(point, last);
          last = plus(last, { x: (x * spacing) / gap, y: (y * spacing) / gap });
          this.#dab(last, positions);
        }
      },
      release: () => editor.history.commit(),
    };
  }

  /** @type {Tool["hover"]} */
  hover(point) {
    this.#point = point;
    return point && this.#probeTool.probeAt(point, reachOf()) >= 0 ? "pointer" : "crosshair";
  }

  tap() {} // only a press that chose a probe ends as a tap

  /** @type {Tool["key"]} */
  key(event) {
    const probe = this.#editor.chosenProbe;
    const arrow = arrowOf(event);
    if (!probe || (!arrow && event.key !== " ")) {
      return false;
    }
    this.#point ??= this.#camera.toPanel(probe.to);
    if (arrow) {
      this.#point = plus(this.#point, { x: arrow.x * KEY_SHIFT, y: arrow.y * KEY_SHIFT });
    } else {
      this.#dab(this.#point, this.#editor.sheet.positions);
    }
    return true;
  }
}
