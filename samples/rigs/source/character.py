"""A fox that faces right. Its legs reach for the "step" bones, and its head points at "look"."""

from pathlib import Path
from typing import Sequence

from export import Sample
from geometry import Bone, Json, Mesh, blend, card, chain, strip
from motion import keys, swing

ROOT = Bone("root", None, 253 + 440j, 253 + 440j)
HIPS = Bone("hips", ROOT, 253 + 312j, 253 + 312j)
WAIST, CHEST = chain(["waist", "chest"], HIPS, [253 + 312j, 253 + 256j, 253 + 192j])
# Inverse kinematics aims a bone's x axis, so the head's runs the way that it faces.
HEAD = Bone("head", CHEST, 253 + 192j, 343 + 192j)
LOOK = Bone("look", ROOT, 513 + 192j, 513 + 192j)
EYES = Bone("eyes", HEAD, 286 + 136j, 286 + 136j)
NEAR_EAR = Bone("near-ear", HEAD, 220 + 98j, 194 + 16j)
FAR_EAR = Bone("far-ear", HEAD, 300 + 94j, 319 + 17j)
TAIL = chain(["tail1", "tail2", "tail3"], HIPS, [222 + 308j, 162 + 286j, 102 + 264j, 42 + 242j])
SCARF = chain(["scarf1", "scarf2"], CHEST, [222 + 208j, 180 + 208j, 134 + 208j])


def arm_bones(side: str, shoulder: complex) -> list[Bone]:
    names = [f"{side}-{part}" for part in ("upper", "fore", "hand")]
    return chain(names, CHEST, [shoulder + drop for drop in (0, 42j, 80j, 106j)])


def leg_bones(side: str, hip: complex) -> list[Bone]:
    """The thigh, the shin, the foot, and the target of the ankle."""
    ankle = hip + 110j
    thigh, shin = chain([f"{side}-thigh", f"{side}-shin"], HIPS, [hip, hip + 5 + 55j, ankle])
    foot = Bone(f"{side}-foot", shin, ankle, ankle + 38, level=True)
    return [thigh, shin, foot, Bone(f"{side}-step", ROOT, ankle, ankle)]


ARMS = {"near": arm_bones("near", 226 + 236j), "far": arm_bones("far", 282 + 234j)}
LEGS = {"near": leg_bones("near", 236 + 312j), "far": leg_bones("far", 270 + 312j)}


def limb(
    name: str,
    line: tuple[complex, complex],
    stations: Sequence[float],
    offsets: Sequence[float],
    bones: Sequence[Bone],
    joints: Sequence[tuple[float, float]],
) -> Mesh:
    return strip(name, line, stations, lambda _: offsets, lambda s, _: blend(bones, joints, s))


def line_of(bone: Bone) -> tuple[complex, complex]:
    return bone.start, bone.end


def arm(side: str) -> Mesh:
    bones = ARMS[side]
    stations = [-22, *range(18, 67, 6), 76, 82, 88, 113]
    joints = [(42, 24), (82, 6)]
    return limb(f"{side}-arm", line_of(bones[0]), stations, [-21, -10, 0, 10, 26], bones, joints)


def leg(side: str) -> Mesh:
    bones = LEGS[side][:3]
    line = bones[0].start, bones[2].start
    stations = [-24, *range(27, 98, 7), 131]
    joints = [(55, 28), (90, 8)]

    def offsets(station: float) -> list[float]:
        return [-23, -10, 2, 13, 47 if station > 95 else 25]

    return strip(f"{side}-leg", line, stations, offsets, lambda s, _: blend(bones, joints, s))


def ear(bone: Bone) -> Mesh:
    stations = [-16, 10, 28, 46, 64, 91]
    return limb(bone.name, line_of(bone), stations, [-38, 0, 38], [HEAD, bone], [(24, 40)])


def meshes() -> list[Mesh]:
    tail_stations, tail_joints = [-18, *range(10, 200, 18), 224], [(64, 54), (128, 54)]
    return [
        limb("tail", line_of(TAIL[0]), tail_stations, [-86, -40, 0, 36, 72], TAIL, tail_joints),
        limb("scarf-end", line_of(SCARF[0]), range(-14, 99, 14), [-19, 2, 23], SCARF, [(42, 36)]),
        arm("far"),
        leg("far"),
        leg("near"),
        limb("body", line_of(WAIST), range(-11, 130, 20), [-56, 0, 53], [WAIST, CHEST], [(56, 44)]),
        card("scarf", 205 + 182j, 304 + 228j, CHEST),
        ear(FAR_EAR),
        ear(NEAR_EAR),
        card("head", 155 + 49j, 382 + 206j, HEAD),
        card("eyes", 244 + 110j, 326 + 153j, EYES),
        arm("near"),
    ]


def trailing(bones: Sequence[Bone], duration: float, amplitude: float, cycles: int) -> Json:
    """A wave that runs down a chain, each bone a little later than the one before."""
    return {
        bone.name: {"rotate": swing(duration, amplitude * (1 + i / 2), 0.2 + 0.15 * i, 0, cycles)}
        for i, bone in enumerate(bones)
    }


