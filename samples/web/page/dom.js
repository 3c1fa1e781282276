// Small helpers for the document.

/**
 * The element that the page is known to have.
 * @template {Element} T
 * @param {string} selector
 * @param {new () => T} type
 * @param {ParentNode} root
 */
export function find(selector, type, root = document) {
  const element = root.querySelector(selector);
  if (!(element instanceof type)) {
    throw new Error(`the page has no ${type.name} ${selector}`);
  }
  return element;
}

export const element = (/** @type {string} */ id) => find(`#${id}`, HTMLElement);
export const button = (/** @type {string} */ id) => find(`#${id}`, HTMLButtonElement);
export const input = (/** @type {string} */ id) => find(`#${id}`, HTMLInputElement);
export const select = (/** @type {string} */ id) => find(`#${id}`, HTMLSelectElement);

/** The value of a group of radio buttons. @param {string} id */
export function choice(id) {
  return find(`#${id} :checked`, HTMLInputElement).value;
}

/**
 * Lists a rig's items, after one for "none", whose value is -1.
 * @param {HTMLSelectElement} menu
 * @param {string} none
 * @param {import("../limber/rig.js").Item[]} items
 * @param {number} chosen
 */
export function fillMenu(menu, none, items, chosen = -1) {
  menu.replaceChildren(new Option(none, "-1"));
  items.forEach(({ name, index }) => menu.append(new Option(name, String(index))));
  menu.value = String(chosen);
  menu.disabled = items.length === 0;
}

/** "1 bone", "1,200 bones". @param {number} count @param {string} noun */
export function counted(count, noun) {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** Hands a file to the browser's downloads. @param {Blob} contents @param {string} name */
export function save(contents, name) {
  const longEnough = 60_000; // ms for the download to start
  const link = Object.assign(document.createElement("a"), { download: name });
  link.href = URL.createObjectURL(contents);
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), longEnough);
}
