// The deformer: a picture that follows its probes.
import { download, LimberError } from "../limber/limber.js";
import { BrushTool } from "./brush-tool.js";
import { minus, union } from "./camera.js";
import { button, choice, counted, element, find, input, save } from "./dom.js";
import { Editor } from "./editor.js";
import { onPick } from "./files.js";
import { clearMessages, showWarning } from "./messages.js";
import { readPicture, toPng } from "./picture.js";
import { ProbeTool } from "./probe-tool.js";
import { Stage } from "./stage.js";

/**
 * @typedef {import("../limber/sheet.js").Probe} Probe
 *
 * @typedef {object} Work The picture in hand.
 * @property {string} stem Of the files that are saved.
 * @property {HTMLCanvasElement} original
 * @property {WebGLTexture} texture
 * @property {Editor} editor
 * @property {ProbeTool} probeTool
 * @property {BrushTool} brushTool
 */

const VERTICES = 2500;
const MAX_SAVED_SIDE = 8192;
const MESH_COLOR = /** @type {const} */ ([0.18, 0.12, 0.24, 0.4]);
const DEGREE = Math.PI / 180;

/** From, to, and degrees: the gecko starts in mid-stride, to show what probes do. */
const GECKO_PROBES = [
  [940, 320, 925, 262, 24],
  [640, 320, 640, 320, 0],
  [808, 100, 770, 78, 18],
  [808, 540, 850, 505, 22],
  [460, 103, 490, 108, -8],
  [460, 537, 470, 540, 6],
  [120, 320, 215, 165, -62],
].map(([x, y, toX, toY, degrees]) => ({
  from: { x, y },
  to: { x: toX, y: toY },
  rotation: degrees * DEGREE,
}));

const view = find('[data-view="deformer"]', HTMLElement);
const fields = { x: input("probe-x"), y: input("probe-y"), turn: input("probe-turn") };

export class Deformer {
  /** @type {Work | undefined} */
  #work;
  /** Counts loads, so that a slow one yields to a later one. */
  #loads = 0;
  #limber;
  #stage;

