"""Column generation over the rows of a model.

After Demassey, Pesant and Rousseau, "A cost-regular based hybrid column generation approach", 2006.
A column is one whole sequence for one row. Nothing here is trusted with an answer: it only proposes
cells for CP-SAT to complete, and gives a bound from a relaxation.
"""

import numpy as np
from numpy.typing import NDArray

type Ints = NDArray[np.int64]
type Floats = NDArray[np.float64]
type Mask = NDArray[np.bool_]


class Unsuited(Exception):
    """Column generation cannot go on with this model, so it is left to CP-SAT."""
