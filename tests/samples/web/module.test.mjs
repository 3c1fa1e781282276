// The JavaScript module in a browser, against the native tool.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import {
  address,
  assertNear,
  difference,
  folder,
  limber,
  pixelsOf,
  root,
  visit,
  write,
} from "./harness.mjs";

/** @typedef {typeof import("../../../samples/web/limber/limber.js")} Module */

const page = await visit("licences/limber.txt"); // a page of the site that runs nothing
const module = /** @type {import("playwright-core").JSHandle<Module>} */ (
  await page.evaluateHandle((url) => import(url), `${address}limber/limber.js`)
);
const web = await module.evaluateHandle(({ Limber }) => Limber.load());

/** Loads the first of these files in the browser. @param {Record<string, string | Buffer>} files */
function load(files) {
  const entries = Object.entries(files).map(([path, contents]) => ({
    path,
    base64: Buffer.from(contents).toString("base64"),
  }));
  return web.evaluateHandle((library, given) => {
    const decode = (/** @type {string} */ text) =>
      Uint8Array.from(atob(text), (c) => c.charCodeAt(0));
    return library.loadRig(given[0].path, new Map(given.map((f) => [f.path, decode(f.base64)])));
  }, entries);
}

const sample = (/** @type {string} */ name) => join(root, `samples/rigs/${name}/${name}.json`);

/** @param {number[]} a @param {number[]} b */
function largestGap(a, b) {
  assert.equal(a.length, b.length);
  return Math.max(...a.map((value, index) => Math.abs(value - b[index])));
}

test("the runtime uses the WebAssembly SIMD kernel", async () => {
  const rig = await load({ "arm.json": readFileSync(sample("arm")) });
  assert.equal(await rig.evaluate(({ kernel }) => kernel), "wasm-simd");
});

for (const name of ["arm", "tentacle", "character"]) {
  test(`the vertices of the ${name} are those of limber pose, by LBS and by DLB`, async () => {
    const rig = await load({ "rig.json": readFileSync(sample(name)) });
    const animations = await rig.evaluate((loaded) => loaded.animations);
    assert.ok(animations.length > 0);
    for (const animation of animations) {
      const times = [0.13, 0.5, 0.81].map((share) => share * animation.duration);
      const poses = ["lbs", "dlb"].map((method) => {
        const options = ["--anim", animation.name, "--time", times.join(), "--method", method];
        const lines = limber("pose", sample(name), "--no-physics", ...options)
          .trim()
          .split("\n");
        return lines.flatMap((line) =>
          JSON.parse(line).draws.flatMap((/** @type {{positions: number[]}} */ d) => d.positions),
        );
      });
      for (const dlb of [0, 1]) {
        const actual = await rig.evaluate(
          (loaded, asked) => {
            const instance = loaded.createInstance({ physics: false });
            instance.setDlb(asked.dlb);
            instance.play(asked.index);
            return asked.times.flatMap((time) => {
              instance.seek(time);
              instance.update(0);
              return [...instance.positions()];
            });
          },
          { dlb, times, index: animation.index },
        );
        assertNear(largestGap(actual, poses[dlb]), 0, 0.005);
      }
      assert.ok(largestGap(poses[0], poses[1]) > 0.05, "the methods should be told apart");
    }
  });
}

/** A picture of one colour. @param {string} color @param {string} type */
async function swatch(color, type = "image/png") {
  const url = await page.evaluate(
    (asked) => {
      const canvas = Object.assign(document.createElement("canvas"), { width: 4, height: 4 });
      const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
      context.fillStyle = asked.color;
      context.fillRect(0, 0, 4, 4);
      return canvas.toDataURL(asked.type, 1);
    },
    { color, type },
  );
  return Buffer.from(url.split(",")[1], "base64");
}

/** Tiles of 20 by 20: a row for each blend mode, and a column for each way to colour a slot.
 * A clip cuts the last row short. @param {string} extension */
