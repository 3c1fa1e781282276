// The viewer, driven as a user would.
import assert from "node:assert/strict";
import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import {
  assertNear,
  boxOf,
  centreOf,
  difference,
  drag,
  drawn,
  drop,
  folder,
  messages,
  open,
  PHONE,
  pixelsOf,
  root,
  screenshot,
  touch,
  write,
} from "./harness.mjs";

/** @typedef {import("playwright-core").Page} Page */

const armImage = readFileSync(join(root, "samples/rigs/arm/arm.png"));
const bone = (/** @type {string} */ name) => `#dlb-panel [data-bone="${name}"]`;

/** @param {Page} page @param {string} facts */
const shows = (page, facts) => page.waitForSelector(`#rig-facts:has-text("${facts}")`);

/** What a panel shows, clear of its label and the buttons. @param {Page} page @param {string} id */
async function panel(page, id) {
  const { x, y, height } = await boxOf(page, `#${id}-panel`);
  const clip = { x: x + 4, y: y + 50, width: 370, height: height - 100 };
  return pixelsOf(page, await page.screenshot({ clip }));
}

/** @param {Page} page */
async function panelsDiffer(page) {
  return difference(await panel(page, "lbs"), await panel(page, "dlb"), 40);
}

const SPINE = JSON.stringify({
  skeleton: { spine: "4.2.43" },
  bones: [{ name: "root", length: 50 }],
  slots: [{ name: "limb", bone: "root", attachment: "limb" }],
  skins: [
    { name: "long", attachments: { limb: { limb: { width: 400, height: 100 } } } },
    { name: "tall", attachments: { limb: { limb: { width: 100, height: 400 } } } },
  ],
  animations: { "<b>spin</b>": { bones: { root: { rotate: [{}, { time: 2, value: 90 }] } } } },
});
const ATLAS = "Page.PNG\nsize: 1024,256\nlimb\nbounds: 100,60,600,120\n";

test("the panels agree at rest and part at a bent elbow, and the animation plays", async (t) => {
  const page = await open(t, "viewer");
  assert.match(await page.innerText("#status"), /WebAssembly SIMD/);
  await page.selectOption("#animation", "Setup pose");
  assert.ok((await panelsDiffer(page)) < 0.0005);

  await page.selectOption("#animation", "bend");
  const half = Math.round(Number(await page.getAttribute("#time", "max")) * 50) / 100;
  await page.fill("#time", String(half));
  assert.ok((await panelsDiffer(page)) > 0.005);
  assert.ok((await page.innerText("#clock")).startsWith(half.toFixed(2)));
  await screenshot(page, "viewer");

  await page.click("#play");
  await page.waitForSelector(`#clock:not(:has-text("${half.toFixed(2)} /"))`);
  await page.click("#play:has-text('Pause')");
  await drawn(page);
  const paused = await page.innerText("#clock");
  await drawn(page);
  assert.equal(await page.innerText("#clock"), paused);
});

test("a bone turns to the mouse and the keys, and an IK target follows the mouse", async (t) => {
  const page = await open(t, "viewer");
  await page.selectOption("#animation", "Setup pose");
  const before = await boxOf(page, bone("fore"));
  const grip = await centreOf(page, bone("fore"));
  const elbow = { x: before.x + 5, y: grip.y };
  await drag(page, grip, { x: elbow.x, y: elbow.y - 80 });
  const upright = await boxOf(page, bone("fore"));
  assertNear(upright.height, before.width, 3);
  assertNear(upright.x + upright.width / 2, elbow.x, 4);
  assert.equal(await page.locator("#bone :checked").innerText(), "fore");

  for (let press = 0; press < 18; press++) {
    await page.keyboard.press("ArrowRight"); // five degrees each
  }
  assertNear((await boxOf(page, bone("fore"))).y, before.y, 6);
  await page.keyboard.press("Shift+ArrowUp");
  await page.click("#reset-pose");
  assert.deepEqual(await boxOf(page, bone("fore")), before);

  await page.selectOption("#rig", "Fox");
  await page.waitForSelector(bone("near-step"));
  const step = await centreOf(page, bone("near-step"));
  const shin = await centreOf(page, bone("near-shin"));
  await drag(page, step, { x: step.x + 20, y: step.y - 40 });
  assertNear((await centreOf(page, bone("near-step"))).y, step.y - 40, 1);
  assert.ok((await centreOf(page, bone("near-shin"))).y < shin.y - 10);
  await screenshot(page, "viewer-fox");
});

