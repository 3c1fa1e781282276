// The deformer, driven as a user would.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import {
  assertNear,
  centreOf,
  difference,
  drag,
  drawn,
  drop,
  folder,
  limber,
  messages,
  open,
  PHONE,
  pixelsOf,
  root,
  saved,
  screenshot,
  touch,
  write,
} from "./harness.mjs";

/** @typedef {import("playwright-core").Page} Page */

const armImage = join(root, "samples/rigs/arm/arm.png");
const probe = (/** @type {number} */ number) => `[aria-label="Probe ${number}"]`;

/** The chosen probe, as the page states it. @param {Page} page */
async function chosen(page) {
  await drawn(page);
  const fields = ["x", "y", "turn"].map((name) => page.inputValue(`#probe-${name}`));
  const [x, y, turn] = (await Promise.all(fields)).map(Number);
  return { x, y, turn };
}

/** @param {Page} page */
async function probeCount(page) {
  await drawn(page);
  return page.locator(".probe").count();
}

/** Drops the arm, and clicks two probes onto it, 240 screen pixels apart. @param {Page} page */
async function pinArm(page) {
  await drop(page, [write("my arm.png", readFileSync(armImage))]);
  await page.waitForSelector("#invitation");
  const { x, y } = await centreOf(page, "#picture-stage");
  await page.mouse.click(x - 120, y);
  const first = await chosen(page);
  await page.mouse.click(x + 120, y);
  const second = await chosen(page);
  return { first, second, pixel: (second.x - first.x) / 240 };
}

test("the mouse adds, moves and turns probes, and each step can be undone", async (t) => {
  const page = await open(t, "deformer");
  await screenshot(page, "deformer");
  const { second, pixel } = await pinArm(page);
  const start = await centreOf(page, probe(2));
  const end = { x: start.x - 30, y: start.y - 70 };
  await drag(page, start, end);
  const moved = await chosen(page);
  assertNear(moved.x, second.x - 30 * pixel, 0.5);
  assertNear(moved.y, second.y - 70 * pixel, 0.5);
  await drag(page, await centreOf(page, "#knob i"), { x: end.x - 60, y: end.y });
  assertNear((await chosen(page)).turn, 90, 1);

  await page.click("#undo");
  assert.deepEqual(await chosen(page), moved);
  await page.keyboard.press("Control+z");
  assert.deepEqual(await chosen(page), second);
  await page.click("#redo");
  assert.deepEqual(await chosen(page), moved);
  for (const left of [2, 1, 0]) {
    await page.keyboard.press("Control+z");
    assert.equal(await probeCount(page), left);
  }
  assert.ok(await page.isDisabled("#undo"));
  assert.deepEqual(await messages(page), []);
});

test("the saved PNG is what limber deform makes, and the saved rig poses the same", async (t) => {
  const page = await open(t, "deformer");
  const { first, second } = await pinArm(page);
  const [unbent] = await saved(page, "#save-png");
  assert.equal(difference(await pixelsOf(page, unbent), await pixelsOf(page, armImage), 3), 0);

  const to = [Math.round(second.x) - 60, Math.round(second.y) - 150];
  for (const [name, value] of Object.entries({ x: to[0], y: to[1], turn: 70 })) {
    await page.fill(`#probe-${name}`, String(value));
    await page.keyboard.press("Enter");
  }
  const bent = await pixelsOf(page, (await saved(page, "#save-png"))[0]);
  const probes = [
    { from: [first.x, first.y], to: [first.x, first.y] },
    { from: [second.x, second.y], to, rotation: 70 },
  ];
  write("probes.json", JSON.stringify({ probes }));
  const size = `--size=${bent.width}x${bent.height}`;
  limber(
    "deform",
    armImage,
    "--probes=probes.json",
    "--vertices=2500",
    "--fit",
    size,
    "-o",
    "cli.png",
  );
  assert.ok(difference(bent, await pixelsOf(page, join(folder, "cli.png")), 128) < 0.01);

  await page.getByLabel("LBS").check();
  assert.notDeepEqual(await pixelsOf(page, (await saved(page, "#save-png"))[0]), bent);

  const [rig, image] = (await saved(page, "#save-rig", 2)).sort();
  assert.deepEqual(
    [rig, image],
    ["json", "png"].map((end) => join(folder, `my-arm-rig.${end}`)),
  );
  const { probe2 } = JSON.parse(limber("pose", rig, "--anim=move", "--time=1")).bones;
  const angle = (70 * Math.PI) / 180;
  const expected = [
    Math.cos(angle),
    -Math.sin(angle),
    Math.sin(angle),
    Math.cos(angle),
    to[0],
    -to[1],
  ];
  expected.forEach((value, index) => assertNear(probe2[index], value, 0.001));
  limber("render", rig, "--time=0", "-o", "rest.png"); // fails unless it finds the image
});

