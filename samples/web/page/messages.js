// Errors and warnings, as text on the page.
import { element } from "./dom.js";

const list = element("messages");

/** @param {"Error" | "Warning"} kind @param {unknown} problem */
function show(kind, problem) {
  const text = problem instanceof Error ? problem.message : String(problem);
  const line = document.createElement("p");
  line.append(Object.assign(document.createElement("b"), { textContent: `${kind}: ` }), text);
  if ([...list.querySelectorAll("p")].some((shown) => shown.textContent === line.textContent)) {
    return;
  }
  const item = Object.assign(document.createElement("li"), { className: kind.toLowerCase() });
  const dismiss = Object.assign(document.createElement("button"), { textContent: "×" });
  dismiss.setAttribute("aria-label", "Dismiss");
  dismiss.addEventListener("click", () => item.remove());
  item.append(line, dismiss);
  list.insertBefore(item, kind === "Error" ? list.querySelector(".warning") : null);
}

export const showError = (/** @type {unknown} */ problem) => show("Error", problem);
export const showWarning = (/** @type {unknown} */ problem) => show("Warning", problem);

export function clearMessages() {
  list.replaceChildren();
}
