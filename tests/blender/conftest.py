"""The add-on is tested as a user gets it: installed from its zip into Blender, here the `bpy` module."""

import os
import platform
import shutil
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture(scope="session")
def zips(missing, tmp_path_factory):
    """The folder of the zips."""
    if find_spec("bpy") is None:
        missing("Blender's bpy module is not installed; .ci/blender runs these tests")
    if built := os.environ.get("IFC_ANCHORS_ZIPS"):
        return Path(built)
    folder = tmp_path_factory.mktemp("dist")
    subprocess.run([sys.executable, ROOT / "blender_addon" / "build.py", "--out", folder], check=True)
    return folder


@pytest.fixture(scope="session")
def installed(zips, tmp_path_factory, request):
    os.environ["BLENDER_USER_RESOURCES"] = str(tmp_path_factory.mktemp("blender"))
    request.config.add_cleanup(lambda: _leave(request.session))
    from tests.blender.driver import Blender

    system = {"linux": "linux", "win32": "windows", "darwin": "macos"}[sys.platform]
    (archive,) = zips.glob(f"*-{system}-{'arm64' if platform.machine() == 'arm64' else 'x64'}.zip")
    return Blender(archive, os.environ.get("IFC_ANCHORS_BONSAI"))


def _leave(session):
    """Blender's own shutdown can hang or crash."""
    sys.stdout.flush()
    sys.stderr.flush()
    os._exit(int(session.exitstatus))


@pytest.fixture
def blender(installed):
    """With no project open."""
    installed.reset()
    return installed


@pytest.fixture
def yard(blender, tmp_path):
    """Blender with the model of yard.py open and checked."""
    from tests.blender.yard import write_yard

    blender.open(write_yard(tmp_path))
    blender.run("check")
    return blender


@pytest.fixture
def building(samples, tmp_path):
    for name in ("anchors.yaml", "loads.csv", "building.ifc"):
        shutil.copy(samples / name, tmp_path)
    return tmp_path / "building.ifc"


@pytest.fixture
def command_line(missing, tmp_path):
    """Gives the JSON text of `ifc-anchors check`."""
    command = shutil.which("ifc-anchors") or missing("the ifc-anchors command is not on the PATH")

    def check(*arguments):
        result = tmp_path / "command-line.json"
        subprocess.run([command, "check", *arguments, "--exit-zero", "-o", result], check=True, timeout=120)
        return result.read_text(encoding="utf-8")

    return check
