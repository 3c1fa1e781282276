// Serves the built playground and opens it in Chromium, as a user would.
//     tools/dev build release limber && tools/dev build web
//     node --test tests/samples/web/*.test.mjs
// LIMBER, SITE and CHROMIUM name the tool, the built site and the browser, if they are elsewhere.
// Screenshots go to the folder SCREENSHOTS, if that is set.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after } from "node:test";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

/**
 * @typedef {import("playwright-core").Page} Page
 * @typedef {{x: number, y: number}} Point
 * @typedef {{data: Uint8Array, width: number, height: number}} Pixels
 */

export const root = fileURLToPath(new URL("../../..", import.meta.url));
const DESKTOP = { viewport: { width: 1100, height: 700 } };
export const PHONE = { viewport: { width: 390, height: 780 }, hasTouch: true, isMobile: true };
export const folder = mkdtempSync(join(tmpdir(), "limber web "));
const tool = resolve(root, process.env.LIMBER ?? "build/release/limber");
const site = resolve(root, process.env.SITE ?? "build/web/site");

const server = spawn(process.execPath, [join(root, "samples/web/serve.mjs"), site, "0"], {
  stdio: ["ignore", "pipe", "inherit"],
});
process.on("exit", () => server.kill());
export const address = String(await once(server.stdout, "data")).match(/http\S+/)?.[0] ?? "";

const browser = await chromium.launch({
  executablePath:
    process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim(),
  args: ["--enable-unsafe-swiftshader"], // WebGL on a machine with no GPU
});

after(async () => {
  await browser.close();
  server.kill();
  rmSync(folder, { recursive: true });
});

/** Runs the native tool in the temporary folder. @param {...string} words */
export function limber(...words) {
  return execFileSync(tool, words, { cwd: folder, encoding: "utf8", maxBuffer: 2 ** 28 });
}

/** Writes a temporary file. @param {string} name @param {string | Uint8Array} contents */
export function write(name, contents) {
  writeFileSync(join(folder, name), contents);
  return join(folder, name);
}

/** Opens a file of the site. @param {string} path */
export async function visit(path) {
  const page = await browser.newPage();
  await page.goto(address + path);
  return page;
}

/** @type {Map<object, Page>} By device. A new tab costs much more than loading the page again. */
const tabs = new Map();

/**
 * Loads a view afresh. It starts paused, and may ask for nothing but the site.
 * @param {import("node:test").TestContext} test
 * @param {"viewer" | "deformer"} view
 * @param {import("playwright-core").BrowserContextOptions} device
 */
export async function open(test, view, device = DESKTOP) {
  const page = tabs.get(device) ?? (await browser.newPage({ reducedMotion: "reduce", ...device }));
  tabs.set(device, page);
  /** @type {string[]} */
  const foreign = [];
  page.on("request", (request) => request.url().includes(address) || foreign.push(request.url()));
  test.after(() => assert.deepEqual(foreign, []));
  await page.goto(`${address}?${encodeURIComponent(test.name)}#${view}`);
  await page.waitForSelector("#status:has-text('Limber'), #messages li", { state: "attached" });
  assert.deepEqual(await messages(page), []);
  return page;
}

/** Waits until the page has drawn what it was last told to. @param {Page} page */
export function drawn(page) {
  return page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));
}

/** @param {Page} page */
export async function messages(page) {
  await drawn(page);
  return page.locator("#messages p").allTextContents();
}

/** Drops files or folders from the disk, through the browser's own drag and drop.
 * @param {Page} page @param {string[]} files */
export async function drop(page, files) {
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files, dragOperationsMask: 1 };
  for (const type of /** @type {const} */ (["dragEnter", "dragOver", "drop"])) {
    await session.send("Input.dispatchDragEvent", { type, x: 200, y: 300, data });
  }
}

/** @param {Page} page @param {string} selector */
export async function boxOf(page, selector) {
  await drawn(page);
  const box = await page.locator(selector).boundingBox();
  assert.ok(box, `${selector} is not shown`);
  return box;
}

/** @param {Page} page @param {string} selector */
export async function centreOf(page, selector) {
  const { x, y, width, height } = await boxOf(page, selector);
  return { x: x + width / 2, y: y + height / 2 };
}

/** With the mouse. @param {Page} page @param {Point} from @param {Point} to */
export async function drag(page, from, to) {
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y, { steps: 3 });
  await page.mouse.up();
  await drawn(page);
}

/** Puts fingers down one by one, moves them all through the later poses, and lifts them.
 * @param {Page} page @param {Point[][]} poses */
export async function touch(page, [first, ...later]) {
  const session = await page.context().newCDPSession(page);
  /** @param {"touchStart" | "touchMove" | "touchEnd"} type @param {Point[]} points */
  const send = (type, points) =>
    session.send("Input.dispatchTouchEvent", {
      type,
      touchPoints: points.map((point, id) => ({ ...point, id })),
    });
  for (let count = 1; count <= first.length; count++) {
    await send("touchStart", first.slice(0, count));
  }
  for (const pose of later) {
    await send("touchMove", pose);
  }
  await send("touchEnd", []);
  await drawn(page);
}

/** Clicks a button, and keeps the files that it saves. @param {Page} page @param {string} button */
export async function saved(page, button, count = 1) {
  /** @type {import("playwright-core").Download[]} */
  const downloads = [];
  const all = page.waitForEvent("download", (download) => downloads.push(download) === count);
  await page.click(button);
  await all;
  const paths = downloads.map((download) => join(folder, download.suggestedFilename()));
  await Promise.all(downloads.map((download, index) => download.saveAs(paths[index])));
  return paths;
}

/**
 * Decodes a PNG in the browser. Pixels are premultiplied, so that faint ones count for little.
 * @param {Page} page
 * @param {string | Buffer} png A path, or the contents.
 * @returns {Promise<Pixels>}
 */
export async function pixelsOf(page, png) {
  const contents = (typeof png === "string" ? readFileSync(png) : png).toString("base64");
  const { url, width, height } = await page.evaluate(async (base64) => {
    const image = Object.assign(new Image(), { src: `data:image/png;base64,${base64}` });
    await image.decode();
    const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
    context?.drawImage(image, 0, 0);
    const reader = new FileReader();
    reader.readAsDataURL(
      new Blob([context?.getImageData(0, 0, image.width, image.height).data ?? ""]),
    );
    await new Promise((done) => (reader.onload = done));
    return { url: String(reader.result), width: image.width, height: image.height };
  }, contents);
  const straight = Buffer.from(url.split(",")[1], "base64");
  const data = Uint8Array.from(straight, (value, at) =>
    at % 4 === 3 ? value : Math.round((value * straight[at | 3]) / 255),
  );
  return { data, width, height };
}

/** The share of pixels that differ by more than a tolerance in some channel.
 * @param {Pixels} a @param {Pixels} b @param {number} tolerance */
export function difference(a, b, tolerance) {
  assert.deepEqual([a.width, a.height], [b.width, b.height]);
  const differing = new Set();
  a.data.forEach((value, at) => Math.abs(value - b.data[at]) > tolerance && differing.add(at >> 2));
  return differing.size / (a.width * a.height);
}

/** @param {number} actual @param {number} expected @param {number} tolerance */
export function assertNear(actual, expected, tolerance) {
  const message = `${actual} is not within ${tolerance} of ${expected}`;
  assert.ok(Math.abs(actual - expected) <= tolerance, message);
}

/** @param {Page} page @param {string} name */
export async function screenshot(page, name) {
  if (process.env.SCREENSHOTS) {
    await drawn(page);
    await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`) });
  }
}
