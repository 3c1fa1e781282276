// Posed instances as clipped triangles, in few batches.
import { check, WORD } from "./core.js";

/**
 * @typedef {typeof BLENDS[number]} Blend
 * @typedef {{page: number, blend: Blend, firstIndex: number, indexCount: number}} Batch
 *   Page -1 is untextured.
 * @typedef {{vertices: Uint8Array, indices: Uint32Array, batches: Batch[]}} DrawData
 */

/** A limber_vertex, in bytes: floats x, y and u, v, then two straight RGBA8 colours. */
export const VERTEX = { position: 0, uv: 8, color: 16, dark: 20, size: 24 };

const BLENDS = /** @type {const} */ (["normal", "additive", "multiply", "screen"]);
const BATCH_WORDS = 5;
const DATA_WORDS = 6;
const OUT_OF_MEMORY = 2;

/** Batches name pages by index, so a list is for the instances of one rig at a time. */
export class DrawList {
  #core;
  #pointer;

  /** Use `Limber.createDrawList`. @param {import("./core.js").Core} core */
  constructor(core) {
    this.#core = core;
    this.#pointer = core.c.limber_draw_list_create(0);
    check(this.#pointer ? 0 : OUT_OF_MEMORY, "out of memory");
  }

  clear() {
    this.#core.c.limber_draw_list_clear(this.#pointer);
  }

  /** Skins it, in front of the others. @param {import("./instance.js").Instance} instance */
  add(instance) {
    const status = this.#core.c.limber_draw_list_add(this.#pointer, instance.pointer);
    check(status, "the frame has too many vertices to draw");
  }

  /** The arrays are views of the module's memory: use them before the next call to Limber.
   * @returns {DrawData} */
  data() {
    const core = this.#core;
    return core.invoke(() => {
      const block = core.borrow(DATA_WORDS * WORD);
      core.c.web_draw_data(this.#pointer, block);
      const [vertices, vertexCount, indices, indexCount, batches, batchCount] = core.integers(
        block,
        DATA_WORDS,
      );
      return {
        vertices: core.bytes(vertices, vertexCount * VERTEX.size),
        indices: new Uint32Array(core.c.memory.buffer, indices, indexCount),
        batches: Array.from({ length: batchCount }, (_, index) =>
          this.#batchAt(batches + index * BATCH_WORDS * WORD),
        ),
      };
    });
  }

  /** @param {number} pointer @returns {Batch} */
  #batchAt(pointer) {
    const [, page, blend, firstIndex, indexCount] = this.#core.integers(pointer, BATCH_WORDS);
    return { page, blend: BLENDS[blend], firstIndex, indexCount };
  }

  destroy() {
    this.#core.c.limber_draw_list_destroy(this.#pointer);
    this.#pointer = 0;
  }
}
