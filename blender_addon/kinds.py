"""Names for what Blender and IfcOpenShell leave untyped."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Context: TypeAlias = Any
Event: TypeAlias = Any
Object: TypeAlias = Any
UILayout: TypeAlias = Any

Entity: TypeAlias = Any
IfcFile: TypeAlias = Any

Matrix: TypeAlias = NDArray[np.float64]
Points: TypeAlias = NDArray[np.float64]
