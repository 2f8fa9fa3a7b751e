"""Pillow's polygon fill, as `locate`. It takes one ring, at no negative coordinate.

Old releases need Python 3.8, on which protocol.py does not run.
"""

import json
import sys

from PIL import Image, ImageDraw

for line in sys.stdin:
    (ring,), points = map(json.loads, line.split("\t"))
    width, height = (1 + max(point[axis] for point in ring + points) for axis in (0, 1))
    image = Image.new("L", (width, height))
    ImageDraw.Draw(image).polygon([(x, y) for x, y in ring[:-1]], fill=1)
    print("".join(str(image.getpixel((x, y))) for x, y in points), flush=True)
