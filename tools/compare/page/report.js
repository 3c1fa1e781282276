// The page that `limber compare` writes. record_write.c gives it its data.

/**
 * @typedef {(number | null)[]} Series One value a frame; null where there is none.
 * @typedef {{key: string, title: string, percent: boolean, ideal: number}} Measure
 * @typedef {{value: number, frame: number, slot: string, attachment: string, bones?: string[],
 *   from?: number, verdict?: string}} Place
 * @typedef {Record<string, Series | undefined>} Curves By measure; left out if always ideal.
 * @typedef {{frames: Curves, worst: Record<string, Place | undefined>}} Summary
 * @typedef {{slot: string, attachment: string, variants: (Curves | number | null)[]}} Mesh
 * @typedef {{folder: string, digits: number, panel: number[], art: number[][],
 *   heat: number[][]}} Pictures
 * @typedef {{name: string, times: number[], summary: Summary[], meshes: Mesh[],
 *   pictures?: Pictures}} Clip
 * @typedef {{text: string, animation: number, frame: number}} Finding
 * @typedef {{fps: number, variants: {label: string, rig: string}[], measures: Measure[],
 *   animations: Clip[], baseline?: {file: string, findings: Finding[]}}} Data
 */

const COLORS = ["#ffb454", "#6cb6ff", "#c8a2ff", "#63d297", "#ff8fb8", "#e5e07a", "#7fe0e0", "#ccc"];
const PLOT = { width: 320, height: 130, left: 46, right: 314, top: 10, bottom: 112 };
const PREFETCHED_FRAMES = 8;

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} type
 */
