"""Private. The command line. Each command imports what it needs, so that `--help` is instant."""

import gc
import io
import os
import sys
from collections.abc import Iterator
from concurrent.futures import Executor, ThreadPoolExecutor
from contextlib import contextmanager
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ifc_anchors.checker import (
    OUT_OF_MEMORY,
    InputError,
    __version__,
    ran_out_of_memory,
    tidy_termination,
    use_second_core,
)

if TYPE_CHECKING:
    from ifc_anchors.checker import Run

app = typer.Typer(
    help="Find, measure and verify every anchor in an IFC building model.",
    epilog="Exit codes: 0 all pass, 1 one fails, 2 could not run, 3 one is incomplete or none was found.",
    add_completion=False,
    no_args_is_help=True,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)


class Sign(StrEnum):
    actions = "actions"
    reactions = "reactions"


Models = Annotated[
    list[Path], typer.Argument(metavar="MODEL", help="IFC files, read as one model.", show_default=False)
]
Outputs = Annotated[
    list[Path] | None,
    typer.Option(
        "-o",
        "--output",
        metavar="FILE",
        help="Write a result; repeatable. The ending picks the format: .json .ifc .html .pdf .bcf .xml (JUnit) "
        ".csv .xlsx .md .yaml (a design file). In an .ifc name, {stem} stands for each model's own.",
    ),
]
Config = Annotated[
    Path | None, typer.Option(metavar="FILE", help="Project file. For a model, anchors.yaml beside it is the default.")
]
LoadTable = Annotated[Path | None, typer.Option(metavar="FILE", help="Load table, CSV or xlsx.")]
LoadSign = Annotated[
    Sign | None, typer.Option(help="Whether the table holds forces on the fastening or on the structure.")
]
LoadUp = Annotated[str | None, typer.Option(metavar="[z|y|-z]", help="The load table's axis that points up.")]
Overrides = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="KEY=VALUE", help="A setting for every fastening, over all sources; repeatable."),
]
Allowed = Annotated[
    list[str] | None,
    typer.Option("--allow", metavar="CODE", help="This incomplete code does not change the exit code; repeatable."),
]
Suggest = Annotated[
    bool, typer.Option("--suggest", help="Add remedies to failing fastenings, and ways on to out-of-scope ones.")
]
ExitZero = Annotated[bool, typer.Option("--exit-zero", help="Exit 0 whatever the verdicts.")]
Baseline = Annotated[
    Path | None, typer.Option(metavar="FILE", help="An earlier JSON result. The reports lead with what has changed.")
]
OnlyChanges = Annotated[
    bool, typer.Option("--only-changes", help="Only new, worse and removed fastenings count for the exit code.")
]
Accepted = Annotated[
    Path | None, typer.Option(metavar="FILE", help="Fastenings verified by other means, as `accept` records them.")
]
AllSheets = Annotated[bool, typer.Option("--all-sheets", help="Draw every fastening's sheet in the PDF and HTML.")]
ShowAll = Annotated[bool, typer.Option("--all", help="List every fastening and warning, not only the worst.")]


def _show_version(wanted: bool) -> None:
    if wanted:
        typer.echo(f"ifc-anchors {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version and exit.")
    ] = False,
) -> None:
    pass


@app.command()
def check(
    models: Models,
    outputs: Outputs = None,
    config: Config = None,
    loads: LoadTable = None,
    load_sign: LoadSign = None,
    load_up: LoadUp = None,
    overrides: Overrides = None,
    baseline: Baseline = None,
    only_changes: OnlyChanges = False,
    accepted: Accepted = None,
    allow: Allowed = None,
    suggest: Suggest = False,
    exit_zero: ExitZero = False,
    show_all: ShowAll = False,
    all_sheets: AllSheets = False,
) -> None:
    """Check every fastening in a model."""
    with _background() as pool, _one_message():
        from ifc_anchors.checker import OpenedAhead

        sources = [OpenedAhead(path, pool) for path in models]
        from ifc_anchors.checker import ModelChecker, Options

        options = Options(
            config=config,
            loads=loads,
            load_sign=load_sign,
            load_up=load_up and load_up.lower(),
            settings=_settings(overrides),
            allow=frozenset(allow or ()),
            suggest=suggest,
            baseline=baseline,
            only_changes=only_changes,
            accepted=accepted,
            all_sheets=all_sheets,
        )
        code = _run(ModelChecker(sources, options), outputs or [], show_all)
    raise typer.Exit(0 if exit_zero else code)


