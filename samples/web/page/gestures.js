// Turns mouse, pen and touch into gestures. A pointer that lands on something holds it, and a
// second finger twists it. Pointers that hold nothing pan, pinch and tap.
import { bearing, distance, minus, wrapped } from "./camera.js";

/**
 * @typedef {import("./camera.js").Point} Point In a panel.
 *
 * @typedef {object} Grip What a pointer holds.
 * @property {(point: Point, previous: Point) => void} move
 * @property {(angle: number) => void} [twist] Counter-clockwise as seen.
 * @property {() => void} [release]
 *
 * @typedef {object} Tool
 * @property {(point: Point, event: PointerEvent) => Grip | undefined} grab
 * @property {(point: Point | undefined) => string} hover Gives the cursor; no point: it has left.
 * @property {(point: Point) => void} tap
 * @property {(event: KeyboardEvent) => boolean} key True if it was used.
 *
 * @typedef {object} Finger
 * @property {Point} corner Of the panel it landed in, within the window.
 * @property {Point} point
 * @property {Point | undefined} tapStart Until it has done more than tap.
 * @property {Grip | undefined} grip
 */

const TAP_SLOP = 6; // pixels
const WHEEL_ZOOM = 0.0015; // per pixel
const WHEEL_LINE = 30; // pixels

/** How far a pointer may miss a handle, in pixels. @param {PointerEvent} [event] */
export const reachOf = (event) => (event?.pointerType === "touch" ? 26 : 15);

/** The step that an arrow key asks for, y down. @param {KeyboardEvent} event */
export function arrowOf({ key }) {
  const x = Number(key === "ArrowRight") - Number(key === "ArrowLeft");
  const y = Number(key === "ArrowDown") - Number(key === "ArrowUp");
  return x || y ? { x, y } : undefined;
}

/** @param {MouseEvent} event @param {Point} corner */
const pointOf = (event, corner) => minus({ x: event.clientX, y: event.clientY }, corner);

export class Gestures {
  /** @type {Map<number, Finger>} */
  #fingers = new Map();
  #stage;

  /** @param {import("./stage.js").Stage} stage */
  constructor(stage) {
    this.#stage = stage;
    const { surface, element } = stage;
    surface.addEventListener("pointerdown", (event) => this.#press(event));
    surface.addEventListener("pointermove", (event) => this.#move(event));
    surface.addEventListener("pointerup", (event) => this.#lift(event));
    surface.addEventListener("pointercancel", (event) => this.#lift(event));
    surface.addEventListener("pointerleave", () => this.#hover(undefined));
    surface.addEventListener("wheel", (event) => this.#wheel(event), { passive: false });
    element.addEventListener("keydown", (event) => this.#key(event));
  }

  /** @param {MouseEvent} event */
  #cornerUnder(event) {
    const boxes = this.#stage.panels.map((panel) => panel.getBoundingClientRect());
    const within = boxes.find((box) => event.clientX < box.right && event.clientY < box.bottom);
    const { x, y } = within ?? boxes[0];
    return { x, y };
  }

  /** @param {PointerEvent} event */
  #press(event) {
    if (event.button !== 0) {
      return;
    }
    this.#stage.surface.setPointerCapture(event.pointerId);
    const others = [...this.#fingers.values()];
    const corner = others[0]?.corner ?? this.#cornerUnder(event);
    const point = pointOf(event, corner);
    const grip = this.#stage.tool?.grab(point, event);
    others.forEach((other) => (other.tapStart = undefined));
    const tapStart = grip || others.length > 0 ? undefined : point;
    this.#fingers.set(event.pointerId, { corner, point, tapStart, grip });
    this.#stage.redraw();
  }

  /** @param {PointerEvent} event */
  #move(event) {
    const finger = this.#fingers.get(event.pointerId);
    if (!finger) {
      this.#hover(pointOf(event, this.#cornerUnder(event)));
      return;
    }
    const previous = finger.point;
    const point = pointOf(event, finger.corner);
    if (finger.tapStart && distance(finger.tapStart, point) < TAP_SLOP) {
      return;
    }
    Object.assign(finger, { point, tapStart: undefined });
    const others = [...this.#fingers.values()].filter((other) => other !== finger);
    if (finger.grip || others.some((other) => other.grip)) {
      finger.grip?.move(point, previous);
      this.#twist(finger, previous, others);
    } else {
      this.#steer(point, previous, others[0]?.point);
    }
    this.#stage.redraw();
  }

  /** A holding finger and a free one turn what is held, as the line between them turns.
   * @param {Finger} finger @param {Point} previous @param {Finger[]} others */
  #twist(finger, previous, others) {
    const [partner] = others
      .filter((other) => !other.grip !== !finger.grip)
      .sort((a, b) => distance(a.point, finger.point) - distance(b.point, finger.point));
    if (partner) {
      const angle = bearing(partner.point, finger.point) - bearing(partner.point, previous);
      (finger.grip ?? partner.grip)?.twist?.(wrapped(angle));
    }
  }

  /** @param {Point} point @param {Point} previous @param {Point | undefined} other */
  #steer(point, previous, other) {
    const { camera } = this.#stage;
    const shift = minus(point, previous);
    if (other) {
      const middle = { x: (point.x + other.x) / 2, y: (point.y + other.y) / 2 };
      camera.pan({ x: shift.x / 2, y: shift.y / 2 });
      camera.zoom((distance(point, other) + 1) / (distance(previous, other) + 1), middle);
    } else {
      camera.pan(shift);
    }
  }

  /** @param {PointerEvent} event */
  #lift(event) {
    const finger = this.#fingers.get(event.pointerId);
    this.#fingers.delete(event.pointerId);
    finger?.grip?.release?.();
    if (finger?.tapStart && event.type === "pointerup") {
      this.#stage.tool?.tap(finger.tapStart);
    }
    this.#stage.redraw();
  }

  /** @param {Point | undefined} point */
  #hover(point) {
    this.#stage.surface.style.cursor = this.#stage.tool?.hover(point) ?? "";
    this.#stage.redraw();
  }

  /** @param {WheelEvent} event */
  #wheel(event) {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === event.DOM_DELTA_PIXEL ? 1 : WHEEL_LINE);
    const about = pointOf(event, this.#cornerUnder(event));
    this.#stage.camera.zoom(Math.exp(-pixels * WHEEL_ZOOM), about);
    this.#stage.redraw();
  }

  /** @param {KeyboardEvent} event */
  #key(event) {
    const onZoomButton = event.target instanceof Element && event.target.closest(".zoom");
    const shortcut = event.metaKey || event.ctrlKey !== event.altKey; // both together are AltGr
    if (!onZoomButton && !shortcut && this.#stage.tool?.key(event)) {
      event.preventDefault();
      this.#stage.redraw();
    }
  }
}