function byId(id, type) {
  const element = document.getElementById(id);
  if (!(element instanceof type)) throw new Error(`the page has no #${id}`);
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {...(Node | string)} children Strings become text, never markup.
 */
function html(tag, ...children) {
  const element = document.createElement(tag);
  element.append(...children);
  return element;
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 */
function svg(tag, attributes, text = "") {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.textContent = text;
  return element;
}

/** @type {Data} */
const data = JSON.parse(byId("record", HTMLScriptElement).text);

const ui = {
  animation: byId("animation", HTMLSelectElement),
  mesh: byId("mesh", HTMLSelectElement),
  left: byId("left", HTMLSelectElement),
  right: byId("right", HTMLSelectElement),
  speed: byId("speed", HTMLSelectElement),
  scrub: byId("scrub", HTMLInputElement),
  wipe: byId("wipe", HTMLInputElement),
  play: byId("play", HTMLButtonElement),
  worst: byId("worst", HTMLButtonElement),
  picture: byId("picture", HTMLCanvasElement),
  views: [...byId("views", HTMLElement).querySelectorAll("button")],
};

const state = {
  clip: data.animations[0],
  frame: 0,
  view: "wipe",
  /** The request for the next tick while playing, else 0. */
  playing: 0,
  /** @type {Map<number, HTMLImageElement>} The frames about to be shown. */
  images: new Map(),
  /** @type {(() => void)[]} Each moves one plot to the current frame. */
  plotUpdates: [],
};

// ---- Words and figures ----

/**
 * @param {{percent: boolean}} measure
 * @param {number | null | undefined} value
 */
function figure(measure, value) {
  if (value === null || value === undefined) return "\u2013";
  return measure.percent ? `${(100 * value).toFixed(1)}%` : String(Number(value.toPrecision(3)));
}

/** @param {{slot: string, attachment: string}} mesh */
function meshName({ slot, attachment }) {
  return slot === attachment ? slot : `${attachment} in ${slot}`;
}

/** @param {Place} place */
function placeName(place) {
  const joint = place.bones ? `${place.bones.join(" / ")} of ` : "";
  return `${joint}${meshName(place)}, frame ${place.frame}`;
}

/**
 * @param {number} variant
 * @param {keyof HTMLElementTagNameMap} tag
 */
function inColor(variant, tag, text = data.variants[variant].label) {
  const element = html(tag, text);
  element.style.color = COLORS[variant];
  return element;
}

/**
 * @param {string} text
 * @param {() => void} action
 */
function link(text, action) {
  return Object.assign(html("button", text), { className: "link", onclick: action });
}

// ---- Pictures ----

/**
 * @param {Pictures} pictures
 * @param {number} frame
 */
function loadImage({ folder, digits }, frame) {
  const file = `${String(frame).padStart(digits, "0")}.png`;
  const image = new Image();
  image.onload = image.onerror = () => frame === state.frame && drawPicture();
  image.src = [folder, file].filter(Boolean).map(encodeURIComponent).join("/");
  return image;
}

/** @param {Pictures} pictures */
function prefetch(pictures) {
  const wanted = Array.from(
    { length: PREFETCHED_FRAMES },
    (_, ahead) => (state.frame + ahead) % state.clip.times.length,
  );
  state.images = new Map(wanted.map((f) => [f, state.images.get(f) ?? loadImage(pictures, f)]));
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {HTMLImageElement} image
 * @param {Pictures} pictures
 */
function drawWipe(context, image, pictures) {
  const [width, height] = pictures.panel;
  const corners = state.view === "heat" ? pictures.heat : pictures.art;
  const [leftX, leftY] = corners[ui.left.selectedIndex];
  const [rightX, rightY] = corners[ui.right.selectedIndex];
  const split = Math.round(ui.wipe.valueAsNumber * width);
  const rest = width - split;
  context.drawImage(image, leftX, leftY, split, height, 0, 0, split, height);
  context.drawImage(image, rightX + split, rightY, rest, height, split, 0, rest, height);
}

function drawPicture() {
  const { pictures } = state.clip;
  const image = state.images.get(state.frame);
  const context = ui.picture.getContext("2d");
  if (!pictures || !context || !image?.complete) return;
  const missing = image.naturalWidth === 0;
  byId("frame-box", HTMLElement).hidden = missing;
  byId("notice", HTMLElement).textContent = missing
    ? `Frame ${state.frame} is missing. Keep this page in one folder with its pictures.`
    : "";
  if (missing) return;
  const whole = state.view === "panels";
  const [width, height] = whole ? [image.naturalWidth, image.naturalHeight] : pictures.panel;
  Object.assign(ui.picture, { width, height });
  byId("frame-box", HTMLElement).style.setProperty("--aspect", String(width / height));
  byId("divider", HTMLElement).style.left = `${100 * ui.wipe.valueAsNumber}%`;
  if (whole) context.drawImage(image, 0, 0);
  else drawWipe(context, image, pictures);
  ui.picture.dataset.frame = String(state.frame);
}

/** @param {string} view */
function showView(view) {
  state.view = view;
  for (const button of ui.views) button.setAttribute("aria-pressed", String(button.value === view));
  for (const id of ["wipe", "divider", "sides"]) byId(id, HTMLElement).hidden = view === "panels";
  byId("heat-key", HTMLElement).hidden = view !== "heat";
  ui.left.style.color = COLORS[ui.left.selectedIndex];
  ui.right.style.color = COLORS[ui.right.selectedIndex];
  drawPicture();
}

// ---- Time ----

/** @param {number} frame */
function showFrame(frame) {
  const { times, pictures } = state.clip;
  state.frame = Math.max(0, Math.min(times.length - 1, frame));
  ui.scrub.value = String(state.frame);
  byId("clock", HTMLElement).textContent =
    `frame ${state.frame} / ${times.length - 1} \u00b7 ${times[state.frame].toFixed(2)} s`;
  for (const update of state.plotUpdates) update();
  if (pictures) prefetch(pictures);
  drawPicture();
}

function pause() {
  cancelAnimationFrame(state.playing);
  state.playing = 0;
  ui.play.textContent = "Play";
}

/** @param {number} frame */
function stopAt(frame) {
  pause();
  showFrame(frame);
}

function play() {
  let position = state.frame;
  let before = performance.now();
  const tick = () => {
    const now = performance.now();
    // The clock waits for a picture that is still loading, so that a slow disk shows something.
    if (state.images.get(state.frame)?.complete ?? true) {
      position += ((now - before) / 1000) * data.fps * Number(ui.speed.value);
      const frame = Math.floor(position) % state.clip.times.length;
      if (frame !== state.frame) showFrame(frame);
    }
    before = now;
    state.playing = requestAnimationFrame(tick);
  };
  ui.play.textContent = "Pause";
  tick();
}

function togglePlay() {
  if (state.playing) pause();
  else play();
}

// ---- Plots ----

/**
 * The chosen mesh's values, or all meshes', for each variant.
 * @param {Measure} measure
 * @returns {Series[]}
 */
function curvesOf(measure) {
  const mesh = state.clip.meshes[ui.mesh.selectedIndex - 1];
  return data.variants.map((_, variant) => {
    const entry = mesh ? mesh.variants[variant] : state.clip.summary[variant].frames;
    const curves = typeof entry === "number" ? mesh.variants[entry] : entry;
    if (curves === null || typeof curves === "number") return [];
    return curves[measure.key] ?? state.clip.times.map(() => measure.ideal);
  });
}

/**
 * A lone value between gaps is drawn as a dot.
 * @param {Series} series
 * @param {(frame: number) => number} x
 * @param {(value: number) => number} y
 */
function pathOf(series, x, y) {
  const steps = series.map((value, frame) => {
    if (value === null) return "";
    const point = `${x(frame).toFixed(1)} ${y(value).toFixed(1)}`;
    return typeof series[frame - 1] === "number" ? `L${point}` : `M${point}h0`;
  });
  return steps.join("");
}

/** @param {Measure} measure */
function plot(measure) {
  const { times } = state.clip;
  const { width, height, left, right, top, bottom } = PLOT;
  const curves = curvesOf(measure);
  const values = curves.flat().map((value) => value ?? measure.ideal);
  const low = values.reduce((a, b) => Math.min(a, b), measure.ideal);
  const highest = values.reduce((a, b) => Math.max(a, b), measure.ideal);
  const high = highest > low ? highest : low + (measure.percent ? 0.1 : 1);
  const last = times.length - 1;
  const x = (/** @type {number} */ frame) => left + ((right - left) * frame) / Math.max(1, last);
  const y = (/** @type {number} */ value) => bottom - ((bottom - top) * (value - low)) / (high - low);

  const chart = svg("svg", { viewBox: `0 0 ${width} ${height}`, "aria-label": measure.title });
  for (const level of [low, high]) {
    chart.append(
      svg("line", { class: "grid", x1: left, x2: right, y1: y(level), y2: y(level) }),
      svg("text", { x: left - 5, y: y(level) + 3, "text-anchor": "end" }, figure(measure, level)),
    );
  }
  const playhead = svg("line", { class: "playhead", y1: top, y2: bottom });
  chart.append(
    svg("text", { x: left, y: height - 4 }, "0 s"),
    svg("text", { x: right, y: height - 4, "text-anchor": "end" }, `${times[last].toFixed(2)} s`),
    ...curves.map((series, v) => svg("path", { d: pathOf(series, x, y), color: COLORS[v] })),
    playhead,
  );
  chart.onpointerdown = chart.onpointermove = (event) => {
    if (event.buttons !== 1) return;
    const box = chart.getBoundingClientRect();
    const across = ((event.clientX - box.left) / box.width) * width;
    stopAt(Math.round(((across - left) / (right - left)) * last));
  };

  const readouts = curves.map((_, variant) => inColor(variant, "span"));
  state.plotUpdates.push(() => {
    playhead.setAttribute("transform", `translate(${x(state.frame)})`);
    readouts.forEach((readout, v) => (readout.textContent = figure(measure, curves[v][state.frame])));
  });
  return html("figure", html("figcaption", html("span", measure.title), ...readouts), chart);
}

function showPlots() {
  state.plotUpdates = [];
  byId("plots", HTMLElement).replaceChildren(...data.measures.map(plot));
  showFrame(state.frame);
}

// ---- Figures ----

/**
 * @param {Measure} measure
 * @param {Place | undefined} place
 */
function summaryCell(measure, place) {
  if (!place) return html("td", figure(measure, null));
  const button = link(figure(measure, place.value), () => stopAt(place.frame));
  button.title = placeName(place);
  const verdict = place.verdict ?? "";
  const mark = Object.assign(html("span", verdict), { className: `verdict ${verdict}` });
  return html("td", button, mark);
}

/**
 * @param {string} heading
 * @param {string} tone
 * @param {Place | undefined} place
 */
function jointLine(heading, tone, place) {
  const title = Object.assign(html("strong", heading), { className: tone });
  if (!place) return html("li", title, "nowhere");
  const kept = [place.from, place.value].filter((value) => value !== undefined);
  const change = kept.map((value) => figure({ percent: true }, value)).join(" \u2192 ");
  return html("li", title, link(`${change} at ${placeName(place)}`, () => stopAt(place.frame)));
}

function showFigures() {
  const worst = state.clip.summary.map((summary) => summary.worst);
  const labels = data.variants.map((variant) => variant.label);
  byId("summary", HTMLElement).replaceChildren(
    html("tr", html("th"), ...labels.map((_, variant) => inColor(variant, "th"))),
    ...data.measures.map((measure) =>
      html("tr", html("th", measure.title), ...worst.map((w) => summaryCell(measure, w[measure.key]))),
    ),
  );
  byId("joints", HTMLElement).replaceChildren(
    ...worst.map((w, v) => jointLine(`Worst joint under ${labels[v]}`, "", w.joint)),
    ...worst.slice(1).flatMap((w, v) => [
      jointLine(`${labels[v + 1]} helps a joint most`, "better", w.gain),
      jointLine(`${labels[v + 1]} harms a joint most`, "worse", w.loss),
    ]),
  );
  const joints = worst.flatMap((w) => w.joint ?? []);
  joints.sort((a, b) => Math.abs(b.value - 1) - Math.abs(a.value - 1));
  ui.worst.hidden = joints.length === 0;
  ui.worst.onclick = () => stopAt(joints[0].frame);
}

/** @param {number} index */
function showClip(index) {
  ui.animation.selectedIndex = index;
  Object.assign(state, { clip: data.animations[index], frame: 0, images: new Map() });
  ui.scrub.max = String(state.clip.times.length - 1);
  ui.mesh.replaceChildren(new Option("all"));
  for (const mesh of state.clip.meshes) ui.mesh.add(new Option(meshName(mesh)));
  showFigures();
  showPlots();
}

/** @param {NonNullable<Data["baseline"]>} baseline */
function showBaseline({ file, findings }) {
  const section = byId("baseline", HTMLElement);
  section.hidden = false;
  section.classList.toggle("failed", findings.length > 0);
  byId("baseline-title", HTMLElement).textContent =
    `${findings.length > 0 ? "Differs from" : "Matches"} the baseline ${file}`;
  for (const { text, animation, frame } of findings) {
    const visit = () => {
      showClip(animation);
      stopAt(frame);
    };
    byId("findings", HTMLElement).append(html("li", animation < 0 ? text : link(text, visit)));
  }
}

// ---- Starting up ----

/** @param {KeyboardEvent} event */
function pressKey(event) {
  const { target, key } = event;
  if (target instanceof HTMLSelectElement || event.altKey || event.ctrlKey || event.metaKey) return;
  const step = Number(key === "ArrowRight") - Number(key === "ArrowLeft");
  if (key === " " && !(target instanceof HTMLButtonElement)) togglePlay();
  else if (step !== 0 && !(target instanceof HTMLInputElement)) stopAt(state.frame + step);
  else return;
  event.preventDefault();
}

function start() {
  const labels = data.variants.map((variant) => variant.label);
  const { rig } = data.variants[labels.length - 1];
  document.title = `${rig} \u2013 Limber comparison`;
  byId("title", HTMLElement).textContent = rig;
  byId("subtitle", HTMLElement).textContent =
    `${labels.join(" against ")}, at ${data.fps} frames a second`;
  if (data.baseline) showBaseline(data.baseline);
  if (data.animations.length === 0) {
    // The one that was asked for is only in the baseline.
    for (const id of ["choice", "viewer", "figures", "over-time"]) {
      byId(id, HTMLElement).hidden = true;
    }
    return;
  }
  byId("legend", HTMLElement).append(...labels.map((_, variant) => inColor(variant, "span")));
  for (const clip of data.animations) ui.animation.add(new Option(clip.name));
  for (const side of [ui.left, ui.right]) {
    side.append(...labels.map((label) => new Option(label)));
    side.onchange = () => showView(state.view);
  }
  ui.right.selectedIndex = labels.length - 1;
  for (const button of ui.views) {
    button.onclick = () => showView(button.value);
    button.hidden = button.value === "heat" && !state.clip.pictures?.heat.length;
  }
  ui.animation.onchange = () => showClip(ui.animation.selectedIndex);
  ui.mesh.onchange = showPlots;
  ui.scrub.oninput = () => stopAt(ui.scrub.valueAsNumber);
  ui.wipe.oninput = drawPicture;
  ui.play.onclick = togglePlay;
  document.onkeydown = pressKey;

  showView(state.view);
  showClip(0);
  if (!state.clip.pictures) {
    for (const id of ["frame-box", "views", "sides"]) byId(id, HTMLElement).hidden = true;
    byId("notice", HTMLElement).textContent = "This comparison was made with --no-pictures.";
  }
}

start();

export {};
