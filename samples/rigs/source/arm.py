"""An arm in a striped sleeve. The red stripe marks the elbow, where two bones share the weight."""

from pathlib import Path

from export import Sample
from geometry import Weights, blend, chain, strip
from motion import keys

SHOULDER, ELBOW, WRIST, KNUCKLES = 80, 320, 556, 690
AXIS = 100j
STATIONS = [12, 100, 170, 200, *range(224, 417, 12), 440, 470, 500, 536, 550, 564, 578, 704]


def offsets(station: float) -> list[float]:
    """The rows hug the sleeve, so that the mesh is as thick as the arm looks."""
    half_width = 60 + 18 * min(max(abs(station - ELBOW) - 60, 0) / 160, 1)
    return [half_width * column / 3 for column in range(-3, 4)]


def make() -> Sample:
    joints = [x + AXIS for x in (SHOULDER, ELBOW, WRIST, KNUCKLES)]
    bones = chain(["upper", "fore", "hand"], None, joints)

    def weigh(station: float, offset: float) -> Weights:
        # The inside of the elbow blends more widely, or it would fold over itself.
        return blend(bones, [(ELBOW, 84 + 0.6 * offset), (WRIST + 2, 22)], station)

    flex = [0.5, 0, 0.25, 1]
    bend = {
        "upper": {"rotate": keys((0, 0, flex), (0.9, -16), (1.3, -14), (2, 0))},
        "fore": {"rotate": keys((0, 0, flex), (0.85, 134), (1, 128), (1.25, 130), (2, 0))},
        "hand": {"rotate": keys((0, 0), (0.35, -14), (0.9, 24), (1.4, 18), (1.8, 6), (2, 0))},
    }
    return Sample(
        name="arm",
        art=Path(__file__).with_suffix(".svg").read_text(encoding="utf-8"),
        origin=joints[0],
        bones=bones,
        meshes=[strip("arm", (AXIS, AXIS + 1), STATIONS, offsets, weigh)],
        animations={"bend": {"bones": bend}},
        page_width=720,
    )
