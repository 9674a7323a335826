"""The type of the arrays that the formulas take and give."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
