"""A tentacle that rises from a rock and curls one and a half turns. Its art is drawn here."""

from itertools import accumulate

from export import Sample
from geometry import Bone, Weights, blend, card, chain, strip
from motion import keys

LENGTH, BASE_RADIUS, TIP_RADIUS = 760, 58, 9
BONE_COUNT, SHRINK = 14, 0.87  # each bone is this part of the one before
# Degrees at each joint, base first: 540 in all.
CURL = [-24, 14, 40, 44, 46, 46, 46, 46, 46, 47, 47, 47, 47, 48]
INK = "#33203f"


def radius(height: float) -> float:
    return TIP_RADIUS + (BASE_RADIUS - TIP_RADIUS) * max(1 - height / LENGTH, 0) ** 1.25


def at(height: float, across: float) -> complex:
    """`across` runs from -1 at the suckers, on the left, to 1 at the back."""
    return complex(across * radius(height), -height)


def band(left: float, right: float, style: str, start: int = -10, end: int = LENGTH) -> str:
    """The part between two lines along the tentacle, rounded at the tip."""
    heights = [*range(start, end, 10), end]
    up, down = [at(h, left) for h in heights], [at(h, right) for h in reversed(heights)]
    sides = [" ".join(f"{p.real:.1f},{p.imag:.1f}" for p in side) for side in (up, down)]
    return f'<path d="M {sides[0]} A 1 1 0 0 1 {down[0].real:.1f},{-end} L {sides[1]} Z" {style}/>'


def oval(center: complex, width: float, height: float, style: str) -> str:
    place = f'cx="{center.real:.1f}" cy="{center.imag:.1f}"'
    return f'<ellipse {place} rx="{width:.1f}" ry="{height:.1f}" {style}/>'


def spaced(start: float, gap: float) -> list[float]:
    """Heights that are `gap` radii apart."""
    heights = [start]
    while (height := heights[-1] + gap * radius(heights[-1])) < LENGTH - 12:
        heights.append(height)
    return heights


def sucker(height: float) -> str:
    size, center = radius(height), at(height, -0.86)
    rim = f'fill="#ffe9d6" stroke="{INK}" stroke-width="{1.6 + size / 26:.1f}"'
    cup = oval(center - 0.05 * size, 0.13 * size, 0.22 * size, 'fill="#e8607c"')
    return oval(center, 0.3 * size, 0.4 * size, rim) + cup


def spot(index: int, height: float) -> str:
    size = radius(height) * (0.1, 0.17, 0.07, 0.13, 0.09)[index % 5]
    across = (0.12, 0.55, 0.3, 0.68)[index % 4]
    return oval(at(height, across), size, 0.9 * size, 'fill="#ffd3f0" opacity="0.55"')


ROCK = f"""
<g id="rock" stroke="{INK}" stroke-width="5" stroke-linejoin="round" stroke-linecap="round">
  <path d="M -118 40 L -104 -6 L -70 -32 L -26 -24 L 18 -40 L 72 -30 L 104 2 L 116 40 Z"
        fill="#5a6c9c"/>
  <path d="M -99 -5 L -69 -28 L -26 -20 L 18 -36 L 70 -26 L 84 -12 L 26 -6 L -20 6 L -62 -2 Z"
        fill="#8499c4" stroke="none"/>
  <path d="M 26 -6 L 84 -12 L 101 3 L 112 38 H 44 Z" fill="#46527f" stroke="none"/>
  <path d="M -20 6 L -30 24 M 26 -6 L 34 14" fill="none" stroke-width="3.5"/>
  <path d="M -150 34 Q -128 38 -112 20 Q -88 42 -56 24 Q -28 44 2 26 Q 30 44 60 24 Q 90 42 112 20
           Q 128 38 150 34 C 140 76 -140 76 -150 34 Z" fill="#35bfc4"/>
  <path d="M -98 44 Q -76 50 -58 42 M -16 53 H 18 M 62 42 Q 80 50 100 44" fill="none"
        stroke="#e2fbf7" stroke-width="4.5"/>
</g>"""


def draw() -> str:
    parts = [
        band(-1, 1, 'fill="url(#skin)"'),
        band(-1, -0.3, 'fill="#ffb3a7"'),
        band(0.62, 1, 'fill="#3b1a70" opacity="0.28"'),
        band(-0.1, 0.08, 'fill="#fff" opacity="0.28"', end=LENGTH - 60),
        *(spot(index, height) for index, height in enumerate(spaced(50, 0.5))),
        band(-1, 1, f'fill="none" stroke="{INK}" stroke-width="4.5"'),
        *map(sucker, spaced(58, 1.0)),
    ]
    return f"""<svg xmlns="http://www.w3.org/2000/svg">
<linearGradient id="skin" x1="0" y1="1" x2="0" y2="0">
  <stop offset="0" stop-color="#7b4bd1"/><stop offset="0.5" stop-color="#c74fc0"/>
  <stop offset="1" stop-color="#ff6f8e"/>
</linearGradient>
<g id="tentacle">{"".join(parts)}</g>{ROCK}</svg>"""


def make() -> Sample:
    shares = [SHRINK**i for i in range(BONE_COUNT)]
    heights = [LENGTH * total / sum(shares) for total in accumulate(shares, initial=0)]
    rock = Bone("rock", None, 0j, 0j)
    bones = chain([f"link{i + 1}" for i in range(BONE_COUNT)], rock, [-1j * h for h in heights])
    spans = list(zip(heights, heights[1:]))
    joints = [(start, 1.15 * (end - start)) for start, end in spans[1:]]
    rows = [max(4, round((end - start) / 12)) for start, end in spans]
    stations = [a + (b - a) * i / count for (a, b), count in zip(spans, rows) for i in range(count)]

    def offsets(height: float) -> list[float]:
        return [-radius(height) - 4, 0, 1.2 * radius(height) + 3]

    def weigh(height: float, _: float) -> Weights:
        return blend(bones, joints, height)

    curl = {}
    for i, (bone, angle) in enumerate(zip(bones, CURL)):
        along = i / (BONE_COUNT - 1)
        # The tip curls first, and uncurls last, with a flick past straight.
        poses = (0, 0), (1.4 - 0.45 * along, angle), (1.5 + 0.3 * along, angle)
        curl[bone.name] = {"rotate": keys(*poses, (2.3 + 0.3 * along, -0.2 * angle), (3, 0))}
    return Sample(
        name="tentacle",
        art=draw(),
        origin=0j,
        bones=[rock, *bones],
        meshes=[
            strip("tentacle", (0j, -1j), [*stations, LENGTH, LENGTH + 14], offsets, weigh),
            card("rock", -156 - 46j, 156 + 72j, rock),
        ],
        animations={"curl": {"bones": curl}},
    )
