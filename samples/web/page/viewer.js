// The viewer: one pose of a rig, skinned by LBS in one panel and by DLB in the other.
import { BoneTool } from "./bone-tool.js";
import { union } from "./camera.js";
import { button, counted, element, fillMenu, input, select } from "./dom.js";
import { onPick } from "./files.js";
import { clearMessages, showError, showWarning } from "./messages.js";
import { RigMenu } from "./rig-menu.js";
import { Stage } from "./stage.js";

/**
 * @typedef {import("../limber/rig.js").Rig} Rig
 * @typedef {import("../limber/instance.js").Instance} Instance
 * @typedef {{rig: Rig, instance: Instance, textures: WebGLTexture[], bones: BoneTool}} Shown
 */

const PANEL_DLB = [0, 1];
const COLORS = /** @type {const} */ ({
  light: { stage: [0.965, 0.945, 0.906, 1], mesh: [0.18, 0.12, 0.24, 0.45] },
  dark: { stage: [0.063, 0.051, 0.086, 1], mesh: [1, 1, 1, 0.45] },
});
const MISSING_IMAGE = { data: Uint8Array.of(140, 128, 160, 110), width: 1, height: 1 };
const MAX_PAGE_PIXELS = 2 ** 28;
const FRAMING_SAMPLES = 24;
const EMPTY_BOX = { min: { x: -100, y: -100 }, max: { x: 100, y: 100 } };
const SETTLE_SECONDS = 2; // that physics runs on after an edit while paused
const BEFORE_END = 0.9999; // a loop's very end is its start

const ui = {
  rig: select("rig"),
  armature: select("armature"),
  animation: select("animation"),
  skin: select("skin"),
  bone: select("bone"),
  speed: select("speed"),
  play: button("play"),
  resetPose: button("reset-pose"),
  time: input("time"),
  bones: input("show-bones"),
  mesh: input("rig-mesh"),
  dark: input("dark-stage"),
  clock: element("clock"),
  facts: element("rig-facts"),
};

export class Viewer {
  /** The chosen rig wants files that it was not given, so the next drop may complete it. */
  lacksFiles = false;
  /** @type {Shown | undefined} */
  #shown;
  #playing = !matchMedia("(prefers-reduced-motion: reduce)").matches;
  #duration = 0;
  #settling = 0;
  /** Counts loads, so that a slow one yields to a later one. */
  #loads = 0;
  #menu = new RigMenu(ui.rig);
  #limber;
  #list;
  #stage;

