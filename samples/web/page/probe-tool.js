// Adding, moving and turning probes, and their marks on the stage.
import { bearing, distance, minus, wrapped } from "./camera.js";
import { element } from "./dom.js";
import { arrowOf, reachOf } from "./gestures.js";

/**
 * @typedef {import("./camera.js").Point} Point
 * @typedef {import("./gestures.js").Tool} Tool
 */

const KNOB_RADIUS = 50; // pixels, as are the next two
const NEAR_PICTURE = 16;
const KEY_SHIFT = 4;
const KEY_TURN = Math.PI / 36;
const STILL = { x: 0, y: 0 };

const layer = element("probes");
const knob = element("knob");

/** Centres a mark on a point of its panel. @param {HTMLElement} mark @param {Point} point */
export function place(mark, { x, y }) {
  mark.style.translate = `${x}px ${y}px`;
}

/** @implements {Tool} */
export class ProbeTool {
  /** @type {Set<number>} The probes that pointers hold. */
  #held = new Set();
  #editor;
  #stage;

  /** @param {import("./stage.js").Stage} stage @param {import("./editor.js").Editor} editor */
  constructor(stage, editor) {
    this.#stage = stage;
    this.#editor = editor;
    layer.replaceChildren();
  }

  /** @param {boolean} withKnob */
  draw(withKnob) {
    const { probes, chosen, chosenProbe } = this.#editor;
    const { camera } = this.#stage;
    while (layer.children.length > probes.length) {
      if (layer.lastChild === document.activeElement) {
        this.#stage.element.focus();
      }
      layer.lastChild?.remove();
    }
    probes.forEach(({ to }, index) => {
      const mark = /** @type {HTMLElement} */ (layer.children[index] ?? this.#createMark(index));
      place(mark, camera.toPanel(to));
      mark.ariaPressed = String(index === chosen);
    });
    knob.hidden = !withKnob || !chosenProbe;
    if (chosenProbe) {
      place(knob, camera.toPanel(chosenProbe.to));
      knob.style.setProperty("--radius", `${KNOB_RADIUS}px`);
      knob.style.setProperty("--turn", `${-chosenProbe.rotation}rad`);
    }
  }

  /** A button, so that Tab reaches it and chooses it. @param {number} index */
  #createMark(index) {
    const mark = layer.appendChild(document.createElement("button"));
    const name = String(index + 1);
    Object.assign(mark, { className: "probe", textContent: name, ariaLabel: `Probe ${name}` });
    mark.addEventListener("focus", () => {
      if (mark.matches(":focus-visible")) {
        this.#editor.chosen = index;
        this.#stage.redraw();
      }
    });
    return mark;
  }

  /** The nearest within reach that no pointer holds, or -1.
   * @param {Point} point @param {number} reach */
  probeAt(point, reach) {
    let nearest = { index: -1, gap: reach };
    this.#editor.probes.forEach(({ to }, index) => {
      const gap = distance(this.#stage.camera.toPanel(to), point);
      nearest = gap <= nearest.gap && !this.#held.has(index) ? { index, gap } : nearest;
    });
    return nearest.index;
  }

  /** @param {Point} point @param {number} reach */
  #isOnKnob(point, reach) {
    const probe = this.#editor.chosenProbe;
    if (!probe || this.#held.has(this.#editor.chosen)) {
      return false;
    }
    const { x, y } = minus(point, this.#stage.camera.toPanel(probe.to));
    const [across, up] = [-Math.sin(probe.rotation), Math.cos(probe.rotation)];
    return Math.hypot(x - across * KNOB_RADIUS, y + up * KNOB_RADIUS) <= reach;
  }

  /** Where a probe would go, if the point is on the picture or nearly. @param {Point} point */
  #spotAt(point) {
    const { camera } = this.#stage;
    const { to } = this.#editor.locate(camera.toWorld(point));
    return distance(camera.toPanel(to), point) <= NEAR_PICTURE ? to : undefined;
  }

  /** @type {Tool["grab"]} */
  grab(start, event) {
    const editor = this.#editor;
    const { camera } = this.#stage;
    const turning = this.#isOnKnob(start, reachOf(event));
    const index = turning ? editor.chosen : this.probeAt(start, reachOf(event));
    if (index < 0) {
      return undefined;
    }
    editor.chosen = index;
    this.#held.add(index);
    const twist = (/** @type {number} */ angle) => editor.nudge(index, STILL, angle);
    const release = () => {
      this.#held.delete(index);
      if (this.#held.size === 0) {
        editor.history.commit();
      }
    };
    if (turning) {
      const centre = camera.toPanel(editor.probes[index].to);
      return {
        move: (point, previous) =>
          twist(wrapped(bearing(centre, point) - bearing(centre, previous))),
        release,
      };
    }
    return {
      move: (point, previous) => editor.nudge(index, camera.shiftToWorld(minus(point, previous))),
      twist,
      release,
    };
  }

  /** @type {Tool["hover"]} */
  hover(point) {
    const onHandle =
      point && (this.#isOnKnob(point, reachOf()) || this.probeAt(point, reachOf()) >= 0);
    return onHandle ? "grab" : "crosshair";
  }

  /** @type {Tool["tap"]} */
  tap(point) {
    const spot = this.#spotAt(point);
    if (spot) {
      this.#editor.add(spot);
      this.#editor.history.commit();
    }
  }

  /** @type {Tool["key"]} */
  key(event) {
    const editor = this.#editor;
    const arrow = arrowOf(event);
    const turn = Number(event.key === "[") - Number(event.key === "]");
    if (arrow) {
      const step = (event.shiftKey ? 5 * KEY_SHIFT : KEY_SHIFT) / this.#stage.camera.scale;
      editor.nudge(editor.chosen, { x: arrow.x * step, y: arrow.y * step });
    } else if (turn) {
      editor.nudge(editor.chosen, STILL, turn * KEY_TURN);
    } else if (event.key === "Delete" || event.key === "Backspace") {
      editor.removeChosen();
    } else {
      return false;
    }
    return true;
  }
}
