// The user's files, dropped or picked.
import { button, element, input } from "./dom.js";

/** @typedef {Map<string, File>} Picked By path within what was dropped. */

const MAX_FILES = 10_000;
const MAX_MEBIBYTES = 512;

/** @param {Iterable<File>} files @returns {Picked} */
const byName = (files) => new Map([...files].map((file) => [file.name, file]));

/** A reader gives a folder a part at a time. @param {FileSystemDirectoryEntry} folder */
async function* entriesOf(folder) {
  const reader = folder.createReader();
  /** @type {FileSystemEntry[]} */
  let part;
  do {
    part = await new Promise((resolve, reject) => reader.readEntries(resolve, reject));
    yield* part;
  } while (part.length > 0);
}

/** @param {FileSystemEntry} entry @param {Picked} picked */
async function gather(entry, picked) {
  if (picked.size > MAX_FILES) {
    throw new Error(`That is more than ${MAX_FILES} files. Drop one rig's folder.`);
  }
  if (entry.isFile) {
    const file = /** @type {FileSystemFileEntry} */ (entry);
    picked.set(entry.fullPath.slice(1), await new Promise((...ends) => file.file(...ends)));
  } else if (!entry.name.startsWith(".")) {
    for await (const child of entriesOf(/** @type {FileSystemDirectoryEntry} */ (entry))) {
      await gather(child, picked);
    }
  }
}

/** @param {DataTransfer} transfer */
async function droppedFiles(transfer) {
  // A transfer is empty once its event is over, so this comes before any waiting.
  const entries = [...transfer.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some((entry) => entry.isDirectory)) {
    return byName(transfer.files);
  }
  /** @type {Picked} */
  const picked = new Map();
  for (const entry of entries) {
    await gather(entry, picked);
  }
  return picked;
}

/** Calls `open` with whatever is dropped on the page. @param {(picked: Picked) => unknown} open */
export function onDrop(open) {
  const hint = element("drop-hint");
  addEventListener("dragover", (event) => {
    event.preventDefault();
    hint.hidden = !event.dataTransfer?.types.includes("Files");
  });
  addEventListener("dragleave", (event) => (hint.hidden ||= !event.relatedTarget));
  addEventListener("drop", async (event) => {
    event.preventDefault();
    hint.hidden = true;
    const picked = event.dataTransfer && (await droppedFiles(event.dataTransfer));
    if (!picked?.size) {
      throw new Error("That drop held no file.");
    }
    await open(picked);
  });
}

/**
 * Makes a button stand in for a hidden file input.
 * @param {string} buttonId
 * @param {string} inputId
 * @param {(picked: Picked) => unknown} open
 */
export function onPick(buttonId, inputId, open) {
  const picker = input(inputId);
  button(buttonId).addEventListener("click", () => picker.click());
  picker.addEventListener("change", () => {
    const picked = byName(picker.files ?? []);
    picker.value = ""; // so that the same file can be picked again
    if (picked.size > 0) {
      open(picked);
    }
  });
}

/** @param {Picked} picked @returns {Promise<import("../limber/core.js").Files>} */
export async function readFiles(picked) {
  const size = [...picked.values()].reduce((sum, file) => sum + file.size, 0);
  if (size > MAX_MEBIBYTES * 2 ** 20) {
    throw new Error(`Those files are larger than the limit of ${MAX_MEBIBYTES} MiB in all.`);
  }
  const files = new Map();
  for (const [path, file] of picked) {
    const contents = await file.arrayBuffer().catch(() => {
      throw new Error(`${path}: the browser cannot read it`);
    });
    files.set(path, new Uint8Array(contents));
  }
  return files;
}

/**
 * The paths that may be rigs. A DragonBones atlas is JSON too, and is told by its contents.
 * @param {import("../limber/core.js").Files} files
 */
export function rigsAmong(files) {
  // Read byte by byte and without NULs, UTF-8 and UTF-16 both show their ASCII.
  const bytewise = new TextDecoder("latin1");
  const marks = /"(limber|skeleton|armature)"\s*:/;
  return [...files]
    .filter(([path]) => /\.json(\.txt)?$/i.test(path))
    .filter(([, bytes]) => marks.test(bytewise.decode(bytes).replaceAll("\0", "")))
    .map(([path]) => path)
    .sort();
}
