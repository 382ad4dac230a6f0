"""Times whole processes side by side and prints the tables of docs/performance.md: `python tests/benchmark/run.py`."""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from itertools import pairwise
from pathlib import Path
from statistics import median

HERE = Path(__file__).resolve().parent
OPEN = "import sys, ifcopenshell; model = ifcopenshell.open(sys.argv[1])"
MESH = f"""{OPEN}
import ifcopenshell.geom
shapes = ifcopenshell.geom.iterator(ifcopenshell.geom.settings(), model, 2, geometry_library="manifold")
assert shapes.initialize()
while shapes.next():
    shapes.get()
"""
ONE_CORE = "import os; os.sched_setaffinity(0, [min(os.sched_getaffinity(0))]); import ifc_anchors.__main__"
SPAWNING = """
from ifc_anchors import _cores
_cores.use_second_core = lambda: setattr(_cores, "_may_spawn", True)
import ifc_anchors.__main__
"""
STAGES = """
import atexit, json, time
starts = {"Starting and parsing": time.perf_counter()}
from ifc_anchors import cli
def timed(steps):
    for progress in steps:
        if progress.stage != "Opening":
            starts.setdefault(progress.stage, time.perf_counter())
    starts["Writing"] = time.perf_counter()
def run(*given, plain=cli._run):
    from ifc_anchors.checker import terminal
    terminal.follow = timed
    return plain(*given)
cli._run = run
atexit.register(lambda: print(json.dumps({**starts, "end": time.perf_counter()})))
cli.main()
"""
CORE = """
import sys, time
from ifc_anchors.checker import ModelChecker, Options
from ifc_anchors.design.verify import verify_all
fastenings = [verdict.fastening for verdict in ModelChecker([sys.argv[1]], Options()).run().verdicts]
start = time.perf_counter()
verify_all(fastenings)
print(sum(len(fastening.loads.names) for fastening in fastenings) / (time.perf_counter() - start))
"""
SUGGEST = """
import gc, pathlib, sys, tempfile, time
gc.disable()  # as the command line does
from ifc_anchors.checker import ModelChecker, Options
checker = ModelChecker(sys.argv[1:], Options())
if checker.loads.file is None:  # nothing would fail without loads
    rows = "".join(f"{verdict.fastening.layout.id},150\\n" for verdict in checker.run().verdicts)
    with tempfile.TemporaryDirectory() as folder:
        (loads := pathlib.Path(folder, "loads.csv")).write_text(f"fastening,N\\n{rows}")
        settings = {"concrete_class": "C30/37", "grouted": True}
        checker = ModelChecker(sys.argv[1:], Options(loads=loads, settings=settings))
times = []
for verdict in checker.run().verdicts:
    if verdict.status == "fail":
        start = time.perf_counter()
        checker.suggest(verdict.fastening.layout.id)
        times.append(time.perf_counter() - start)
print(f"{sum(times) / len(times):.2f} s on average, {max(times):.2f} s at most, of {len(times)}" if times else "none")
"""
RECHECK = """
import statistics, sys, time
from ifc_anchors.checker import ModelChecker, Options
checker = ModelChecker([sys.argv[1]], Options())
checker.run()
times = []
for site, _ in checker.measured[::20]:
    start = time.perf_counter()
    assert checker.recheck([part.global_id for part in (site.plate, *site.fasteners)])
    times.append(time.perf_counter() - start)
print(f"{statistics.median(times):.2f} s, {max(times):.2f} s at most, of {len(times)}")
"""
RATIOS = {
    "Against meshing": ("`check`, JSON", "open and mesh (manifold, 2 threads)"),
    "With a baseline, against none": ("`check`, JSON, with a baseline", "`check`, JSON"),
    "With HTML, against JSON alone": ("`check`, JSON and HTML", "`check`, JSON"),
    "Ten times the model": ("`check`, JSON", "`check`, JSON, a tenth of the model"),
    "Ten times the model, on one slab": ("`check`, JSON, all on one slab", "`check`, JSON, a tenth on one slab"),
}


