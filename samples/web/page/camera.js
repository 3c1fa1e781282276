// Which part of the world a panel shows. Panel points are CSS pixels from its top left corner.

/**
 * @typedef {import("../limber/instance.js").Point} Point
 * @typedef {import("../limber/instance.js").Box} Box
 */

const MIN_ZOOM = 0.1;
const MAX_ZOOM = 40;
const FILL = 0.88; // of the panel, by the box that is framed

/** @param {Point} a @param {Point} b */
export const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

/** @param {Point} a @param {Point} b */
export const minus = (a, b) => ({ x: a.x - b.x, y: a.y - b.y });

/** @param {Point} a @param {Point} b */
export const plus = (a, b) => ({ x: a.x + b.x, y: a.y + b.y });

/** The same angle, from -π to π. @param {number} angle */
export const wrapped = (angle) => Math.atan2(Math.sin(angle), Math.cos(angle));

/** The direction from one panel point to another, counter-clockwise as seen.
 * @param {Point} from @param {Point} to */
export const bearing = (from, to) => Math.atan2(from.y - to.y, to.x - from.x);

/** @param {Box | undefined} a @param {Box} b @returns {Box} */
export function union(a, b) {
  const { min, max } = a ?? b;
  return {
    min: { x: Math.min(min.x, b.min.x), y: Math.min(min.y, b.min.y) },
    max: { x: Math.max(max.x, b.max.x), y: Math.max(max.y, b.max.y) },
  };
}

export class Camera {
  /** The panel's size. */
  width = 1;
  height = 1;
  #extent = { x: 1, y: 1 };
  #centre = { x: 0, y: 0 };
  #zoom = 1;
  #down;

  /** @param {"up" | "down"} yAxis Where the world's points. */
  constructor(yAxis) {
    this.#down = yAxis === "down" ? 1 : -1;
  }

  /** @param {Box} box */
  frame({ min, max }) {
    const smallest = 1e-3;
    this.#extent = { x: Math.max(max.x - min.x, smallest), y: Math.max(max.y - min.y, smallest) };
    this.#centre = { x: (min.x + max.x) / 2, y: (min.y + max.y) / 2 };
    this.#zoom = 1;
  }

  /** How large the framed box comes out in a panel. @param {number} width @param {number} height */
  scaleIn(width, height) {
    return FILL * Math.min(width / this.#extent.x, height / this.#extent.y);
  }

  /** Pixels to a unit of the world. */
  get scale() {
    return this.#zoom * this.scaleIn(this.width, this.height);
  }

  /** @param {Point} point */
  toPanel({ x, y }) {
    return {
      x: this.width / 2 + (x - this.#centre.x) * this.scale,
      y: this.height / 2 + (y - this.#centre.y) * this.scale * this.#down,
    };
  }

  /** @param {Point} point */
  toWorld({ x, y }) {
    return plus(this.#centre, this.shiftToWorld({ x: x - this.width / 2, y: y - this.height / 2 }));
  }

  /** @param {Point} shift In the panel. */
  shiftToWorld({ x, y }) {
    return { x: x / this.scale, y: (y / this.scale) * this.#down };
  }

  /** @param {Point} shift In the panel. */
  pan(shift) {
    this.#centre = minus(this.#centre, this.shiftToWorld(shift));
  }

  /** @param {number} factor @param {Point} about The panel point that stays where it is. */
  zoom(factor, about = { x: this.width / 2, y: this.height / 2 }) {
    const fixed = this.toWorld(about);
    this.#zoom = Math.min(Math.max(this.#zoom * factor, MIN_ZOOM), MAX_ZOOM);
    this.pan(minus(about, this.toPanel(fixed)));
  }

  /**
   * From the world to the canvas.
   * @param {Point} corner The panel's, in CSS pixels.
   * @param {number} ratio The canvas's pixels to one of those.
   */
  matrix(corner, ratio) {
    const origin = plus(corner, this.toPanel({ x: 0, y: 0 }));
    const scale = this.scale * ratio;
    return {
      a: scale,
      b: 0,
      c: 0,
      d: scale * this.#down,
      x: origin.x * ratio,
      y: origin.y * ratio,
    };
  }
}
