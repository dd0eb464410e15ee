from __future__ import annotations

before = set(globals())
from collections import *
from copy import *

print(sorted(set(globals()) - before - {"before", "replace"}), annotations.getOptionalRelease())
