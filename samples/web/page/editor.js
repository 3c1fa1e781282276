// The deformer's document: a sheet, the history of its probes, and which of them is chosen.
import { distance, minus, plus, union, wrapped } from "./camera.js";
import { History } from "./history.js";

/**
 * @typedef {import("./camera.js").Point} Point In the picture's pixels.
 * @typedef {import("../limber/sheet.js").Probe} Probe
 */

const MAX_PROBES = 64;
const MAX_COORDINATE = 1e5;

/** @param {Float32Array} coordinates @param {number} vertex */
const vertexOf = (coordinates, vertex) => ({
  x: coordinates[2 * vertex],
  y: coordinates[2 * vertex + 1],
});

/** @param {Point} a @param {Point} b */
const cross = (a, b) => a.x * b.y - a.y * b.x;

/** @param {number} coordinate */
const bounded = (coordinate) => Math.min(Math.max(coordinate, -MAX_COORDINATE), MAX_COORDINATE);

export class Editor {
  /** @type {{probes: readonly Probe[], weighting: string}} What the sheet was last bound to. */
  #bound = { probes: [], weighting: "" };

  /** @param {import("../limber/sheet.js").Sheet} sheet @param {readonly Probe[]} probes */
  constructor(sheet, probes) {
    this.sheet = sheet;
    this.history = new History(probes);
    this.chosen = probes.length - 1;
  }

  get probes() {
    return this.history.present;
  }

  set probes(probes) {
    this.history.present = probes;
  }

  /** @returns {Probe | undefined} */
  get chosenProbe() {
    return this.probes[this.chosen];
  }

  /** Brings the sheet up to date.
   * @param {import("../limber/sheet.js").Weighting} weighting @param {number} dlb */
  pose(weighting, dlb) {
    const { probes, sheet } = this;
    this.chosen = Math.min(Math.max(this.chosen, 0), probes.length - 1);
    if (probes.length === 0) {
      sheet.positions = sheet.rest;
      return;
    }
    const before = this.#bound.probes;
    const sameWeights =
      weighting === this.#bound.weighting &&
      probes.length === before.length &&
      probes.every(({ from, paint }, i) => from === before[i].from && paint === before[i].paint);
    if (!sameWeights) {
      sheet.bind(probes, weighting);
      this.#bound = { probes, weighting };
    }
    sheet.pose(probes, dlb);
  }

  // ---- Edits: each lasts as one step when the history is committed ----

  /** @param {number} index @param {Point} shift @param {number} turn */
  nudge(index, shift, turn = 0) {
    const probe = this.probes[index];
    if (probe) {
      const { x, y } = plus(probe.to, shift);
      const moved = {
        to: { x: bounded(x), y: bounded(y) },
        rotation: wrapped(probe.rotation + turn),
      };
      this.probes = this.probes.map((other) => (other === probe ? { ...probe, ...moved } : other));
    }
  }

  /** Pins the picture where it now lies under a point. @param {Point} point */
  add(point) {
    if (this.probes.length >= MAX_PROBES) {
      throw new Error(`A picture may have ${MAX_PROBES} probes at most.`);
    }
    const { from, to, rotation } = this.locate(point);
    this.probes = [...this.probes, { from, to, rotation }];
    this.chosen = this.probes.length - 1;
  }

  removeChosen() {
    if (this.chosenProbe) {
      this.probes = this.probes.filter((probe) => probe !== this.chosenProbe);
    }
  }

  unbend() {
    this.probes = this.probes.map((probe) => ({ ...probe, to: probe.from, rotation: 0 }));
  }

  // ---- Questions about the bent picture ----

  /** The box round the mesh. */
  bounds() {
    const { positions, vertexCount } = this.sheet;
    let box = { min: vertexOf(positions, 0), max: vertexOf(positions, 0) };
    for (let vertex = 1; vertex < vertexCount; vertex++) {
      const point = vertexOf(positions, vertex);
      box = union(box, { min: point, max: point });
    }
    return box;
  }

  /** The vertex farthest from every probe; with none, the picture's middle. */
  emptiestPlace() {
    const { width, height, positions, vertexCount } = this.sheet;
    let farthest = { point: { x: width / 2, y: height / 2 }, gap: 0 };
    for (let vertex = 0; vertex < vertexCount && this.probes.length > 0; vertex++) {
      const point = vertexOf(positions, vertex);
      const gap = Math.min(...this.probes.map(({ to }) => distance(to, point)));
      farthest = gap > farthest.gap ? { point, gap } : farthest;
    }
    return farthest.point;
  }

  /**
   * Which point of the picture shows at `point`, and how it has turned. Off the mesh, it is the
   * nearest vertex, and `to` says where that is.
   * @param {Point} point
   * @param {Float32Array} positions A pose of the sheet.
   * @returns {Probe}
   */
  locate(point, positions = this.sheet.positions) {
    const { triangles } = this.sheet;
    let nearest = { start: 0, corner: 0, gap: Infinity };
    for (let start = triangles.length - 3; start >= 0; start -= 3) {
      const corners = [0, 1, 2].map((corner) => vertexOf(positions, triangles[start + corner]));
      const [a, b, c] = corners.map((corner) => minus(corner, point));
      const area = cross(b, c) + cross(c, a) + cross(a, b);
      const shares = [cross(b, c) / area, cross(c, a) / area, cross(a, b) / area];
      if (shares.every((share) => share >= 0)) {
        return this.#probeIn(start, shares, positions);
      }
      corners.forEach((position, corner) => {
        const gap = distance(position, point);
        nearest = gap < nearest.gap ? { start, corner, gap } : nearest;
      });
    }
    const shares = [0, 1, 2].map((corner) => Number(corner === nearest.corner));
    return this.#probeIn(nearest.start, shares, positions);
  }

  /** @param {number} start A triangle's first index.
   * @param {number[]} shares Barycentric. @param {Float32Array} positions */
  #probeIn(start, shares, positions) {
    const [before, after] = [this.sheet.rest, positions].map((coordinates) =>
      [0, 1, 2].map((corner) => vertexOf(coordinates, this.sheet.triangles[start + corner])),
    );
    const [from, to] = [before, after].map((corners) =>
      corners.map(({ x, y }, i) => ({ x: x * shares[i], y: y * shares[i] })).reduce(plus),
    );
    // The rotation that best carries the corners from before to after; y is down, hence the minus.
    let [sine, cosine] = [0, 0];
    for (const corner of [0, 1, 2]) {
      const [was, is] = [minus(before[corner], from), minus(after[corner], to)];
      sine -= cross(was, is);
      cosine += was.x * is.x + was.y * is.y;
    }
    return { from, to, rotation: Math.atan2(sine, cosine) };
  }
}
