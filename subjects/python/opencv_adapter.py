"""OpenCV's polygon fill. It takes no negative coordinate."""

import cv2
import numpy as np
from protocol import Polygons, Ring, rings_of, serve


def locate(polygons: Polygons, points: Ring) -> str:
    rings = [np.array(ring, dtype=np.int32) for ring in rings_of(polygons)]
    width, height = np.concatenate([*rings, points]).max(axis=0) + 1
    image = np.zeros((height, width), dtype=np.uint8)
    cv2.fillPoly(image, rings, (1,))
    return "".join(str(image[y, x]) for x, y in points)


serve({"locate": locate})
