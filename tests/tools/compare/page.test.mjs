// Drives the page that `limber compare` writes, in Chromium, from the disk and with no network.
//     LIMBER=build/limber node --test tests/tools/compare/page.test.mjs
// CHROMIUM names the browser, if it is not `chromium` on the path.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

/** @typedef {import("playwright-core").Page} Page */

const limber = resolve(process.env.LIMBER ?? "build/limber");
const arm = readFileSync(new URL("data/arm.json", import.meta.url), "utf8");
const folder = mkdtempSync(join(tmpdir(), "limber page #"));
const browser = await chromium.launch({
  executablePath:
    process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim(),
});

/** @type {string[]} Errors on any page, and requests for anything but a file. */
const troubles = [];

after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

/**
 * Compares a rig into a folder of that name, and opens its page.
 * @param {string} name
 * @param {string} rig
 * @param {string[]} options
 */
async function open(name, rig, options = [], status = 0) {
  writeFileSync(join(folder, `${name}.json`), rig);
  const run = spawnSync(limber, ["compare", `${name}.json`, "--fps=10", "-o", name, ...options], {
    cwd: folder,
    encoding: "utf8",
  });
  assert.equal(run.status, status, run.stderr);
  const page = await browser.newPage({ offline: true });
  page.on("pageerror", (error) => troubles.push(error.message));
  page.on("request", (r) => /^(file|data):/.test(r.url()) || troubles.push(r.url()));
  await page.goto(pathToFileURL(join(folder, name, "index.html")).href);
  return page;
}

/**
 * @param {Page} page
 * @param {number} frame
 */
function shows(page, frame) {
  return page.waitForSelector(`#picture[data-frame="${frame}"]`);
}

/**
 * @param {Page} page
 * @param {string} selector
 * @param {number} across From 0 at its left to 1 at its right.
 */
async function clickAcross(page, selector, across) {
  const target = page.locator(selector).first();
  const box = await target.boundingBox();
  assert.ok(box);
  await target.click({ position: { x: box.width * across, y: box.height / 2 } });
}

test("it scrubs, steps and plays", async () => {
  const page = await open("time", arm);
  await shows(page, 0);
  await page.locator("#scrub").fill("8");
  await shows(page, 8);
  assert.match(await page.locator("figcaption").first().innerText(), /50\.0%\s+100\.0%/);
  await page.click("h1");
  await page.keyboard.press("ArrowLeft");
  await shows(page, 7);
  await page.click("#play");
  await page.waitForSelector('#picture:not([data-frame="7"])');
  await page.click("text=Pause");
  await page.selectOption("#animation", "snap");
  assert.equal(await page.getAttribute("#scrub", "max"), "5");
});

test("a click leads to the worst frame, or to any point of a plot", async () => {
  const page = await open("worst", arm);
  await page.click("#worst");
  await shows(page, 10);
  await clickAcross(page, "figure svg", 0.56);
  await shows(page, 5);
  await page.click("#summary >> text=25.9%");
  await shows(page, 10);
});

test("the wipe shows one method on each side", async () => {
  const page = await open("wipe", arm);
  await page.click("#worst");
  await shows(page, 10);
  await page.addStyleTag({ content: "#divider { display: none }" });
  const picture = () => page.locator("#picture").screenshot();
  await clickAcross(page, "#wipe", 0.01);
  const dlb = await picture();
  await clickAcross(page, "#wipe", 0.99);
  assert.ok(!dlb.equals(await picture()));
  await page.selectOption("#left", "dlb");
  assert.ok(dlb.equals(await picture()));
  await page.click("text=Heat map");
  assert.ok(!dlb.equals(await picture()));
});

test("names from the rig stay text", async () => {
  const name = `</script><!--<script><img src=x onerror="document.title='run'">&amp; 50% #?'腕`;
  const rig = arm.replaceAll(/"(bend|arm|fore)"/g, () => JSON.stringify(name));
  const page = await open("names", rig);
  await page.click("#worst");
  await shows(page, 10);
  assert.equal(await page.locator("#animation option").first().textContent(), name);
  assert.equal(await page.locator("#mesh option").last().textContent(), name);
  assert.ok((await page.textContent("#joints"))?.includes(`upper / ${name} of ${name}`));
  assert.equal(await page.locator("img").count(), 0);
  assert.match(await page.title(), /^names\.json/);
});

test("without pictures it still has plots, and a baseline's findings lead to their frames", async () => {
  await open("base", arm, ["--no-pictures"]);
  const options = ["--no-pictures", "--baseline=base/metrics.json"];
  const page = await open("changed", arm.replace("-60", "-65"), options, 1);
  assert.match(await page.innerText("#notice"), /--no-pictures/);
  assert.equal(await page.locator("figure").count(), 7);
  await page.locator("#findings button").first().click();
  assert.equal(await page.inputValue("#animation"), "snap");
  assert.equal(await page.inputValue("#scrub"), "5");
});

test("an animation that is gone leaves only the finding", async () => {
  await open("before", arm, ["--no-pictures"]);
  const options = ["--anim=snap", "--baseline=before/metrics.json"];
  const page = await open("gone", arm.replace('"snap"', '"snip"'), options, 1);
  assert.equal(await page.innerText("#findings"), "snap: the animation is missing");
  assert.equal(await page.isVisible("#viewer"), false);
});

test("a missing frame is explained", async () => {
  const page = await open("gap", arm, ["--anim=bend"]);
  rmSync(join(folder, "gap", "0010.png"));
  await page.click("#worst");
  await page.waitForSelector("text=Frame 10 is missing");
});

test("no page had an error or asked for the network", () => {
  assert.deepEqual(troubles, []);
});
