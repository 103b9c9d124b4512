"""The quick stand-ins for numpy's functions give what numpy gives."""

from itertools import product

import numpy as np
import pytest

from punchlib.calc.values import least, most

NUMBERS = np.array([-np.inf, -2, 0, 3, np.inf, np.nan])


@pytest.mark.parametrize(("ours", "theirs"), [(least, np.minimum), (most, np.maximum)])
def test_a_limit_never_hides_a_step_without_a_value(ours, theirs):
    for one, other in product([*NUMBERS, NUMBERS], repeat=2):
        np.testing.assert_array_equal(ours(one, other), theirs(one, other))
