"""An arm in a striped sleeve. The red stripe marks the elbow, where two bones share the weight."""

from pathlib import Path

from export import Sample
from geometry import Weights, blend, chain, strip
from motion import keys

SHOULDER, ELBOW, WRIST, KNUCKLES = 80, 320, 556, 690
AXIS = 100j
# Rows crowd towards the elbow, where the outside stretches most.
FROM_ELBOW = [3, 6, 10, 14, 19, 25, 32, 40, 50, 62, 76, 92, 110, 130, 155]
AT_ELBOW = [ELBOW + side * distance for distance in FROM_ELBOW for side in (-1, 1)]
STATIONS = sorted([12, ELBOW, *AT_ELBOW, 536, 547, 558, 569, 580, 704])


def offsets(station: float) -> list[float]:
    """The rows hug the sleeve, so that the mesh is as thick as the arm looks."""
    half_width = 60 + 18 * min(max(abs(station - ELBOW) - 60, 0) / 160, 1)
    return [half_width * column / 3 for column in range(-3, 4)]


def make() -> Sample:
    joints = [x + AXIS for x in (SHOULDER, ELBOW, WRIST, KNUCKLES)]
    bones = chain(["upper", "fore", "hand"], None, joints)

    def weigh(station: float, offset: float) -> Weights:
        # The inside of the elbow blends more widely, or it would fold over itself.
        return blend(bones, [(ELBOW, 90 + 0.9 * offset), (WRIST + 2, 22)], station)

    flex = [0.5, 0, 0.35, 1]
    bend = {
        "upper": {"rotate": keys((0, 0, flex), (0.9, -16), (1.3, -14), (2, 0))},
        "fore": {"rotate": keys((0, 0, flex), (0.85, 124), (1, 120), (1.25, 120), (2, 0))},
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
