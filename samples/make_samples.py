"""Writes the sample models: `python samples/make_samples.py [FOLDER]`."""

import sys
from pathlib import Path

# Run as a script, Python knows this folder but not the package that it is.
sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

from samples.building import Workshop
from samples.tekla_style import Hall


def main(folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    print(Workshop().model.save(folder / "building.ifc"))
    print(Hall().model.save(folder / "tekla-style.ifc"))


if __name__ == "__main__":
    main(Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).parent)
