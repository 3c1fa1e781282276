import { createRequire } from "node:module";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";

/**
 * Imports a package that is installed in `folder`. The peers are no dependency of the project, so
 * their types are not at hand.
 * @param {string} folder
 * @param {string} name
 * @returns {Promise<any>}
 */
export function importFrom(folder, name) {
  const entry = createRequire(resolve(folder, "package.json")).resolve(name);
  return import(pathToFileURL(entry).href);
}