def measure(arguments, verdicts=False):
    """Seconds, and the peak MiB of the process or of its largest child."""
    start = time.perf_counter()
    process = subprocess.Popen([sys.executable, *map(str, arguments)], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in ((0, 1, 3) if verdicts else (0,)):
        sys.exit(f"exit {process.returncode} from {arguments}")
    return time.perf_counter() - start, usage.ru_maxrss / 1024


def rounds(commands, repeats):
    """Each command's seconds by round, and its peak MiB. They take turns, so that a busy spell slows them alike."""
    runs = [{name: measure(command, "check" in command) for name, command in commands.items()} for _ in range(repeats)]
    return {name: ([run[name][0] for run in runs], max(run[name][1] for run in runs)) for name in commands}


def made(folder, bases, one_slab=False):
    folder = folder / f"{bases}{'-one-slab' * one_slab}"
    if not (folder / "model.ifc").exists():
        # In a process of its own, or its memory would count as that of every later child.
        measure([HERE / "generate.py", folder, "--bases", bases, *["--one-slab"] * one_slab])
    return folder / "model.ifc"


def check(model, *outputs):
    written = [part for name in ("result.json", *outputs) for part in ("-o", model.with_name(name))]
    return ["-m", "ifc_anchors", "check", model, "--loads", model.with_name("loads.csv"), *written]


def printed(code, *arguments):
    return subprocess.run(
        [sys.executable, "-c", code, *arguments], capture_output=True, text=True, check=True
    ).stdout.strip()


def stages(model, repeats):
    """Each one's median share of the time."""
    shares = {}
    for _ in range(repeats):
        starts = json.loads(printed(STAGES, *check(model)[2:], "--exit-zero").splitlines()[-1])
        for name, (start, end) in zip(starts, pairwise(starts.values()), strict=False):
            shares.setdefault(name, []).append((end - start) / (starts["end"] - min(starts.values())))
    return ", ".join(f"{name} {median(each):.0%}" for name, each in shares.items())


def main(folder, bases, repeats, models):
    large, small = made(folder, bases), made(folder, bases // 10)
    measure([*check(large)[:-1], baseline := large.with_name("baseline.json")], verdicts=True)
    commands = {
        "`ifcopenshell.open`": ["-c", OPEN, large],
        "open and mesh (manifold, 2 threads)": ["-c", MESH, large],
        "`check`, JSON": check(large),
        "`check`, JSON, on one core": ["-c", ONE_CORE, *check(large)[2:]],
        "`check`, JSON, spawning as on Windows and macOS": ["-c", SPAWNING, *check(large)[2:]],
        "`check`, JSON and IFC": check(large, "checked.ifc"),
        "`check`, JSON and HTML": check(large, "report.html"),
        "`check`, JSON, with a baseline": [*check(large), "--baseline", baseline],
        "`check`, JSON, a tenth of the model": check(small),
        "`check`, JSON, all on one slab": check(made(folder, bases, True)),
        "`check`, JSON, a tenth on one slab": check(made(folder, bases // 10, True)),
    }
    results = rounds(commands, repeats)
    parse_times, parse_memory = results["`ifcopenshell.open`"]
    print(f"{bases} bases, {large.stat().st_size / 1e6:.0f} MB\n\n| Process | s | × parse | range | MiB | × parse |")
    for name, (times, memory) in results.items():
        ratios = [seconds / parse for seconds, parse in zip(times, parse_times, strict=True)]
        speed = f"{median(times):.1f} | {median(ratios):.1f} | {min(ratios):.1f}–{max(ratios):.1f}"
        print(f"| {name} | {speed} | {memory:.0f} | {memory / parse_memory:.1f} |")
    print()
    for name, (slower, quicker) in RATIOS.items():
        ratios = [a / b for a, b in zip(results[slower][0], results[quicker][0], strict=True)]
        print(f"{name}: {median(ratios):.2f}")
    print(f"Stages: {stages(large, repeats)}")
    print(f"Core: {float(printed(CORE, small)):,.0f} load cases a second")
    print(
        f"Remedies for a failing fastening of the sample: {printed(SUGGEST, HERE.parents[1] / 'samples/building.ifc')}"
    )
    print(f"Remedies for a failing fastening of a tenth of the model: {printed(SUGGEST, small)}")
    print(f"Checking one of {bases // 10} fastenings again: {printed(RECHECK, small)}")
    for names in models:
        print(f"Remedies for a failing fastening of {names}: {printed(SUGGEST, *names.split('+'))}")
    quick = {"--help": ["-m", "ifc_anchors", "--help"]}
    quick |= {names: ["-m", "ifc_anchors", "check", *names.split("+")] for names in models}
    for name, (times, _) in rounds(quick, repeats).items():
        print(f"{name}: {median(times):.2f} s")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("models", nargs="*", help="other models to time; join files that are read as one with +")
    parser.add_argument("--folder", type=Path, help="keep the generated models here")
    parser.add_argument("--bases", type=int, default=5000)
    parser.add_argument("--repeats", type=int, default=5)
    given = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        main(given.folder or Path(scratch), given.bases, given.repeats, given.models)
