import json
import sys
from itertools import pairwise

for line in sys.stdin:
    edges = pairwise(json.loads(line))
    print(abs(sum((x1 - x0) * y0 for (x0, y0), (x1, _) in edges)), flush=True)
