// A canvas split into panels that share one camera. It draws only when asked to.
import { Renderer } from "../limber/limber.js";
import { Camera } from "./camera.js";
import { find } from "./dom.js";
import { Gestures } from "./gestures.js";
import { showError } from "./messages.js";

/**
 * @typedef {object} Scene
 * @property {"up" | "down"} yAxis
 * @property {(seconds: number) => void} draw Given the time since the frame that asked for it.
 * @property {() => import("./camera.js").Box} bounds What "Fit" frames.
 */

const ZOOM_STEP = 1.4;
const MAX_PIXEL_RATIO = 2;
const LONGEST_FRAME = 0.1; // seconds

export class Stage {
  /** @type {import("./gestures.js").Tool | undefined} */
  tool;
  #scene;
  #requested = false;
  #ratio = 1;
  /** @type {number | undefined} When the last frame began, if it asked for another. */
  #lastFrame;

  /** @param {HTMLElement} element @param {Scene} scene */
  constructor(element, scene) {
    this.#scene = scene;
    this.element = element;
    this.canvas = find("canvas", HTMLCanvasElement, element);
    this.surface = find(".panels", HTMLElement, element);
    this.panels = [...this.surface.children].filter((child) => child instanceof HTMLElement);
    this.renderer = new Renderer(this.canvas);
    this.camera = new Camera(scene.yAxis);
    new Gestures(this);
    new ResizeObserver(() => this.redraw()).observe(element);
    this.canvas.addEventListener("webglcontextlost", () =>
      showError("The browser has taken WebGL away from the page. Reload it to go on."),
    );
    this.#onZoom("in", () => this.camera.zoom(ZOOM_STEP));
    this.#onZoom("out", () => this.camera.zoom(1 / ZOOM_STEP));
    this.#onZoom("fit", () => this.fit());
  }

  /** @param {string} name @param {() => void} action */
  #onZoom(name, action) {
    find(`[data-zoom="${name}"]`, HTMLElement, this.element).addEventListener("click", () => {
      action();
      this.redraw();
    });
  }

  fit() {
    this.camera.frame(this.#scene.bounds());
    this.redraw();
  }

  /** Asks for a frame. A hidden stage gets it when it is shown. */
  redraw() {
    if (!this.#requested) {
      this.#requested = true;
      requestAnimationFrame((now) => this.#frame(now / 1000));
    }
  }

  /** @param {number} now */
  #frame(now) {
    this.#requested = false;
    if (this.element.clientWidth > 0 && this.element.clientHeight > 0) {
      this.#layOut();
      this.#scene.draw(Math.min(now - (this.#lastFrame ?? now), LONGEST_FRAME));
    }
    this.#lastFrame = this.#requested ? now : undefined;
  }

  /** Panels go side by side, unless stacking them shows the scene clearly larger. */
  #layOut() {
    const { clientWidth: width, clientHeight: height } = this.element;
    const count = this.panels.length;
    const clearly = 1.5;
    const beside = this.camera.scaleIn(width / count, height);
    const stacked = this.camera.scaleIn(width, height / count) > clearly * beside;
    this.element.classList.toggle("stacked", stacked);
    this.camera.width = stacked ? width : width / count;
    this.camera.height = stacked ? height / count : height;

    this.#ratio = Math.min(devicePixelRatio, MAX_PIXEL_RATIO);
    this.renderer.resize(Math.round(width * this.#ratio), Math.round(height * this.#ratio));
  }

  /** @param {number} panel @returns {import("../limber/renderer.js").View} */
  view(panel) {
    const { offsetLeft, offsetTop, offsetWidth, offsetHeight } = this.panels[panel];
    const [x, y, width, height] = [offsetLeft, offsetTop, offsetWidth, offsetHeight].map((length) =>
      Math.round(length * this.#ratio),
    );
    const camera = this.camera.matrix({ x: offsetLeft, y: offsetTop }, this.#ratio);
    return { camera, clip: { x, y, width, height } };
  }
}
