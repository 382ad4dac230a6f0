"""The makers' simplified methods: a basic resistance from their tables, times a chain of factors.

There are two chains, one made from ETAG 001 and one from EN 1992-4. The method of a product's document picks it.
"""

from collections.abc import Iterator

import numpy as np

from ifc_anchors.design import shear, tension
from ifc_anchors.design.batch import Batch, Trials
from ifc_anchors.design.forces import Forces
from ifc_anchors.design.simplified.cone_modes import cone_modes
from ifc_anchors.design.simplified.edge import edge_failure

_EQUAL = 0.01
"""Loads on anchors that differ by less than this share are equal: a model's anchors are never placed exactly."""


def trials(batch: Batch, forces: Forces) -> Iterator[Trials]:
    """Steel and mechanical pull-out have no factors, so they are the full method's."""
    _check_equal_loads(batch, forces)
    for mode in (tension.steel, tension.pull_out, shear.steel, cone_modes, edge_failure):
        yield from mode(batch, forces)


def _check_equal_loads(batch: Batch, forces: Forces) -> None:
    eccentric = forces.tension.max(axis=1) > (1 + _EQUAL) * np.maximum(batch.loads[:, 0], 0) / batch.n
    batch.report(eccentric, "out-of-scope", "the simplified method covers only centric tension, equal on all anchors.")
    twisted = np.hypot(forces.twist_x, forces.twist_y).max(axis=1) > _EQUAL * np.hypot(*forces.shear.T) / batch.n
    batch.report(twisted, "out-of-scope", "the simplified method does not cover torsion or eccentric shear.")
