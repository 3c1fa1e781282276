// The frame that `limber bench` times, on spine-core: animate, pose, and skin what is visible.
import { readFileSync } from "node:fs";
import { importFrom } from "./packages.mjs";

const FRAME_SECONDS = 1 / 60;
const GOLDEN_SECTION = 0.6180339887498949;
const RACE_MILLISECONDS = 2000;

/**
 * @param {string} packages
 * @param {import("./compare.mjs").Scene} scene
 * @param {number} count
 * @returns {Promise<number>} the best microseconds per instance and frame
 */
export async function timeSpineCore(packages, scene, count) {
  const spine = await importFrom(packages, "@esotericsoftware/spine-core");
  const atlas = new spine.TextureAtlas(readFileSync(scene.atlas, "utf8"));
  const reader = new spine.SkeletonJson(new spine.AtlasAttachmentLoader(atlas));
  const data = reader.readSkeletonData(readFileSync(scene.json, "utf8"));
  const { duration } = data.findAnimation(scene.animation);
  const positions = new Float32Array(1 << 16);

  const crowd = Array.from({ length: count }, (_, index) => {
    const skeleton = new spine.Skeleton(data);
    const state = new spine.AnimationState(new spine.AnimationStateData(data));
    if (scene.skin) {
      skeleton.setSkinByName(scene.skin);
      skeleton.setToSetupPose();
    }
    state.setAnimation(0, scene.animation, true);
    state.update(duration * ((index * GOLDEN_SECTION) % 1));
    return { skeleton, state };
  });

  /** @param {(typeof crowd)[number]} instance */
  function runFrame({ skeleton, state }) {
    state.update(FRAME_SECONDS);
    state.apply(skeleton);
    skeleton.update(FRAME_SECONDS);
    skeleton.updateWorldTransform(spine.Physics.update);
    let used = 0;
    for (const slot of skeleton.drawOrder) {
      const attachment = slot.bone.active && slot.getAttachment();
      if (attachment instanceof spine.RegionAttachment) {
        attachment.computeWorldVertices(slot, positions, used, 2);
        used += 8;
      } else if (attachment instanceof spine.MeshAttachment) {
        attachment.computeWorldVertices(slot, 0, attachment.worldVerticesLength, positions, used, 2);
        used += attachment.worldVerticesLength;
      }
    }
  }

  const frames = Math.ceil(duration / FRAME_SECONDS / count);
  let best = Infinity;
  for (const end = performance.now() + RACE_MILLISECONDS; performance.now() < end; ) {
    const start = performance.now();
    for (let frame = 0; frame < frames; frame++) {
      crowd.forEach(runFrame);
    }
    best = Math.min(best, performance.now() - start);
  }
  return (1000 * best) / (frames * count);
}