  /** @param {import("../limber/limber.js").Limber} limber */
  constructor(limber) {
    this.#limber = limber;
    this.#list = limber.createDrawList();
    this.#stage = new Stage(element("rig-stage"), {
      yAxis: "up",
      draw: (seconds) => this.#draw(seconds),
      bounds: () => this.#bounds(),
    });
    onPick("open-rig", "rig-files", (picked) => this.openFiles(picked));
    ui.rig.addEventListener("change", () => this.#load());
    ui.armature.addEventListener("change", () => this.#load(ui.armature.value));
    ui.animation.addEventListener("change", () => this.#start());
    ui.skin.addEventListener("change", () => this.#wearSkin());
    ui.play.addEventListener("click", () => this.#setPlaying(!this.#playing));
    ui.time.addEventListener("input", () => this.#scrub());
    ui.bone.addEventListener("change", () => this.#chooseBone());
    ui.resetPose.addEventListener("click", () => this.#resetPose());
    for (const toggle of [ui.bones, ui.mesh, ui.dark]) {
      toggle.addEventListener("change", () => this.#stage.redraw());
    }
  }

  get kernel() {
    return this.#shown?.rig.kernel;
  }

  // ---- Loading ----

  openFirstSample() {
    return this.#load();
  }

  /** @param {import("./files.js").Picked} picked */
  async openFiles(picked) {
    await this.#menu.take(picked, this.lacksFiles);
    await this.#load();
  }

  async #load(armature = "") {
    const load = ++this.#loads;
    const { path, files } = await this.#menu.chosen();
    if (load !== this.#loads) {
      return;
    }
    clearMessages();
    this.lacksFiles = false;
    try {
      const rig = this.#limber.loadRig(path, files, { armature });
      rig.warnings.forEach(showWarning);
      const textures = await this.#createTextures(rig);
      if (load === this.#loads) {
        this.#show(rig, textures);
      } else {
        this.#release(rig, textures);
      }
    } catch (error) {
      this.#complain(error);
      this.#show(undefined, []);
    }
  }

  /** @param {unknown} error */
  #complain(error) {
    showError(error);
    const missing = error instanceof Error && "code" in error && error.code === "io";
    this.lacksFiles ||= missing && this.#menu.showsOwnFile;
  }

  /** A page that cannot be had is reported, and drawn plain. @param {Rig} rig */
  async #createTextures(rig) {
    const { renderer } = this.#stage;
    const textures = [];
    let pixels = 0;
    for (const page of rig.pages) {
      try {
        if (pixels > MAX_PAGE_PIXELS) {
          throw new Error(`${rig.path}: its images pass the limit of 1 GiB when decoded`);
        }
        const image = await rig.loadImage(page);
        pixels += image.width * image.height;
        textures.push(renderer.createTexture(image, page));
      } catch (error) {
        this.#complain(error);
        textures.push(renderer.createTexture(MISSING_IMAGE));
      }
    }
    return textures;
  }

  /** @param {Rig} rig @param {WebGLTexture[]} textures */
  #release(rig, textures) {
    textures.forEach((texture) => this.#stage.renderer.deleteTexture(texture));
    rig.destroy();
  }

  /** @param {Rig | undefined} rig @param {WebGLTexture[]} textures */
  #show(rig, textures) {
    if (this.#shown) {
      this.#shown.instance.destroy();
      this.#release(this.#shown.rig, this.#shown.textures);
    }
    this.#shown = this.#stage.tool = undefined;
    this.#stage.element.querySelectorAll("svg").forEach((layer) => layer.replaceChildren());
    if (rig) {
      const instance = rig.createInstance();
      const bones = new BoneTool(this.#stage, rig.bones, instance, () => this.#boneChanged());
      this.#shown = { rig, instance, textures, bones };
      this.#stage.tool = bones;
    }
    this.#describe(rig);
    this.#start();
    this.#wearSkin();
    this.#boneChanged();
  }

  /** @param {Rig | undefined} rig */
  #describe(rig) {
    const { animations = [], skins = [], bones = [], armatures = [] } = rig ?? {};
    const first = animations.find(({ name }) => name === "walk") ?? animations[0];
    fillMenu(ui.animation, "Setup pose", animations, first?.index);
    fillMenu(ui.skin, "Default", skins, this.#fullestSkin());
    fillMenu(ui.bone, "None", bones);
    ui.armature.replaceChildren(...armatures.map((name) => new Option(name, name)));
    ui.armature.value = rig?.armature ?? "";
    ui.armature.parentElement?.toggleAttribute("hidden", armatures.length < 2);
    const format = rig?.format === "native" ? "Limber rig" : `${rig?.format} ${rig?.formatVersion}`;
    const facts = [format, counted(bones.length, "bone"), counted(animations.length, "animation")];
    ui.facts.textContent = rig ? facts.join(" · ") : "";
  }

  /** Many rigs show next to nothing without a skin, so start in the one that shows most. */
  #fullestSkin() {
    const mostTried = 100;
    let fullest = { skin: -1, size: 0 };
    if (this.#shown) {
      const { rig, instance } = this.#shown;
      for (const skin of [-1, ...rig.skins.slice(0, mostTried).map(({ index }) => index)]) {
        instance.setSkins(skin < 0 ? [] : [skin]);
        const size = instance.positions().length;
        fullest = size > fullest.size ? { skin, size } : fullest;
      }
    }
    return fullest.skin;
  }

  // ---- Playing ----

  /** Puts an instance in the chosen skin. @param {Instance} instance */
  #dress(instance) {
    const skin = Number(ui.skin.value);
    instance.setSkins(skin < 0 ? [] : [skin]);
  }

  #wearSkin() {
    if (this.#shown) {
      this.#dress(this.#shown.instance);
    }
    this.#stage.fit();
  }

  #start() {
    const chosen = Number(ui.animation.value);
    const animation = this.#shown?.rig.animations.find(({ index }) => index === chosen);
    this.#duration = animation?.duration ?? 0;
    this.#shown?.instance.play(chosen, { loop: true });
    this.#shown?.instance.resetPhysics();
    ui.time.max = String(this.#duration);
    ui.time.disabled = ui.play.disabled = this.#duration === 0;
    this.#setPlaying(this.#playing);
    this.#stage.fit();
  }

  /** @param {boolean} playing */
  #setPlaying(playing) {
    this.#playing = playing;
    ui.play.textContent = playing ? "Pause" : "Play";
    this.#shown?.instance.setSpeed(Number(playing));
    this.#stage.redraw();
  }

  #scrub() {
    this.#setPlaying(false);
    this.#shown?.instance.seek(Math.min(ui.time.valueAsNumber, this.#duration * BEFORE_END));
    this.#shown?.instance.resetPhysics();
  }

  // ---- Bones ----

  #chooseBone() {
    if (this.#shown) {
      this.#shown.bones.chosen = Number(ui.bone.value);
    }
    this.#stage.redraw();
  }

  #resetPose() {
    this.#shown?.bones.edits.clear();
    this.#boneChanged();
  }

  #boneChanged() {
    ui.bone.value = String(this.#shown?.bones.chosen ?? -1);
    ui.resetPose.disabled = !this.#shown?.bones.edits.size;
    this.#settling = this.#shown?.rig.hasPhysics ? SETTLE_SECONDS : 0;
    this.#stage.redraw();
  }

  // ---- Drawing ----

  /** Round the whole animation, so that the camera need not move. */
  #bounds() {
    if (!this.#shown) {
      return EMPTY_BOX;
    }
    const scout = this.#shown.rig.createInstance({ physics: false });
    this.#dress(scout);
    scout.play(Number(ui.animation.value));
    let box;
    for (let sample = 0; sample <= FRAMING_SAMPLES; sample++) {
      scout.seek((this.#duration * sample) / FRAMING_SAMPLES);
      scout.animate(0);
      this.#shown.bones.apply(scout);
      scout.pose();
      const now = scout.bounds();
      box = now ? union(box, now) : box;
    }
    scout.destroy();
    return box ?? EMPTY_BOX;
  }

  /** @param {number} seconds */
  #draw(seconds) {
    const { renderer } = this.#stage;
    const colors = ui.dark.checked ? COLORS.dark : COLORS.light;
    this.#stage.element.classList.toggle("dark", ui.dark.checked);
    renderer.clear(colors.stage);
    if (this.#shown) {
      const { instance, textures, bones } = this.#shown;
      instance.animate(seconds * Number(ui.speed.value));
      bones.apply(instance);
      instance.pose();
      PANEL_DLB.forEach((dlb, panel) => {
        instance.setDlb(dlb);
        this.#list.clear();
        this.#list.add(instance);
        const [data, view] = [this.#list.data(), this.#stage.view(panel)];
        renderer.draw(data, textures, view);
        if (ui.mesh.checked) {
          renderer.drawWireframe(data, colors.mesh, view);
        }
      });
      bones.draw(ui.bones.checked);
    }
    this.#showTime(this.#shown?.instance.time() ?? 0);
    this.#settling -= seconds;
    if ((this.#playing && this.#duration > 0) || this.#settling > 0) {
      this.#stage.redraw();
    }
  }

  /** @param {number} time */
  #showTime(time) {
    ui.time.value = String(time);
    ui.clock.textContent = `${time.toFixed(2)} / ${this.#duration.toFixed(2)} s`;
  }
}