@app.command()
def design(
    file: Annotated[Path, typer.Argument(help="YAML or JSON: one fastening, or a list of them.")],
    outputs: Outputs = None,
    config: Config = None,
    overrides: Overrides = None,
    baseline: Baseline = None,
    only_changes: OnlyChanges = False,
    accepted: Accepted = None,
    allow: Allowed = None,
    suggest: Suggest = False,
    exit_zero: ExitZero = False,
    show_all: ShowAll = False,
    all_sheets: AllSheets = False,
) -> None:
    """Check fastenings described in a file, without a model."""
    with _one_message():
        from ifc_anchors.checker import DesignChecker, Options

        options = Options(
            config=config,
            settings=_settings(overrides),
            allow=frozenset(allow or ()),
            suggest=suggest,
            baseline=baseline,
            only_changes=only_changes,
            accepted=accepted,
            all_sheets=all_sheets,
        )
        code = _run(DesignChecker(file, options), outputs or [], show_all)
    raise typer.Exit(0 if exit_zero else code)


@app.command()
def accept(
    result: Annotated[Path, typer.Argument(metavar="RESULT", help="A JSON result.", show_default=False)],
    fastenings: Annotated[list[str], typer.Argument(metavar="FASTENING", help="Marks or ids.", show_default=False)],
    by: Annotated[str, typer.Option(metavar="NAME", help="Who verified them.", show_default=False)],
    reason: Annotated[str, typer.Option(metavar="TEXT", help="How, and where that is filed.", show_default=False)],
    file: Annotated[Path, typer.Option("--file", metavar="FILE", help="The file to add to.")] = Path("accepted.yaml"),
) -> None:
    """Record that fastenings were verified by other means."""
    with _one_message():
        from ifc_anchors import checker

        entries = checker.accept(result, fastenings, by, reason, file)
        checker.terminal.show_accepted([(entry.label, entry.record["status"]) for entry in entries], file)


@app.command()
def init(
    models: Models,
    folder: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Where to write them. Default: beside the first model.")
    ] = None,
    loads: LoadTable = None,
    load_sign: LoadSign = None,
    load_up: LoadUp = None,
) -> None:
    """Write a starter anchors.yaml for a model, and loads.csv unless --loads gives a table."""
    with _one_message():
        from ifc_anchors.checker import Starter, terminal

        starter = Starter(models, folder or models[0].parent, loads, load_sign, load_up and load_up.lower())
        terminal.follow(starter.steps())
        starter.write()
        terminal.show_starter(starter.notes())


@app.command()
def products(
    id: Annotated[str | None, typer.Argument(metavar="ID", help="A catalogue id or a product's name.")] = None,
    config: Annotated[Path | None, typer.Option(metavar="FILE", help="Project file that adds products.")] = None,
) -> None:
    """List the catalogue, or show one product. Exits with 1 where its file does not give the cells that it lists."""
    agrees = True
    with _one_message():
        from ifc_anchors.checker import list_products, load_project, show_product, terminal

        catalogue = load_project(config).catalogue
        if id is None:
            list_products(catalogue, terminal.console())
        elif (product := catalogue.find(id)) is not None:
            agrees = show_product(product, terminal.console())
        else:
            nearest = catalogue.nearest(id)
            hint = f"did you mean {nearest}?" if nearest else catalogue.hint(id) or "`ifc-anchors products` lists them"
            raise InputError("products", id, f"no such product; {hint}")
    if not agrees:
        raise typer.Exit(1)


def _run(run: "Run", outputs: list[Path], show_all: bool) -> int:
    from ifc_anchors.checker import terminal

    # In a cycle it outlives the command: see the end of `main`.
    kept: list[object] = [run]
    kept.append(kept)
    plan = run.plan(outputs)
    terminal.follow(run.steps())
    run.write(plan)
    results = run.results
    terminal.show(results, config=run.config, written=list(plan), show_all=show_all)
    return results.exit_code


def _settings(pairs: list[str] | None) -> dict[str, str]:
    settings = {}
    for pair in pairs or ():
        key, equals, value = pair.partition("=")
        if not equals:
            raise InputError("--set", pair, "must be KEY=VALUE, such as concrete_class=C25/30")
        settings[key.strip()] = value.strip()
    return settings


@contextmanager
def _background() -> Iterator[Executor]:
    """One thread, since IfcOpenShell has one log for all files."""
    pool = ThreadPoolExecutor(1)
    try:
        yield pool
    finally:
        pool.shutdown(cancel_futures=True)


@contextmanager
def _one_message() -> Iterator[None]:
    """Python's own exit code for a crash is 1, which a pipeline would read as a verdict."""
    try:
        yield
    except Exception as error:
        if os.environ.get("IFC_ANCHORS_DEBUG"):
            raise
        message = str(error)
        if ran_out_of_memory(error):
            message = OUT_OF_MEMORY
        elif not isinstance(error, InputError):
            message = f"internal error, please report it ({error!r}). IFC_ANCHORS_DEBUG=1 shows where."
        print(f"ifc-anchors: {message}", file=sys.stderr)
        raise typer.Exit(2) from error


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a Windows pipe cannot encode ψ
    # A run keeps nearly all that it makes, so the collector would only walk it again and again.
    gc.disable()
    use_second_core()
    try:
        with tidy_termination():
            app(prog_name="ifc-anchors")
    finally:
        # Freeing a large model object by object takes longer than parsing it did. Frozen, its cycles are left alone.
        gc.freeze()
