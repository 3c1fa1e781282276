// Starts the two views, and shows the one that the address names.
import { Limber } from "../limber/limber.js";
import { Deformer } from "./deformer.js";
import { element, find } from "./dom.js";
import { onDrop } from "./files.js";
import { clearMessages, showError } from "./messages.js";
import { Viewer } from "./viewer.js";

// Whatever is thrown, anywhere, ends up on the page.
addEventListener("error", (event) => showError(event.error ?? event.message));
addEventListener("unhandledrejection", (event) => showError(event.reason));

const currentView = () => (location.hash === "#deformer" ? "deformer" : "viewer");

function showCurrentView() {
  for (const name of ["viewer", "deformer"]) {
    const shown = name === currentView();
    find(`[data-view="${name}"]`, HTMLElement).hidden = !shown;
    find(`nav [href="#${name}"]`, HTMLElement).ariaCurrent = shown ? "page" : null;
  }
}

/** @param {string} name */
function goTo(name) {
  if (name !== currentView()) {
    history.pushState(null, "", `#${name}`);
    showCurrentView();
  }
}

addEventListener("hashchange", () => {
  clearMessages();
  showCurrentView();
});
showCurrentView();

const limber = await Limber.load().catch((error) => {
  element("status").textContent = "Not running";
  throw error instanceof WebAssembly.CompileError
    ? new Error(`Limber needs WebAssembly with SIMD, and this browser says: ${error.message}`)
    : error;
});
const viewer = new Viewer(limber);
const deformer = new Deformer(limber);

onDrop((picked) => {
  const [first] = picked.values();
  const onePicture = picked.size === 1 && first.type.startsWith("image/");
  if (onePicture && !(currentView() === "viewer" && viewer.lacksFiles)) {
    goTo("deformer");
    return deformer.openPicture(first, first.name);
  }
  goTo("viewer");
  return viewer.openFiles(picked);
});

await Promise.all([viewer.openFirstSample(), deformer.openFirstPicture()]);
const kernel = viewer.kernel === "wasm-simd" ? "WebAssembly SIMD" : "WebAssembly";
element("status").textContent = `Limber ${limber.version} · ${kernel}`;
