// One character on the screen. A frame is `animate`, any `setLocal`, `pose`, and then a draw list.
import { check, WORD } from "./core.js";

/**
 * @typedef {{x: number, y: number}} Point
 * @typedef {{min: Point, max: Point}} Box
 * @typedef {{a: number, b: number, c: number, d: number, x: number, y: number}} Affine
 *   Maps (u, v) to (a u + b v + x, c u + d v + y).
 * @typedef {Record<typeof LOCAL_FIELDS[number], number>} Local A bone in its parent's space.
 */

const LOCAL_FIELDS = /** @type {const} */ ([
  "x",
  "y",
  "rotation",
  "scaleX",
  "scaleY",
  "shearX",
  "shearY",
]);

export class Instance {
  #core;
  #rig;

  /**
   * Use `Rig.createInstance`.
   * @param {import("./core.js").Core} core
   * @param {number} rig
   * @param {boolean} physics
   */
  constructor(core, rig, physics) {
    this.#core = core;
    this.#rig = rig;
    /** The limber_instance. */
    this.pointer = core.invoke(() => core.c.web_create_instance(rig, Number(physics)));
  }

  /** Wears these skins over the base skin, later ones on top. @param {number[]} skins */
  setSkins(skins) {
    const core = this.#core;
    const wear = () =>
      core.c.limber_set_skins(this.pointer, core.lend(Int32Array.from(skins)), skins.length);
    check(core.invoke(wear), "the rig has no such skin");
  }

  /** The skinning method, from 0 (LBS) to 1 (DLB, the default). @param {number} dlb */
  setDlb(dlb) {
    this.#core.c.limber_set_dlb(this.pointer, dlb);
  }

  /**
   * @param {number} animation Its index, or -1 to stop the track.
   * @param {{track?: number, loop?: boolean, fade?: number}} options `fade` is in seconds.
   */
  play(animation, { track = 0, loop = false, fade = 0 } = {}) {
    const status = this.#core.c.web_play(this.pointer, track, animation, Number(loop), fade);
    check(status, `cannot play animation ${animation} on track ${track}`);
  }

  /** @param {number} time */
  seek(time, track = 0) {
    this.#core.c.limber_seek(this.pointer, track, time);
  }

  /** 0 pauses the track, while physics runs on. @param {number} speed */
  setSpeed(speed, track = 0) {
    this.#core.c.limber_set_speed(this.pointer, track, speed);
  }

  /** Where the track is in its animation. */
  time(track = 0) {
    return this.#core.c.web_track_time(this.pointer, track);
  }

  /** Brings every spring to rest at the next pose. */
  resetPhysics() {
    this.#core.c.limber_reset_physics(this.pointer);
  }

  /** Advances the clocks, and writes the local pose anew. @param {number} seconds */
  animate(seconds) {
    this.#core.c.limber_animate(this.pointer, seconds);
  }

  /** @param {number} bone */
  local(bone) {
    const values = this.#receive(LOCAL_FIELDS.length, (block) =>
      this.#core.c.web_get_local(this.pointer, bone, block),
    );
    return /** @type {Local} */ (Object.fromEntries(LOCAL_FIELDS.map((f, i) => [f, values[i]])));
  }

  /** Lasts until the next `animate`. @param {number} bone @param {Local} local */
  setLocal(bone, local) {
    const core = this.#core;
    const values = Float32Array.from(LOCAL_FIELDS, (field) => local[field]);
    core.invoke(() => core.c.web_set_local(this.pointer, bone, core.lend(values)));
  }

  /** Computes world transforms, with constraints and physics. */
  pose() {
    this.#core.c.limber_pose(this.pointer);
  }

  /** `animate`, then `pose`. @param {number} seconds */
  update(seconds) {
    this.animate(seconds);
    this.pose();
  }

  /** @param {number} bone @returns {Affine} */
  world(bone) {
    const [a, b, c, d, x, y] = this.#receive(6, (block) =>
      this.#core.c.web_get_world(this.pointer, bone, block),
    );
    return { a, b, c, d, x, y };
  }

  /** False for a bone that no skin in use lists. @param {number} bone */
  isActive(bone) {
    return this.#core.c.limber_is_bone_active(this.pointer, bone) !== 0;
  }

  /** @returns {Box | undefined} Undefined if nothing is drawn. */
  bounds() {
    let drawn = 0;
    const [left, bottom, right, top] = this.#receive(4, (block) => {
      drawn = this.#core.c.limber_get_bounds(this.pointer, block, block + 2 * WORD);
    });
    return drawn ? { min: { x: left, y: bottom }, max: { x: right, y: top } } : undefined;
  }

  /** x and y of each vertex that is shown, unclipped and in draw order. */
  positions() {
    const { c } = this.#core;
    let count = 0;
    const room = this.#receive(2 * c.limber_rig_max_vertices(this.#rig), (block) => {
      count = c.limber_skin(this.pointer, block, 0);
    });
    return room.subarray(0, 2 * count);
  }

  /** The floats that `fill` writes. @param {number} count @param {(block: number) => void} fill */
  #receive(count, fill) {
    const core = this.#core;
    return core.invoke(() => {
      const block = core.borrow(count * WORD);
      fill(block);
      return core.floats(block, count).slice();
    });
  }

  destroy() {
    this.#core.c.limber_instance_destroy(this.pointer);
    this.pointer = 0;
  }
}
