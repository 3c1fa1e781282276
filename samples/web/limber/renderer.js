// Draws draw data with WebGL 2. Textures and the canvas hold premultiplied colour.
import { VERTEX } from "./draw-list.js";

/**
 * @typedef {import("./draw-list.js").DrawData} DrawData
 * @typedef {import("./instance.js").Affine} Affine
 * @typedef {readonly [number, number, number, number]} Color Straight RGBA, from 0 to 1.
 *
 * @typedef {object} View
 * @property {Affine} camera From the world to the canvas's pixels, y down.
 * @property {{x: number, y: number, width: number, height: number}} [clip] In those pixels.
 */

const VERTEX_SHADER = `#version 300 es
uniform mat3x2 to_clip;
layout(location = 0) in vec2 position;
layout(location = 1) in vec2 uv;
layout(location = 2) in vec4 color;
layout(location = 3) in vec4 dark;
out vec2 texel_at;
out vec4 light_tint;
out vec3 dark_tint;

void main() {
    texel_at = uv;
    light_tint = vec4(color.rgb * color.a, color.a);
    dark_tint = dark.rgb * color.a;
    gl_Position = vec4(to_clip * vec3(position, 1), 0, 1);
}`;

const FRAGMENT_SHADER = `#version 300 es
precision highp float;
uniform sampler2D page;
in vec2 texel_at;
in vec4 light_tint;
in vec3 dark_tint;
out vec4 result;

// Leaning to the finer mipmap keeps lines crisp, and neighbours in an atlas apart.
const float SHARPEN = -0.75;

void main() {
    vec4 texel = texture(page, texel_at, SHARPEN);
    result = texel * light_tint + vec4((texel.a - texel.rgb) * dark_tint, 0);
}`;

const ATTRIBUTES = { position: 0, uv: 1, color: 2, dark: 3 };

/** Factors of the source and of what lies below. Multiply is exact over an opaque background. */
const BLEND_FACTORS = /** @type {const} */ ({
  normal: ["ONE", "ONE_MINUS_SRC_ALPHA"],
  additive: ["ONE", "ONE"],
  multiply: ["DST_COLOR", "ONE_MINUS_SRC_ALPHA"],
  screen: ["ONE", "ONE_MINUS_SRC_COLOR"],
});

