// The viewer's bones: their marks over each panel, and what dragging them adds to the animation.
import { bearing, distance, minus, wrapped } from "./camera.js";
import { find } from "./dom.js";
import { arrowOf, reachOf } from "./gestures.js";

/**
 * @typedef {import("./camera.js").Point} Point
 * @typedef {import("./gestures.js").Tool} Tool
 * @typedef {{joint: Point, tip: Point}} Mark In a panel.
 */

const SVG = "http://www.w3.org/2000/svg";
const SHORTEST_BONE = 6; // pixels; a shorter one is a dot, and moves instead of turning
const KEY_TURN = Math.PI / 36;
const KEY_SHIFT = 6; // pixels

/** @param {Point} point @param {Mark} mark */
function distanceToMark(point, { joint, tip }) {
  const [along, offset] = [minus(tip, joint), minus(point, joint)];
  const share = (offset.x * along.x + offset.y * along.y) / (along.x ** 2 + along.y ** 2 || 1);
  const nearest = Math.min(Math.max(share, 0), 1);
  return distance(offset, { x: along.x * nearest, y: along.y * nearest });
}

/** @param {Point} centre @param {number} radius */
function circlePath({ x, y }, radius) {
  const half = `a${radius} ${radius} 0 0 0`;
  return `M${x - radius} ${y}${half} ${2 * radius} 0${half} ${-2 * radius} 0z`;
}

/** Round at the joint and pointed at the tip. @param {Mark} mark */
function bonePath({ joint, tip }) {
  const length = distance(joint, tip);
  const radius = Math.min(2 + length / 30, 5);
  if (length < SHORTEST_BONE) {
    return circlePath(joint, 3);
  }
  const [x, y] = [((joint.y - tip.y) * radius) / length, ((tip.x - joint.x) * radius) / length];
  const round = `A${radius} ${radius} 0 0 1 ${joint.x - x} ${joint.y - y}`;
  return `M${joint.x + x} ${joint.y + y}${round}L${tip.x} ${tip.y}z`;
}

/** @implements {Tool} */
export class BoneTool {
  chosen = -1;
  /** @type {Map<number, {x: number, y: number, rotation: number}>} Added to the local pose. */
  edits = new Map();
  #hovered = -1;
  /** @type {(Mark | undefined)[]} By bone, as last drawn. */
  #marks = [];
  #camera;
  #bones;
  #instance;
  #onChange;
  #targets;
  #layers;

