// What `limber render` does, on spine-canvaskit: one looping animation as square PNGs.
import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { importFrom } from "./packages.mjs";

const [packages, json, atlasPath, animation, view, side, fps, folder] = process.argv.slice(2);
const [left, , right, top] = view.split(",").map(Number);
const scale = Number(side) / (right - left);

const spine = await importFrom(packages, "@esotericsoftware/spine-canvaskit");
const canvasKit = await (await importFrom(packages, "canvaskit-wasm")).default();
const atlas = await spine.loadTextureAtlas(canvasKit, atlasPath, readFile);
const data = await spine.loadSkeletonData(json, atlas, readFile);
const drawable = new spine.SkeletonDrawable(data);
const renderer = new spine.SkeletonRenderer(canvasKit);
const surface = canvasKit.MakeSurface(Number(side), Number(side));

Object.assign(drawable.skeleton, { x: -left * scale, y: top * scale, scaleX: scale, scaleY: scale });
drawable.animationState.setAnimation(0, animation, true);
const frames = Math.round(data.findAnimation(animation).duration * Number(fps));
for (let frame = 0; frame < frames; frame++) {
  drawable.update(frame === 0 ? 0 : 1 / Number(fps));
  surface.getCanvas().clear(canvasKit.TRANSPARENT);
  renderer.render(surface.getCanvas(), drawable);
  const image = surface.makeImageSnapshot();
  await writeFile(join(folder, `${frame}.png`), image.encodeToBytes());
  image.delete();
}