def idle() -> Json:
    time = 3
    blink = keys((0, 1), (1.9, 1), (1.98, 0.12), (2.02, 0.12), (2.14, 1))
    twitch = keys((0, 0), (0.7, 0), (0.8, 22), (0.92, -5), (1.02, 12), (1.25, 0))
    return {
        "bones": {
            "hips": {"y": swing(time, 1.5, 0, -1.5, cycles=2)},
            "chest": {"rotate": swing(time, 1.5, 0.1, cycles=2)},
            "look": {"y": swing(time, 14, 0.3, 6)},
            "eyes": {"scaleY": blink},
            "near-ear": {"rotate": twitch},
            "far-ear": {"rotate": swing(time, 3, 0.2, cycles=2)},
            "near-upper": {"rotate": swing(time, 2.5, 0.65, -16, cycles=2)},
            "near-fore": {"rotate": swing(time, 4, 0.75, 24, cycles=2)},
            "far-upper": {"rotate": swing(time, 2.5, 0.15, 16, cycles=2)},
            "far-fore": {"rotate": swing(time, 4, 0.75, 18, cycles=2)},
            **trailing(TAIL, time, 5, cycles=1),
            **trailing(SCARF, time, 5, cycles=2),
        }
    }


# One foot through a step, at each eighth: x, y and its angle. It is on the ground from 0 to 4,
# moving back at an even 160 units a second.
STEP = [(40, 3, 20), (20, 0, 0), (0, 0, 0), (-20, 1, -2), (-40, 12, -24)]
STEP += [(-40, 30, -58), (-6, 30, -34), (32, 16, 8)]


def stride(side: str, start: int, shift: float) -> Json:
    """A leg and its arm, `start` eighths into the step, with the foot moved forward by `shift`."""
    poses = [(i / 8, *STEP[(start + i) % 8]) for i in range(9)]
    forward = (start / 8 + 0.5) % 1
    places = [{"time": t, "value": [x + shift, y]} for t, x, y, _ in poses]
    return {
        f"{side}-step": {"translate": places},
        f"{side}-foot": {"rotate": [{"time": t, "value": angle} for t, _, _, angle in poses]},
        f"{side}-upper": {"rotate": swing(1, 36, forward, -6)},
        f"{side}-fore": {"rotate": swing(1, 24, forward + 0.08, 44)},
        f"{side}-hand": {"rotate": swing(1, 10, forward + 0.18)},
    }


def walk() -> Json:
    return {
        "bones": {
            "hips": {"y": swing(1, 5, 0.62, -7, cycles=2)},
            "waist": {"rotate": swing(1, 1.2, 0.7, -3, cycles=2)},
            "chest": {"rotate": swing(1, 1.8, 0.8, -1, cycles=2)},
            "look": {"y": swing(1, 14, 0.8, cycles=2)},
            "near-ear": {"rotate": swing(1, 7, 0.45, 5, cycles=2)},
            "far-ear": {"rotate": swing(1, 6, 0.55, 4, cycles=2)},
            **stride("near", 0, 6),
            **stride("far", 4, -6),
            **trailing(TAIL, 1, 4, cycles=2),
            **trailing(SCARF, 1, 9, cycles=2),
        },
        "events": [
            {"time": 0, "name": "footstep", "text": "near"},
            {"time": 0.5, "name": "footstep", "text": "far"},
        ],
    }


def wave() -> Json:
    """Keys the near arm alone, so that it can play on a track above the others."""
    beats = [0.4 + 0.2 * i for i in range(6)]

    def flap(out: float, back: float, lag: float) -> list[Json]:
        poses = [(time + lag, back if i % 2 else out) for i, time in enumerate(beats)]
        return keys((0, 0), *poses, (2, 0))

    return {
        "bones": {
            "near-upper": {"rotate": flap(-108, -100, 0)},
            "near-fore": {"rotate": flap(-64, -22, 0.03)},
            "near-hand": {"rotate": flap(-14, 18, 0.08)},
        }
    }


def make() -> Sample:
    body = [ROOT, HIPS, WAIST, CHEST, HEAD, LOOK, EYES, NEAR_EAR, FAR_EAR, *TAIL, *SCARF]
    gaze = {"name": "look", "type": "ik", "bones": [HEAD.name], "target": LOOK.name}
    knees = [
        {
            "name": f"{side}-leg",
            "type": "ik",
            "bones": [thigh.name, shin.name],
            "target": step.name,
            "bendPositive": False,
        }
        for side, (thigh, shin, _, step) in LEGS.items()
    ]
    return Sample(
        name="character",
        art=Path(__file__).with_suffix(".svg").read_text(encoding="utf-8"),
        origin=ROOT.start,
        bones=[*body, *ARMS["near"], *ARMS["far"], *LEGS["near"], *LEGS["far"]],
        meshes=meshes(),
        constraints=[*knees, gaze],
        animations={"idle": idle(), "walk": walk(), "wave": wave()},
        page_width=540,
    )
