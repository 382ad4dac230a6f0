import os
from pathlib import Path

import pytest
from hypothesis import settings

ROOT = Path(__file__).resolve().parent.parent

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=50)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def missing():
    """Skip for want of something optional. CI provides all of it, so there this is a failure."""

    def report(reason):
        if os.environ.get("IFC_ANCHORS_NO_SKIPS"):
            pytest.fail(reason)
        pytest.skip(reason)

    return report


@pytest.fixture(scope="session")
def real_models(missing):
    folder = ROOT.parent / "shared" / "models"
    if not folder.is_dir():
        missing("the public models are not in ../shared/models")
    return folder


@pytest.fixture(scope="session")
def samples():
    return ROOT / "samples"