  /**
   * @param {import("./stage.js").Stage} stage
   * @param {import("../limber/rig.js").Bone[]} bones
   * @param {import("../limber/instance.js").Instance} instance
   * @param {() => void} onChange Told when a bone is chosen or edited.
   */
  constructor(stage, bones, instance, onChange) {
    this.#camera = stage.camera;
    this.#bones = bones;
    this.#instance = instance;
    this.#onChange = onChange;
    this.#targets = new Set(bones.map((bone) => bone.ikTarget));
    this.#layers = stage.panels.map((panel) => {
      const layer = find("svg", SVGSVGElement, panel);
      layer.replaceChildren();
      return bones.map(({ name }) => {
        const path = layer.appendChild(document.createElementNS(SVG, "path"));
        path.dataset.bone = name;
        return path;
      });
    });
  }

  /** Between `animate` and `pose`. @param {import("../limber/instance.js").Instance} instance */
  apply(instance) {
    for (const [bone, edit] of this.edits) {
      const local = instance.local(bone);
      local.x += edit.x;
      local.y += edit.y;
      local.rotation += edit.rotation;
      instance.setLocal(bone, local);
    }
  }

  /** @param {boolean} all Or only the chosen one. */
  draw(all) {
    this.#marks = this.#bones.map((bone) =>
      all || bone.index === this.chosen ? this.#markOf(bone) : undefined,
    );
    this.#marks.forEach((mark, bone) => {
      const isTarget = this.#targets.has(bone);
      const ring = () => (mark ? circlePath(mark.joint, 9) + circlePath(mark.joint, 5) : "");
      const shape = mark && !isTarget ? bonePath(mark) : ring();
      const states = [
        isTarget && "target",
        bone === this.#hovered && "hovered",
        bone === this.chosen && "chosen",
      ];
      for (const layer of this.#layers) {
        layer[bone].setAttribute("d", shape);
        layer[bone].setAttribute("class", ["bone", ...states.filter(Boolean)].join(" "));
      }
    });
  }

  /** @param {import("../limber/rig.js").Bone} bone */
  #markOf({ index, length }) {
    if (!this.#instance.isActive(index)) {
      return undefined;
    }
    const { a, c, x, y } = this.#instance.world(index);
    const reach = this.#targets.has(index) ? 0 : length;
    return {
      joint: this.#camera.toPanel({ x, y }),
      tip: this.#camera.toPanel({ x: x + a * reach, y: y + c * reach }),
    };
  }

  /** The nearest within reach; a target wins over the bones that end at it.
   * @param {Point} point @param {number} reach */
  #boneAt(point, reach) {
    let nearest = { bone: -1, gap: reach };
    this.#marks.forEach((mark, bone) => {
      const headStart = this.#targets.has(bone) ? 9 : 0;
      const gap = mark ? distanceToMark(point, mark) - headStart : Infinity;
      nearest = gap <= nearest.gap ? { bone, gap } : nearest;
    });
    return nearest.bone;
  }

  /** IK would undo an edit of a bone that it steers, so its target takes the edit.
   * @param {number} bone */
  #handleOf(bone) {
    const { ikTarget } = this.#bones[bone];
    return ikTarget >= 0 && this.#instance.isActive(ikTarget) ? ikTarget : bone;
  }

  /** @param {number} bone */
  #turns(bone) {
    const mark = this.#marks[bone];
    return mark !== undefined && distance(mark.joint, mark.tip) >= SHORTEST_BONE;
  }

  /** @param {number} bone @param {Point} shift In the panel. @param {number} turn As seen. */
  #edit(bone, shift, turn) {
    const { a, b, c, d } = this.#instance.world(this.#bones[bone].parent); // a root's is identity
    const determinant = a * d - b * c;
    if (determinant !== 0) {
      const { x, y } = this.#camera.shiftToWorld(shift);
      const edit = this.edits.get(bone) ?? { x: 0, y: 0, rotation: 0 };
      edit.x += (d * x - b * y) / determinant;
      edit.y += (a * y - c * x) / determinant;
      edit.rotation += turn * Math.sign(determinant);
      this.edits.set(bone, edit);
    }
    this.#onChange();
  }

  /** @type {Tool["grab"]} */
  grab(start, event) {
    const grabbed = this.#boneAt(start, reachOf(event));
    if (grabbed < 0) {
      return undefined;
    }
    const bone = (this.chosen = this.#handleOf(grabbed));
    this.#onChange();
    const still = { x: 0, y: 0 };
    if (event.shiftKey || !this.#turns(bone)) {
      return {
        move: (point, previous) => this.#edit(bone, minus(point, previous), 0),
        twist: (angle) => this.#edit(bone, still, angle),
      };
    }
    return {
      move: (point, previous) => {
        const joint = this.#marks[bone]?.joint ?? start;
        this.#edit(bone, still, wrapped(bearing(joint, point) - bearing(joint, previous)));
      },
    };
  }

  /** @type {Tool["hover"]} */
  hover(point) {
    this.#hovered = point ? this.#boneAt(point, reachOf()) : -1;
    return this.#hovered >= 0 ? "grab" : "";
  }

  tap() {
    this.chosen = -1;
    this.#onChange();
  }

  /** @type {Tool["key"]} */
  key(event) {
    const arrow = arrowOf(event);
    if (!arrow || this.chosen < 0) {
      return false;
    }
    const bone = this.#handleOf(this.chosen);
    if (event.shiftKey || !this.#turns(bone)) {
      this.#edit(bone, { x: arrow.x * KEY_SHIFT, y: arrow.y * KEY_SHIFT }, 0);
    } else {
      this.#edit(bone, { x: 0, y: 0 }, -(arrow.x + arrow.y) * KEY_TURN);
    }
    return true;
  }
}
