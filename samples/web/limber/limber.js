// Limber for JavaScript. Objects hold WebAssembly memory until their `destroy` is called.
// Conventions are those of the C library: y is up, angles are radians, time is seconds.
import { Core } from "./core.js";
import { DrawList } from "./draw-list.js";
import { Rig } from "./rig.js";
import { Sheet } from "./sheet.js";

export { LimberError } from "./core.js";
export { Renderer } from "./renderer.js";

export class Limber {
  #core;

  /** Use `Limber.load`. @param {Core} core */
  constructor(core) {
    this.#core = core;
    this.version = core.text(core.c.limber_version());
  }

  /** @param {URL | BufferSource} source Where limber.wasm is, or its bytes. */
  static async load(source = new URL("limber.wasm", import.meta.url)) {
    const bytes = source instanceof URL ? await download(source) : source;
    return new Limber(await Core.instantiate(bytes));
  }

  /**
   * Loads a native, Spine or DragonBones rig, and throws a LimberError if it cannot.
   * @param {string} path The rig's JSON file, among `files`.
   * @param {import("./core.js").Files} files The rig, its atlas and its images.
   * @param {{armature?: string}} options
   */
  loadRig(path, files, { armature = "" } = {}) {
    return new Rig(this.#core, path, files, armature);
  }

  createDrawList() {
    return new DrawList(this.#core);
  }

  /**
   * Lays a mesh over a picture, for probes to bend.
   * @param {import("./sheet.js").Picture} picture
   * @param {{mesh?: "outline" | "grid", vertices?: number}} options
   */
  createSheet(picture, { mesh = "outline", vertices = 1000 } = {}) {
    return new Sheet(this.#core, picture, mesh, vertices);
  }
}

/** Fetches a file, and throws if the server has none. @param {URL | string} url */
export async function download(url) {
  const response = await fetch(url).catch(() => undefined);
  if (!response?.ok) {
    throw new Error(`${url}: cannot fetch it: ${response?.status ?? "the server does not answer"}`);
  }
  return new Uint8Array(await response.arrayBuffer());
}
