"""`ifc_anchors.checker`, loaded on first use.

It needs packages that Bonsai brings, and without Bonsai the panel must still be there to say so.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ifc_anchors.checker import *  # noqa: F403
else:

    def __getattr__(name: str) -> object:
        if name.startswith("__"):
            raise AttributeError(name)
        return getattr(import_module("ifc_anchors.checker"), name)
