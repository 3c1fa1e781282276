// The rigs that the viewer offers: the samples, and those among the user's files.
import { download } from "../limber/limber.js";
import { readFiles, rigsAmong } from "./files.js";

/** @typedef {{path: string, files: import("../limber/core.js").Files}} RigSource */

const SAMPLES = { arm: "Arm", tentacle: "Tentacle", character: "Fox" };

export class RigMenu {
  #menu;
  #own = Object.assign(document.createElement("optgroup"), { label: "Your files" });
  /** @type {import("../limber/core.js").Files} */
  #files = new Map();

  /** @param {HTMLSelectElement} menu */
  constructor(menu) {
    this.#menu = menu;
    const samples = Object.assign(document.createElement("optgroup"), { label: "Samples" });
    samples.append(...Object.entries(SAMPLES).map(([name, title]) => new Option(title, name)));
    menu.append(samples);
  }

  /**
   * Lists the rigs among these files, and chooses the first.
   * @param {import("./files.js").Picked} picked
   * @param {boolean} mayComplete With no rig among them, they join the files from before.
   */
  async take(picked, mayComplete) {
    const files = await readFiles(picked);
    const rigs = rigsAmong(files);
    // The loader says best what is wrong with a file that is not a rig.
    const suspect = [...files.keys()].find((path) => /\.(skel|dbbin|spine|zip)(\.|$)/i.test(path));
    if (rigs.length === 0 && !suspect && mayComplete) {
      const folder = this.#menu.value.replace(/[^/]*$/, "");
      const added = [...files].map(
        ([path, bytes]) => /** @type {const} */ ([folder + path, bytes]),
      );
      this.#files = new Map([...this.#files, ...added]);
      return;
    }
    const json = [...files.keys()].find((path) => /\.json$/i.test(path));
    const paths = rigs.length > 0 ? rigs : [suspect ?? json ?? [...files.keys()][0]];
    this.#files = files;
    const title = (/** @type {string} */ path) =>
      paths.length > 1 ? path : path.replace(/.*\//s, "");
    this.#own.replaceChildren(...paths.map((path) => new Option(title(path), path)));
    this.#menu.append(this.#own);
    /** @type {HTMLOptionElement} */ (this.#own.firstChild).selected = true;
  }

  get showsOwnFile() {
    return this.#menu.selectedOptions[0].parentNode === this.#own;
  }

  /** @returns {Promise<RigSource>} */
  async chosen() {
    const name = this.#menu.value;
    if (this.showsOwnFile) {
      return { path: name, files: this.#files };
    }
    const paths = [`${name}.json`, `${name}.png`];
    const contents = await Promise.all(paths.map((path) => download(`rigs/${path}`)));
    return { path: paths[0], files: new Map(paths.map((path, index) => [path, contents[index]])) };
  }
}