function tiles(extension) {
  const [straight, premultiplied] = [`straight.${extension}`, `premultiplied.${extension}`];
  const columns = [
    { image: straight, color: "#ffffff" },
    { image: straight, color: "#ffc080c0", dark: "#2060c0" },
    { image: premultiplied, color: "#ffffff" },
    { image: premultiplied, color: "#80ffc0c0", dark: "#c02060" },
    { color: "#20c06080" },
  ];
  const cells = ["normal", "additive", "multiply", "screen"].flatMap((blend, row) =>
    columns.map(({ image, ...tint }, column) => {
      const name = `${blend}${column}`;
      const place = { x: 20 * column + 10, y: 20 * row + 10, width: 20, height: 20 };
      return {
        slot: { name, attachment: name, blend, ...tint },
        region: { name, image, ...place },
      };
    }),
  );
  return JSON.stringify({
    limber: 1,
    bones: [{ name: "root" }],
    images: [{ file: straight }, { file: premultiplied, premultiplied: true }],
    slots: [{ name: "clip", attachment: "clip" }, ...cells.map(({ slot }) => slot)],
    clips: [{ name: "clip", localVertices: [0, 0, 100, 0, 100, 70, 50, 70, 50, 66, 0, 66] }],
    regions: cells.map(({ region }) => region),
  });
}

for (const extension of ["png", "webp"]) {
  test(`blends, tints, clipping and ${extension} pages match limber render`, async () => {
    const files = {
      "tiles.json": tiles(extension),
      [`straight.${extension}`]: await swatch("#e0903099", `image/${extension}`),
      [`premultiplied.${extension}`]: await swatch("#70401899", `image/${extension}`),
    };
    Object.entries(files).forEach(([name, contents]) => write(name, contents));
    const view = ["--size=100x80", "--view=0,0,100,80", "--background=#6680b3"];
    limber("render", "tiles.json", "--time=0", "-o", "tiles.png", ...view);

    const url = await page.evaluate(
      async ([{ Renderer }, library, rig]) => {
        const canvas = Object.assign(document.createElement("canvas"), { width: 100, height: 80 });
        const renderer = new Renderer(canvas);
        const textures = [];
        for (const image of rig.pages) {
          textures.push(renderer.createTexture(await rig.loadImage(image), image));
        }
        const list = library.createDrawList();
        list.add(rig.createInstance());
        renderer.clear([0x66 / 255, 0x80 / 255, 0xb3 / 255, 1]);
        renderer.draw(list.data(), textures, { camera: { a: 1, b: 0, c: 0, d: -1, x: 0, y: 80 } });
        return canvas.toDataURL();
      },
      /** @type {const} */ ([module, web, await load(files)]),
    );
    const actual = await pixelsOf(page, Buffer.from(url.split(",")[1], "base64"));
    assert.equal(difference(actual, await pixelsOf(page, join(folder, "tiles.png")), 3), 0);
  });
}

test("a broken rig throws an error that names the file and the place", async () => {
  await assert.rejects(load({ "a.json": '{"limber": 1,\n "bones": [}' }), /a\.json:2:\d+: /);
  const loop = { limber: 1, bones: [{ name: "a", parent: "a" }] };
  await assert.rejects(load({ "b.json": JSON.stringify(loop) }), /b\.json.*bones\[0\]/);
});

test("loading and destroying rigs and sheets gives their memory back", async () => {
  const memorySizes = await page.evaluate(async ([{ download }, library]) => {
    const files = new Map([
      ["character.json", await download("/rigs/character.json")],
      ["character.png", await download("/rigs/character.png")],
    ]);
    const picture = new ImageData(new Uint8ClampedArray(4 * 32 * 32).fill(255), 32);
    const probes = [{ from: { x: 1, y: 1 }, to: { x: 2, y: 2 }, rotation: 1, paint: picture }];
    const list = library.createDrawList();
    const sizes = [];
    for (let round = 0; round < 30; round++) {
      const rig = library.loadRig("character.json", files);
      await rig.loadImage(rig.pages[0]);
      rig.createInstance().destroy();
      rig.destroy();
      const sheet = library.createSheet(picture);
      sheet.bind(probes);
      sheet.toRig(probes, "a.png");
      sheet.destroy();
      sizes.push(list.data().vertices.buffer.byteLength);
    }
    return sizes;
  }, /** @type {const} */ ([module, web]));
  assert.equal(memorySizes.at(-1), memorySizes[2]);
});

test("the server gives nothing from outside the site", async () => {
  assert.equal((await fetch(`${address}..%2fCMakeCache.txt`)).status, 404);
  assert.equal((await fetch(`${address}%`)).status, 404);
  const wasm = await fetch(`${address}limber/limber.wasm`, { method: "HEAD" });
  assert.equal(wasm.headers.get("content-type"), "application/wasm");
});
