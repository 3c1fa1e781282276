// The probe deformer: a picture with a mesh, which follows probes.
// Positions are in the picture's pixels, with y down. Angles are counter-clockwise as seen.
import { WORD } from "./core.js";
import { VERTEX } from "./draw-list.js";

/**
 * @typedef {import("./instance.js").Point} Point
 * @typedef {{data: Uint8Array | Uint8ClampedArray, width: number, height: number}} Picture
 *   RGBA, top row first. An ImageData is one.
 * @typedef {"heat" | "distance"} Weighting Through the mesh, or straight across gaps.
 *
 * @typedef {object} Probe Turns the picture about `from`, and carries that point to `to`.
 * @property {Point} from
 * @property {Point} to
 * @property {number} rotation
 * @property {Picture} [paint] Stretched over the picture. Where opaque, its grey is the weight.
 */

const MESH_KINDS = ["outline", "grid"];
const WEIGHTINGS = ["heat", "distance"];

export class Sheet {
  #core;
  #pointer;
  /** The weights before paint, and what they were computed from. */
  #computed = { key: "", weights: new Float32Array() };
  #probeCount = 0;

  /** Of each vertex in turn, the weight of each probe. */
  weights = new Float32Array();

  /**
   * Use `Limber.createSheet`.
   * @param {import("./core.js").Core} core
   * @param {Picture} picture
   * @param {"outline" | "grid"} mesh
   * @param {number} vertices About how many.
   */
  constructor(core, picture, mesh, vertices) {
    const { width, height } = picture;
    const kind = MESH_KINDS.indexOf(mesh);
    this.#core = core;
    this.#pointer = core.invoke(() =>
      core.c.web_sheet_create(this.#lendPixels(picture), width, height, kind, vertices),
    );
    const [points, vertexCount, corners, triangleCount] = core.integers(this.#pointer, 4);
    this.width = width;
    this.height = height;
    this.vertexCount = vertexCount;
    /** x and y of each vertex, unbent. */
    this.rest = core.floats(points, 2 * vertexCount).slice();
    /** The same after the last `pose`. */
    this.positions = this.rest;
    this.triangles = Uint32Array.from(core.integers(corners, 3 * triangleCount));
  }

  /**
   * Weights the mesh. Call it again when a probe is added, removed or painted.
   * @param {readonly Probe[]} probes At least one.
   * @param {Weighting} weighting
   */
  bind(probes, weighting = "heat") {
    const core = this.#core;
    const computed = this.#weigh(probes, weighting);
    this.weights = core.invoke(() => {
      const weights = core.lend(computed);
      const maps = Int32Array.from(
        probes.flatMap(({ paint }) =>
          paint ? [this.#lendPixels(paint), paint.width, paint.height] : [0, 0, 0],
        ),
      );
      core.c.web_sheet_paint(this.#pointer, core.lend(maps), probes.length, weights);
      core.c.web_sheet_bind(this.#pointer, this.#lendProbes(probes), probes.length, weights);
      return core.floats(weights, computed.length).slice();
    });
    this.#probeCount = probes.length;
  }

  /** @param {readonly Probe[]} probes @param {Weighting} weighting */
  #weigh(probes, weighting) {
    const core = this.#core;
    const key = JSON.stringify([weighting, probes.map(({ from }) => from)]);
    if (key !== this.#computed.key) {
      const count = this.vertexCount * probes.length;
      const method = WEIGHTINGS.indexOf(weighting);
      const weights = core.invoke(() => {
        const block = core.borrow(count * WORD);
        core.c.web_sheet_weigh(
          this.#pointer,
          this.#lendProbes(probes),
          probes.length,
          method,
          block,
        );
        return core.floats(block, count).slice();
      });
      this.#computed = { key, weights };
    }
    return this.#computed.weights;
  }

  /**
   * @param {readonly Probe[]} probes Those of `bind`; `to` and `rotation` may have changed.
   * @param {number} dlb From 0 (LBS) to 1.
   */
  pose(probes, dlb = 1) {
    const core = this.#core;
    this.#expectBound(probes);
    this.positions = core.invoke(() => {
      const block = core.borrow(this.rest.byteLength);
      core.c.web_sheet_skin(this.#pointer, this.#lendProbes(probes), probes.length, dlb, block);
      return core.floats(block, this.rest.length).slice();
    });
  }

  /** The posed mesh, with the picture as page 0. @returns {import("./draw-list.js").DrawData} */
  drawData() {
    const vertices = new Uint8Array(this.vertexCount * VERTEX.size);
    const floats = new Float32Array(vertices.buffer);
    for (let vertex = 0; vertex < this.vertexCount; vertex++) {
      const start = vertex * VERTEX.size;
      const u = this.rest[2 * vertex] / this.width;
      const v = this.rest[2 * vertex + 1] / this.height;
      floats.set([this.positions[2 * vertex], this.positions[2 * vertex + 1], u, v], start / WORD);
      vertices.fill(255, start + VERTEX.color, start + VERTEX.dark);
    }
    const indices = this.triangles;
    return {
      vertices,
      indices,
      batches: [{ page: 0, blend: "normal", firstIndex: 0, indexCount: indices.length }],
    };
  }

  /**
   * A native rig, whose animation "move" takes each probe from `from` to `to`.
   * @param {readonly Probe[]} probes Those of `bind`.
   * @param {string} image What the picture's file is called.
   */
  toRig(probes, image) {
    const core = this.#core;
    this.#expectBound(probes);
    core.invoke(() => {
      const [weights, name] = [core.lend(this.weights), core.lendText(image)];
      core.c.web_sheet_write(this.#pointer, this.#lendProbes(probes), probes.length, weights, name);
    });
    return new Blob(core.call.written, { type: "application/json" });
  }

  /** @param {readonly Probe[]} probes */
  #expectBound(probes) {
    if (probes.length === 0 || probes.length !== this.#probeCount) {
      throw new RangeError("these are not the probes that the sheet was bound to");
    }
  }

  /** @param {Picture} picture */
  #lendPixels({ data, width, height }) {
    if (data.length === 0 || data.length !== 4 * width * height) {
      throw new RangeError(`${data.length} bytes are not a picture of ${width} by ${height}`);
    }
    return this.#core.lend(data);
  }

  /** @param {readonly Probe[]} probes */
  #lendProbes(probes) {
    const fields = probes.flatMap(({ from, to, rotation }) => [
      from.x,
      from.y,
      to.x,
      to.y,
      rotation,
    ]);
    return this.#core.lend(Float32Array.from(fields));
  }

  destroy() {
    if (this.#pointer) {
      this.#core.c.web_sheet_destroy(this.#pointer);
    }
    this.#pointer = 0;
  }
}