test("paint changes the weights under the brush alone, and undo restores them", async (t) => {
  const page = await open(t, "deformer");
  const { first, pixel } = await pinArm(page);
  /** The second probe's weight, that many screen pixels to the right of the first. */
  const weights = async () => {
    const [rig] = (await saved(page, "#save-rig", 2)).sort();
    const [mesh] = JSON.parse(readFileSync(rig, "utf8")).meshes;
    return [-120, 60].map((offset) => {
      const gaps = mesh.vertices.map((/** @type {number[]} */ [x, y]) =>
        Math.hypot(x - first.x - offset * pixel, -y - first.y),
      );
      return mesh.weights[gaps.indexOf(Math.min(...gaps))].probe2 ?? 0;
    });
  };
  const computed = await weights();
  assert.ok(computed[0] < 0.2);

  await page.getByLabel("Paint weights").check();
  await page.fill("#brush-strength", "100");
  const { x, y } = await centreOf(page, probe(1));
  await drag(page, { x: x - 160, y }, { x: x - 80, y });
  const painted = await weights();
  assert.ok(painted[0] > 0.95);
  assertNear(painted[1], computed[1], 1e-5);
  await screenshot(page, "deformer-paint");

  await page.getByLabel("Erase").check();
  await drag(page, { x: x - 160, y }, { x: x - 80, y });
  assertNear((await weights())[0], computed[0], 0.05);
  await page.click("#undo");
  assert.deepEqual(await weights(), painted);
});

test("two fingers move and turn a probe as one step, or move two probes", async (t) => {
  const page = await open(t, "deformer", PHONE);
  assert.equal(
    await page.evaluate(() => document.documentElement.scrollWidth),
    PHONE.viewport.width,
  );
  await screenshot(page, "deformer-phone");
  const body = await centreOf(page, probe(2));
  const twist = [0, 1, 2, 3].map((step) => {
    const held = { x: body.x, y: body.y + 10 * step };
    const angle = (-90 + 20 * step) * (Math.PI / 180);
    return [held, { x: held.x + 130 * Math.cos(angle), y: held.y - 130 * Math.sin(angle) }];
  });
  await touch(page, twist);
  assertNear((await chosen(page)).turn, 60, 1);
  assertNear((await centreOf(page, probe(2))).y, body.y + 30, 1);
  await page.tap("#undo");
  await page.waitForSelector("#undo:disabled");

  const ends = [await centreOf(page, probe(1)), await centreOf(page, probe(7))];
  const parted = ends.map(({ x, y }, index) => ({ x, y: y + (index ? 50 : -50) }));
  await touch(page, [ends, parted]);
  assertNear((await centreOf(page, probe(1))).y, parted[0].y, 1);
  assertNear((await centreOf(page, probe(7))).y, parted[1].y, 1);

  await page.tap("#undo");
  await touch(page, [[{ x: body.x - 62, y: body.y }]]);
  assert.equal(await probeCount(page), 8);
});

test("the keyboard alone chooses, moves, turns and removes a probe", async (t) => {
  const page = await open(t, "deformer");
  const before = await centreOf(page, probe(2));
  await page.focus("nav a:last-child");
  for (const key of ["Tab", "Tab", "Tab", "Shift+ArrowDown", "[", "["]) {
    await page.keyboard.press(key);
  }
  assertNear((await centreOf(page, probe(2))).y, before.y + 20, 0.5);
  assert.equal((await chosen(page)).turn, 10);
  await page.keyboard.press("Delete");
  assert.equal(await probeCount(page), 6);
});

test("the work in hand outlasts a bad picture, and a good one that is declined", async (t) => {
  const page = await open(t, "deformer");
  await drop(page, [write("torn.png", readFileSync(armImage).subarray(0, 20))]);
  await page.waitForSelector(".error:has-text('torn.png')");
  await drop(page, [
    write("clear.svg", '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>'),
  ]);
  await page.waitForSelector(".error:has-text('clear.svg'):has-text('transparent')");
  assert.equal(await probeCount(page), 7);

  await page.click("#add-probe");
  const asked = page.waitForEvent("dialog").then((dialog) => dialog.dismiss());
  await Promise.all([asked, drop(page, [armImage])]);
  assert.equal(await probeCount(page), 8);
});
