// Times Limber beside the official Spine 4.2 runtimes from npm, in one run.
//
//   node compare.mjs LIMBER PACKAGES EXAMPLES
//
// PACKAGES is a folder where they are installed, and EXAMPLES one with Spine's example exports, each
// in a folder of its name. `tools/dev bench EXAMPLES` does all of it.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { timeSpineCore } from "./spine_core.mjs";

/** @typedef {{json: string, atlas: string, animation: string, skin?: string}} Scene */

const [limber, packages, examples] = process.argv.slice(2);
if (!limber || !packages || !examples) {
  console.error("usage: node compare.mjs LIMBER PACKAGES EXAMPLES");
  process.exit(2);
}

/** @type {(name: string, animation: string, skin?: string) => Scene} */
const scene = (name, animation, skin) => ({
  json: join(examples, `${name}-pro`, `${name}-pro.json`),
  atlas: join(examples, `${name}-pro`, `${name}.atlas`),
  animation,
  skin,
});

const scenes = {
  raptor: scene("raptor", "walk"),
  spineboy: scene("spineboy", "run"),
  stretchyman: scene("stretchyman", "sneak"),
  "mix-and-match": scene("mix-and-match", "dance", "full-skins/girl"),
};

/** @type {(of: Scene, instances: number) => number} microseconds per instance and frame */
function timeLimber({ json, animation, skin }, instances) {
  const args = ["bench", json, "--anim", animation, "--instances", `${instances}`, "--json"];
  const output = execFileSync(limber, skin ? [...args, "--skin", skin] : args, { encoding: "utf8" });
  return JSON.parse(output).frame_us;
}

/** @param {number} instances */
async function compareFrames(instances) {
  console.log(`\nMicroseconds per instance and frame, ${instances} at once`);
  const ratios = [];
  for (const [name, each] of Object.entries(scenes)) {
    const theirs = await timeSpineCore(packages, each, instances);
    const ours = timeLimber(each, instances);
    ratios.push(theirs / ours);
    console.log(
      `  ${name.padEnd(14)} spine-core ${theirs.toFixed(1)}, Limber ${ours.toFixed(2)}: ` +
        `${(theirs / ours).toFixed(1)} times as fast`,
    );
  }
  const mean = ratios.reduce((a, b) => a * b) ** (1 / ratios.length);
  console.log(`  geometric mean ${mean.toFixed(1)}`);
}

/**
 * Runs a command that writes pictures into the folder given as its last argument.
 * @param {string[]} command
 * @returns {{seconds: number, files: number, bytes: number}} CPU time of the whole process
 */
function timeRender(command) {
  const folder = mkdtempSync(join(tmpdir(), "limber-bench-"));
  try {
    const script = 'TIMEFORMAT="%U %S"; time "$@"';
    const run = spawnSync("bash", ["-c", script, "-", ...command, folder], {
      encoding: "utf8",
      env: { ...process.env, LC_ALL: "C" },
    });
    if (run.status !== 0) {
      throw new Error(`${command.join(" ")} failed: ${run.stderr}`);
    }
    const [user, system] = run.stderr.trim().split(/\s+/).slice(-2).map(Number);
    const sizes = readdirSync(folder)
      .filter((name) => name.endsWith(".png"))
      .map((name) => statSync(join(folder, name)).size);
    return { seconds: user + system, files: sizes.length, bytes: sizes.reduce((a, b) => a + b) };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function compareRendering() {
  const { json, atlas, animation } = scenes.raptor;
  const [view, side, fps] = ["-670,-200,830,1300", "1024", "47.3"]; // 60 frames of the walk
  const canvaskit = fileURLToPath(new URL("spine_canvaskit.mjs", import.meta.url));
  const theirs = timeRender([process.execPath, canvaskit, packages, json, atlas, animation, view, side, fps]);
  const framing = ["--view", view, "--size", `${side}x${side}`, "--fps", fps];
  const ours = timeRender([limber, "render", json, "--anim", animation, ...framing, "--threads", "1", "-o"]);
  console.log(`\nThe raptor's walk as PNGs of ${side}x${side}, CPU time of the whole process`);
  for (const [name, { seconds, files, bytes }] of Object.entries({ canvaskit: theirs, Limber: ours })) {
    console.log(`  ${name.padEnd(14)} ${seconds.toFixed(2)} s, ${files} files, ${bytes} bytes`);
  }
  console.log(
    `  ${(theirs.seconds / ours.seconds).toFixed(1)} times as fast, ` +
      `files ${(ours.bytes / theirs.bytes).toFixed(2)} times the size`,
  );
}

await compareFrames(1);
await compareFrames(1000);
compareRendering();