test("dropped Spine and DragonBones files play, and their names stay text", async (t) => {
  const page = await open(t, "viewer");
  await drop(page, [write("toy.json", SPINE)]);
  await page.waitForSelector(".error:has-text('limb')");
  await drop(page, [write("toy.atlas", ATLAS)]);
  await page.waitForSelector(".error:has-text('Page.PNG')");
  await shows(page, "Spine 4.2.43");
  await drop(page, [write("page.png", armImage)]);
  await page.waitForSelector("#messages li", { state: "detached" });
  await drawn(page);
  assert.equal(await page.locator("#animation :checked").innerText(), "<b>spin</b>");
  const long = await panel(page, "dlb");
  await page.selectOption("#skin", "tall");
  assert.ok(difference(long, await panel(page, "dlb"), 40) > 0.05);

  /** @param {string} name */
  const armature = (name) => ({
    name,
    bone: [{ name }],
    slot: [{ name: "limb", parent: name }],
    skin: [{ slot: [{ name: "limb", display: [{ name: "limb" }] }] }],
  });
  const limb = { name: "limb", x: 100, y: 60, width: 600, height: 120 };
  const skeleton = { version: "5.5", name: "toy", armature: ["one", "two"].map(armature) };
  mkdirSync(join(folder, "export"));
  write("export/toy_ske.json", JSON.stringify(skeleton));
  write("export/toy_tex.json", JSON.stringify({ imagePath: "toy_tex.png", SubTexture: [limb] }));
  write("export/toy_tex.png", armImage);
  await drop(page, [join(folder, "export")]);
  await shows(page, "DragonBones 5.5");
  await page.selectOption("#armature", "two");
  await page.waitForSelector(bone("two"));
  assert.deepEqual(await messages(page), []);
});

test("errors and warnings appear as text, and the viewer carries on", async (t) => {
  const page = await open(t, "viewer");
  await drop(page, [write("cut.json", '{"limber": 1,\n"bones": [')]);
  await page.waitForSelector(".error:has-text('cut.json:2:')");
  await drop(page, [write("old.skel", "\0".repeat(8) + "\x074.2.43\0\0")]);
  await page.waitForSelector(".error:has-text('binary Spine skeleton')");

  const typo = { limber: 1, bones: [{ name: "a", "<img src=x>": 1 }] };
  await page.setInputFiles("#rig-files", write("typo.json", JSON.stringify(typo)));
  await page.waitForSelector(".warning:has-text('<img src=x>')");
  assert.equal(await page.locator("#messages img, .error").count(), 0);
  await screenshot(page, "viewer-warning");
  await page.getByRole("button", { name: "Dismiss" }).click();
  assert.deepEqual(await messages(page), []);

  await page.selectOption("#rig", "Tentacle");
  await page.waitForSelector("#animation :checked:has-text('curl')", { state: "attached" });
});

test("on a phone nothing overflows, and two fingers zoom", async (t) => {
  const page = await open(t, "viewer", PHONE);
  assert.equal(
    await page.evaluate(() => document.documentElement.scrollWidth),
    PHONE.viewport.width,
  );
  await screenshot(page, "viewer-phone");
  const { width } = await boxOf(page, bone("upper"));
  const { x, y } = await boxOf(page, "#lbs-panel");
  /** @param {number} gap */
  const fingers = (gap) => [0, gap].map((across) => ({ x: x + 20 + across, y: y + 12 }));
  await touch(page, [fingers(60), fingers(90), fingers(120)]);
  assertNear((await boxOf(page, bone("upper"))).width / width, 2, 0.15);
});