/** @param {WebGL2RenderingContext} gl */
function createProgram(gl) {
  const program = gl.createProgram();
  for (const [type, source] of /** @type {const} */ ([
    [gl.VERTEX_SHADER, VERTEX_SHADER],
    [gl.FRAGMENT_SHADER, FRAGMENT_SHADER],
  ])) {
    const shader = /** @type {WebGLShader} */ (gl.createShader(type));
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  if (!gl.getProgramParameter(program, gl.LINK_STATUS)) {
    throw new Error(`WebGL rejected the shaders: ${gl.getProgramInfoLog(program)}`);
  }
  return program;
}

/** Owns the WebGL context of its canvas. */
export class Renderer {
  #gl;
  #toClip;
  #white;

  /** @param {HTMLCanvasElement} canvas @param {WebGLContextAttributes} attributes */
  constructor(canvas, attributes = {}) {
    const gl = canvas.getContext("webgl2", { depth: false, ...attributes });
    if (!gl) {
      throw new Error("This browser has no WebGL 2, or has it switched off.");
    }
    this.#gl = gl;
    /** The longest side of a texture, in pixels. @type {number} */
    this.maxSide = gl.getParameter(gl.MAX_TEXTURE_SIZE);

    const program = createProgram(gl);
    gl.useProgram(program);
    this.#toClip = gl.getUniformLocation(program, "to_clip");
    gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
    gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, gl.createBuffer());
    gl.vertexAttribPointer(ATTRIBUTES.position, 2, gl.FLOAT, false, VERTEX.size, VERTEX.position);
    gl.vertexAttribPointer(ATTRIBUTES.uv, 2, gl.FLOAT, false, VERTEX.size, VERTEX.uv);
    gl.vertexAttribPointer(ATTRIBUTES.color, 4, gl.UNSIGNED_BYTE, true, VERTEX.size, VERTEX.color);
    gl.vertexAttribPointer(ATTRIBUTES.dark, 4, gl.UNSIGNED_BYTE, true, VERTEX.size, VERTEX.dark);
    Object.values(ATTRIBUTES).forEach((attribute) => gl.enableVertexAttribArray(attribute));
    gl.enable(gl.BLEND);
    gl.enable(gl.SCISSOR_TEST);
    this.#white = this.createTexture({ data: new Uint8Array(4).fill(255), width: 1, height: 1 });
  }

  /**
   * @param {import("./sheet.js").Picture | ImageBitmap} image A bitmap must be premultiplied.
   * @param {import("./rig.js").Sampling} sampling
   */
  createTexture(image, { premultiplied, nearest, repeatX, repeatY } = {}) {
    const gl = this.#gl;
    const { width, height } = image;
    if (Math.max(width, height) > this.maxSide) {
      throw new Error(`An image of ${width} by ${height} is past WebGL's ${this.maxSide} a side.`);
    }
    const { TEXTURE_2D, RGBA, UNSIGNED_BYTE } = gl;
    const texture = gl.createTexture();
    gl.bindTexture(TEXTURE_2D, texture);
    gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, !premultiplied);
    if ("data" in image) {
      gl.texImage2D(TEXTURE_2D, 0, RGBA, width, height, 0, RGBA, UNSIGNED_BYTE, image.data);
    } else {
      gl.texImage2D(TEXTURE_2D, 0, RGBA, RGBA, UNSIGNED_BYTE, image);
    }
    if (nearest) {
      gl.texParameteri(TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
      gl.texParameteri(TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
    } else {
      gl.generateMipmap(TEXTURE_2D);
      gl.texParameteri(TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR_MIPMAP_LINEAR);
    }
    gl.texParameteri(TEXTURE_2D, gl.TEXTURE_WRAP_S, repeatX ? gl.REPEAT : gl.CLAMP_TO_EDGE);
    gl.texParameteri(TEXTURE_2D, gl.TEXTURE_WRAP_T, repeatY ? gl.REPEAT : gl.CLAMP_TO_EDGE);
    return texture;
  }

  /** @param {WebGLTexture} texture */
  deleteTexture(texture) {
    this.#gl.deleteTexture(texture);
  }

  /** Sizes the canvas; false if WebGL has no room. @param {number} width @param {number} height */
  resize(width, height) {
    const gl = this.#gl;
    if (gl.canvas.width !== width || gl.canvas.height !== height) {
      Object.assign(gl.canvas, { width, height });
    }
    return gl.drawingBufferWidth === width && gl.drawingBufferHeight === height;
  }

  /** Fills the whole canvas. @param {Color} color */
  clear([red, green, blue, alpha] = [0, 0, 0, 0]) {
    const gl = this.#gl;
    gl.scissor(0, 0, gl.drawingBufferWidth, gl.drawingBufferHeight);
    gl.clearColor(red * alpha, green * alpha, blue * alpha, alpha);
    gl.clear(gl.COLOR_BUFFER_BIT);
  }

  /**
   * @param {DrawData} data
   * @param {readonly WebGLTexture[]} textures By page.
   * @param {View} view
   */
  draw({ vertices, indices, batches }, textures, view) {
    const gl = this.#gl;
    this.#prepare(vertices, indices, view);
    for (const { page, blend, firstIndex, indexCount } of batches) {
      this.#use(textures[page] ?? this.#white, blend);
      const start = firstIndex * indices.BYTES_PER_ELEMENT;
      gl.drawElements(gl.TRIANGLES, indexCount, gl.UNSIGNED_INT, start);
    }
  }

  /** The triangles' edges. @param {DrawData} data @param {Color} color @param {View} view */
  drawWireframe({ vertices, indices }, color, view) {
    const gl = this.#gl;
    const edges = new Uint32Array(2 * indices.length);
    for (let corner = 0; corner < indices.length; corner++) {
      edges[2 * corner] = indices[corner];
      edges[2 * corner + 1] = indices[corner % 3 === 2 ? corner - 2 : corner + 1];
    }
    this.#prepare(vertices, edges, view);
    this.#use(this.#white, "normal");
    gl.disableVertexAttribArray(ATTRIBUTES.color);
    gl.vertexAttrib4f(ATTRIBUTES.color, ...color);
    gl.drawElements(gl.LINES, edges.length, gl.UNSIGNED_INT, 0);
    gl.enableVertexAttribArray(ATTRIBUTES.color);
  }

  /** @param {Uint8Array} vertices @param {Uint32Array} indices @param {View} view */
  #prepare(vertices, indices, { camera, clip }) {
    const gl = this.#gl;
    const { drawingBufferWidth: width, drawingBufferHeight: height } = gl;
    const area = clip ?? { x: 0, y: 0, width, height };
    gl.viewport(0, 0, width, height);
    gl.scissor(area.x, height - area.y - area.height, area.width, area.height);
    const [across, down] = [2 / width, -2 / height];
    const { a, b, c, d, x, y } = camera;
    const columns = [a * across, c * down, b * across, d * down, x * across - 1, y * down + 1];
    gl.uniformMatrix3x2fv(this.#toClip, false, columns);
    gl.bufferData(gl.ARRAY_BUFFER, vertices, gl.STREAM_DRAW);
    gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, indices, gl.STREAM_DRAW);
  }

  /** @param {WebGLTexture} texture @param {import("./draw-list.js").Blend} blend */
  #use(texture, blend) {
    const gl = this.#gl;
    const [source, below] = BLEND_FACTORS[blend];
    const alphaBelow = blend === "additive" ? gl.ONE : gl.ONE_MINUS_SRC_ALPHA;
    gl.bindTexture(gl.TEXTURE_2D, texture);
    gl.blendFuncSeparate(gl[source], gl[below], gl.ONE, alphaBelow);
  }
}
