#!/usr/bin/env python3
"""Makes the sample rigs and their PNGs anew. Needs Debian's librsvg2-bin and pngquant."""

from pathlib import Path

import arm
import character
import tentacle
from export import export

if __name__ == "__main__":
    for sample in (arm.make(), tentacle.make(), character.make()):
        folder = Path(__file__).resolve().parent.parent / sample.name
        export(sample, folder)
        print(f"wrote {folder}")
