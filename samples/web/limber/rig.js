// A loaded rig: its lists as plain data, its images, and its instances.
import { LimberError, WORD } from "./core.js";
import { Instance } from "./instance.js";

/**
 * Things are named by their `index` in the rig, and -1 names nothing.
 * @typedef {{index: number, name: string}} Item
 * @typedef {Item & {parent: number, length: number, ikTarget: number}} Bone
 * @typedef {Item & {duration: number}} Animation
 * @typedef {Partial<Record<"premultiplied" | "nearest" | "repeatX" | "repeatY", boolean>>} Sampling
 * @typedef {Item & Sampling} Page
 */

const LISTS = { bones: 0, skins: 3, animations: 5, pages: 6 };
const FORMATS = /** @type {const} */ (["native", "Spine", "DragonBones"]);
const KERNELS = /** @type {const} */ (["best", "portable", "sse2", "avx2", "neon", "wasm-simd"]);
const IMAGE_SIZE = 64; // room for a limber_image

export class Rig {
  #core;
  #files;

  /**
   * Use `Limber.loadRig`.
   * @param {import("./core.js").Core} core
   * @param {string} path
   * @param {import("./core.js").Files} files
   * @param {string} armature
   */
  constructor(core, path, files, armature) {
    const { c } = core;
    this.#core = core;
    this.#files = files;
    this.path = path;
    const read = () => c.web_read_document(core.lendText(path), core.lendText(armature));
    const document = core.invoke(read, files);
    /** What will not play as it does in the editor. */
    this.warnings = core.call.warnings;
    try {
      /** The limber_rig. */
      this.pointer = core.invoke(() => c.web_create_rig(document), files);
      this.format = FORMATS[c.web_format(document)];
      this.formatVersion = core.text(c.web_format_version(document));
      this.armature = core.text(c.web_chosen_armature(document));
      this.armatures = Array.from({ length: c.web_armature_count(document) }, (_, index) =>
        core.text(c.web_armature(document, index)),
      );
      this.hasPhysics = c.web_has_physics(document) !== 0;
      this.bones = this.#bones(document);
      this.animations = this.#animations(document);
    } finally {
      c.limber_document_destroy(document);
    }
    this.skins = this.#items("skins");
    this.pages = this.#pages();
    this.kernel = KERNELS[c.limber_rig_kernel(this.pointer)];
  }

  /** @param {keyof LISTS} list @returns {Item[]} */
  #items(list) {
    const { c } = this.#core;
    return Array.from({ length: c.limber_rig_count(this.pointer, LISTS[list]) }, (_, index) => ({
      index,
      name: this.#core.text(c.limber_rig_name(this.pointer, LISTS[list], index)),
    }));
  }

  /** @param {number} document @returns {Bone[]} */
  #bones(document) {
    const core = this.#core;
    const bones = this.#items("bones");
    return core.invoke(() => {
      const block = core.borrow(bones.length * WORD);
      core.c.web_ik_targets(document, block);
      const ikTargets = core.integers(block, bones.length);
      return bones.map((bone) => ({
        ...bone,
        parent: core.c.web_bone_parent(document, bone.index),
        length: core.c.web_bone_length(document, bone.index),
        ikTarget: ikTargets[bone.index],
      }));
    });
  }

  /** Without those of nested armatures. @param {number} document @returns {Animation[]} */
  #animations(document) {
    const { c } = this.#core;
    return this.#items("animations")
      .filter(({ index }) => !c.web_is_internal(document, index))
      .map((item) => ({ ...item, duration: c.limber_rig_duration(this.pointer, item.index) }));
  }

  /** @returns {Page[]} */
  #pages() {
    return this.#items("pages").map((page) => {
      const flags = this.#core.c.web_page_flags(this.pointer, page.index);
      const [premultiplied, nearest, repeatX, repeatY] = [1, 2, 4, 8].map((bit) => !!(flags & bit));
      return { ...page, premultiplied, nearest, repeatX, repeatY };
    });
  }

  /**
   * Decodes a page for `Renderer.createTexture`: PNG and JPEG by Limber, WebP by the browser.
   * @param {Page} page
   * @returns {Promise<import("./sheet.js").Picture | ImageBitmap>}
   */
  async loadImage(page) {
    try {
      return this.#core.invoke(() => this.#decode(page), this.#files);
    } catch (error) {
      const file = this.#core.call.lastRead;
      if (!(error instanceof LimberError && error.code === "unsupported" && file)) {
        throw error;
      }
      return createImageBitmap(new Blob([file]), {
        premultiplyAlpha: page.premultiplied ? "none" : "premultiply",
        colorSpaceConversion: "none",
      }).catch(() => {
        throw new Error(`${error.file}: cannot load the image: the browser cannot decode it`);
      });
    }
  }

  /** @param {Page} page */
  #decode(page) {
    const core = this.#core;
    const image = core.borrow(IMAGE_SIZE);
    core.c.web_load_page(core.lendText(this.path), this.pointer, page.index, image);
    const [pixels, width, height] = core.integers(image, 3);
    try {
      return { data: core.bytes(pixels, 4 * width * height).slice(), width, height };
    } finally {
      core.c.limber_image_free(image);
    }
  }

  /** @param {{physics?: boolean}} options */
  createInstance({ physics = true } = {}) {
    return new Instance(this.#core, this.pointer, physics);
  }

  /** Destroy its instances first. */
  destroy() {
    this.#core.c.limber_rig_destroy(this.pointer);
    this.pointer = 0;
  }
}