  /** @param {import("../limber/limber.js").Limber} limber */
  constructor(limber) {
    this.#limber = limber;
    this.#stage = new Stage(element("picture-stage"), {
      yAxis: "down",
      draw: () => this.#work && this.#draw(this.#work),
      bounds: () => this.#work?.editor.bounds() ?? { min: { x: 0, y: 0 }, max: { x: 1, y: 1 } },
    });
    onPick("open-picture", "picture-file", ([[name, file]]) => this.openPicture(file, name));
    this.#onClick("undo", ({ editor }) => editor.history.undo());
    this.#onClick("redo", ({ editor }) => editor.history.redo());
    this.#onClick("add-probe", ({ editor }) => editor.add(editor.emptiestPlace()));
    this.#onClick("remove-probe", ({ editor }) => editor.removeChosen());
    this.#onClick("unbend", ({ editor }) => editor.unbend());
    this.#onClick("save-png", (work) => this.#savePng(work));
    this.#onClick("save-rig", (work) => this.#saveRig(work));
    for (const field of Object.values(fields)) {
      field.addEventListener("change", () => this.#typed(field));
    }
    view.addEventListener("input", (event) => this.#settingChanged(event));
    // However long a key is held, it is one step.
    view.addEventListener("keyup", () => this.#work?.editor.history.commit());
    addEventListener("keydown", (event) => this.#shortcut(event));
  }

  /** @param {string} id @param {(work: Work) => void} action */
  #onClick(id, action) {
    button(id).addEventListener("click", () => this.#perform(action));
  }

  /** As one step of the history. @param {(work: Work) => void} action */
  #perform(action) {
    if (this.#work) {
      this.#pose(this.#work);
      action(this.#work);
      this.#work.editor.history.commit();
      this.#stage.redraw();
    }
  }

  /** @param {Event} event */
  #settingChanged({ target }) {
    if (target instanceof HTMLInputElement && target.type !== "number") {
      this.#takeTool();
      this.#stage.redraw();
    }
  }

  #takeTool() {
    const tool = choice("tool");
    this.#stage.tool = tool === "paint" ? this.#work?.brushTool : this.#work?.probeTool;
    for (const name of ["pose", "paint"]) {
      find(`[data-tool="${name}"]`, HTMLElement).hidden = name !== tool;
    }
  }

  /** @param {KeyboardEvent} event */
  #shortcut(event) {
    const key = event.key.toLowerCase();
    if (!view.hidden && (event.ctrlKey || event.metaKey) && (key === "z" || key === "y")) {
      event.preventDefault();
      const forwards = key === "y" || event.shiftKey;
      this.#perform(({ editor: { history } }) => (forwards ? history.redo() : history.undo()));
    }
  }

  /** @param {HTMLInputElement} field */
  #typed(field) {
    const value = field.valueAsNumber;
    this.#perform(({ editor }) => {
      const probe = editor.chosenProbe;
      if (probe && Number.isFinite(value)) {
        const x = field === fields.x ? value : probe.to.x;
        const y = field === fields.y ? value : probe.to.y;
        const turn = field === fields.turn ? value * DEGREE - probe.rotation : 0;
        editor.nudge(editor.chosen, minus({ x, y }, probe.to), turn);
      }
    });
  }

  // ---- Opening ----

  async openFirstPicture() {
    const bytes = await download(new URL("gecko.svg", import.meta.url));
    if (this.#loads === 0) {
      await this.#open(new Blob([bytes], { type: "image/svg+xml" }), "gecko", GECKO_PROBES);
    }
  }

  /** On failure the work in hand stays. @param {Blob} file @param {string} name */
  async openPicture(file, name) {
    const edited = this.#work?.editor.history.canUndo;
    if (!edited || confirm(`Open ${name}, and discard the probes on this picture?`)) {
      clearMessages();
      await this.#open(file, name, []);
    }
  }

  /** @param {Blob} file @param {string} name @param {Probe[]} probes */
  async #open(file, name, probes) {
    const load = ++this.#loads;
    const { canvas, pixels } = await readPicture(file, name);
    if (load !== this.#loads) {
      return;
    }
    const editor = new Editor(this.#createSheet(pixels, name), probes);
    const texture = this.#stage.renderer.createTexture(pixels);
    if (this.#work) {
      this.#work.editor.sheet.destroy();
      this.#stage.renderer.deleteTexture(this.#work.texture);
    }
    const probeTool = new ProbeTool(this.#stage, editor);
    const brushTool = new BrushTool(this.#stage, editor, probeTool);
    // The rig names its image, so the name must be one that no browser alters when saving.
    const stem = name.replace(/\.[^.]*$/, "").replace(/[^\p{L}\p{N}]+/gu, "-");
    const shortStem = [...stem].slice(0, 48).join("").replace(/^-|-$/g, "") || "picture";
    this.#work = { stem: shortStem, original: canvas, texture, editor, probeTool, brushTool };
    find('#tool [value="pose"]', HTMLInputElement).checked = true;
    this.#takeTool();
    this.#pose(this.#work);
    this.#stage.fit();
  }

  /** @param {ImageData} pixels @param {string} name */
  #createSheet(pixels, name) {
    try {
      return this.#limber.createSheet(pixels, { vertices: VERTICES });
    } catch (error) {
      if (!(error instanceof LimberError && error.code === "limit")) {
        throw new Error(`${name}: ${/** @type {Error} */ (error).message}`);
      }
      showWarning(`${name}: its outline is too intricate, so the mesh is a grid`);
      return this.#limber.createSheet(pixels, { mesh: "grid", vertices: VERTICES });
    }
  }

  // ---- Drawing ----

  /** @param {Work} work */
  #pose({ editor }) {
    const weighting = choice("weighting") === "heat" ? "heat" : "distance";
    editor.pose(weighting, Number(choice("method") === "dlb"));
  }

  /** @param {Work} work */
  #draw(work) {
    const { renderer } = this.#stage;
    const painting = this.#stage.tool === work.brushTool;
    this.#pose(work);
    const data = work.editor.sheet.drawData();
    if (painting) {
      work.brushTool.tint(data.vertices);
    }
    renderer.clear();
    renderer.draw(data, [work.texture], this.#stage.view(0));
    if (input("picture-mesh").checked) {
      renderer.drawWireframe(data, MESH_COLOR, this.#stage.view(0));
    }
    work.probeTool.draw(!painting);
    work.brushTool.draw(painting);
    this.#describe(work.editor);
  }

  /** @param {Editor} editor */
  #describe({ sheet, probes, history, chosenProbe: probe }) {
    const values = probe ? [probe.to.x, probe.to.y, probe.rotation / DEGREE] : [];
    Object.values(fields).forEach((field, index) => {
      const text = probe ? String(Number(values[index].toFixed(1))) : "";
      // Leave what is being typed alone, unless the probe itself has changed.
      if (field !== document.activeElement || field.dataset.shown !== text) {
        field.value = field.dataset.shown = text;
      }
      field.disabled = !probe;
    });
    button("undo").disabled = !history.canUndo;
    button("redo").disabled = !history.canRedo;
    for (const id of ["remove-probe", "unbend", "save-rig"]) {
      button(id).disabled = !probe;
    }
    element("invitation").hidden = probes.length > 0;
    const mesh = `${sheet.vertexCount.toLocaleString("en")} vertices`;
    const facts = [`${sheet.width} × ${sheet.height}`, mesh, counted(probes.length, "probe")];
    element("picture-facts").textContent = facts.join(" · ");
  }

  // ---- Saving ----

  /** At the picture's own scale, on a canvas enlarged to hold what has moved off it.
   * @param {Work} work */
  async #savePng({ editor, texture, stem }) {
    const { canvas, renderer } = this.#stage;
    const unbent = { min: { x: 0, y: 0 }, max: { x: editor.sheet.width, y: editor.sheet.height } };
    const { min, max } = union(unbent, editor.bounds());
    const rounding = 0.01;
    const [left, top] = [min.x, min.y].map((edge) => Math.floor(edge + rounding));
    const [right, bottom] = [max.x, max.y].map((edge) => Math.ceil(edge - rounding));
    const [width, height] = [right - left, bottom - top];
    const longest = Math.min(MAX_SAVED_SIDE, renderer.maxSide);
    const fits = Math.max(width, height) <= longest && renderer.resize(width, height);
    if (!fits) {
      throw new Error(`At ${width} × ${height} the PNG is too large. Move the probes closer.`);
    }
    renderer.clear();
    const camera = { a: 1, b: 0, c: 0, d: 1, x: -left, y: -top };
    renderer.draw(editor.sheet.drawData(), [texture], { camera });
    save(await toPng(canvas), `${stem}-bent.png`); // the next frame restores the canvas
  }

  /** Two files: the rig, and the unbent picture that it names. @param {Work} work */
  async #saveRig({ editor, original, stem }) {
    const rig = editor.sheet.toRig(editor.probes, `${stem}-rig.png`);
    const image = await toPng(original);
    save(rig, `${stem}-rig.json`);
    save(image, `${stem}-rig.png`);
  }
}
