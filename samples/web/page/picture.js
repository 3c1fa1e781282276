// Pictures into and out of the deformer, through the browser's own codecs.
import { showWarning } from "./messages.js";

const MAX_SIDE = 4096;

/** @param {HTMLCanvasElement} canvas @returns {Promise<Blob>} What it shows at this moment. */
export function toPng(canvas) {
  return new Promise((resolve, reject) =>
    canvas.toBlob((png) =>
      png ? resolve(png) : reject(new Error("The PNG is too large to make.")),
    ),
  );
}

/**
 * Decodes any picture that the browser can, upright and no larger than the limit.
 * @param {Blob} file
 * @param {string} name
 */
export async function readPicture(file, name) {
  const image = new Image();
  image.src = URL.createObjectURL(file);
  try {
    await image.decode();
  } catch {
    throw new Error(`${name}: it is damaged, or not a kind of picture that this browser reads`);
  } finally {
    URL.revokeObjectURL(image.src);
  }
  const scale = Math.min(1, MAX_SIDE / Math.max(image.width, image.height));
  const [width, height] = [image.width, image.height].map((side) => Math.round(side * scale) || 1);
  if (scale < 1) {
    showWarning(
      `${name} is reduced to ${width} × ${height}: the limit is ${MAX_SIDE} pixels a side`,
    );
  }
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  const context = /** @type {CanvasRenderingContext2D} */ (
    canvas.getContext("2d", { willReadFrequently: true })
  );
  context.imageSmoothingQuality = "high";
  context.drawImage(image, 0, 0, width, height);
  return { canvas, pixels: context.getImageData(0, 0, width, height) };
}
