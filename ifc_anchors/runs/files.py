"""Writing a run's files: all of them or none, and never half of one."""

import os
import shutil
from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from pathlib import Path
from uuid import uuid4

from ifc_anchors.documents.errors import InputError
from ifc_anchors.documents.temporary import temporary
from ifc_anchors.reports.formats import Content


def require_writable(path: Path) -> None:
    """Find out now, by trying, what would otherwise fail after the work."""
    with _reporting(path):
        target = path.resolve()
        if not target.parent.is_dir():
            raise InputError(path, "", f"cannot be written: the folder {path.parent} does not exist")
        if target.exists() and not target.is_file():
            raise InputError(path, "", "cannot be written: it is a folder or a device, not a file")
        if target.exists():
            # Fails for a file that is read-only, or open in a spreadsheet on Windows.
            target.open("r+b").close()
        with temporary(_draft_beside(target)) as trial:
            trial.touch(exist_ok=False)


def require_no_input(target: Path, inputs: Mapping[Path, str]) -> None:
    """`inputs` says what each file is."""
    for source, what in inputs.items():
        if same_file(source, target):
            raise InputError(target, "", f"is this run's {what} file, which the result would destroy")


def write_all(files: Mapping[Path, Callable[[], Content]]) -> None:
    """Make every file under another name first, so that an error leaves earlier outputs as they were."""
    # Rendering needs memory, so a run is most often killed here, before there is a draft. Only parts are made later.
    contents = {path: render() for path, render in files.items()}
    drafts: dict[Path, Path] = {}
    with ExitStack() as stack:
        for path, content in contents.items():
            with _reporting(path):
                drafts[path] = stack.enter_context(temporary(_draft_beside(path.resolve())))
                with drafts[path].open("xb") as stream:
                    stream.writelines([content] if isinstance(content, bytes) else content)
                    stream.flush()
                    os.fsync(stream.fileno())
                if path.exists():
                    shutil.copymode(path, drafts[path])
        for path, draft in drafts.items():
            with _reporting(path):
                draft.replace(path.resolve())


def same_file(first: Path, second: Path) -> bool:
    try:
        return first.samefile(second)
    except OSError:
        return first.resolve() == second.resolve()


def _draft_beside(path: Path) -> Path:
    return path.with_name(f".ifc-anchors-{uuid4().hex}.tmp")


@contextmanager
def _reporting(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(path, "", f"cannot be written: {error.strerror or error}") from error
