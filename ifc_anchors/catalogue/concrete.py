"""Strength classes of normal-weight concrete, and how models spell them."""

import re
from functools import lru_cache
from typing import NamedTuple

MPA_PER_PSI = 0.00689476


class ConcreteClass(NamedTuple):
    name: str
    f_ck: float
    f_ck_cube: float


def _classes(cylinders: tuple[int, ...], cubes: tuple[int, ...]) -> tuple[ConcreteClass, ...]:
    return tuple(ConcreteClass(f"C{a}/{b}", float(a), float(b)) for a, b in zip(cylinders, cubes, strict=True))


CLASSES = _classes(
    (8, 12, 16, 20, 25, 30, 35, 40, 45, 50, 55, 60, 70, 80, 90, 100),
    (10, 15, 20, 25, 30, 37, 45, 50, 55, 60, 67, 75, 85, 95, 105, 115),
)
"""EN 206, weakest first."""
_NATIONAL = _classes((28, 32), (35, 40))
_BY_STRENGTHS = {(each.f_ck, each.f_ck_cube): each for each in CLASSES + _NATIONAL}
_NAMED_STRENGTHS = {strength for pair in _BY_STRENGTHS for strength in pair}

_START, _END = r"(?<![a-z0-9])", r"(?![0-9]|[.,][0-9])"
_PAIR = r"(\d{1,3})(?:\s*[/\\_–-]\s*|\s+)(\d{2,3})"
_STATED = re.compile(rf"c?\s*{_PAIR}")
_LIGHTWEIGHT = re.compile(rf"{_START}l[cb][\s_-]?\d")
_NAMED_PAIR = re.compile(rf"(?:{_START}|(?<=beton)|(?<=concrete))c[\s_-]?{_PAIR}{_END}")
_BARE_PAIR = re.compile(rf"(?<![0-9])(\d{{1,3}})/(\d{{2,3}}){_END}")
_CYLINDER = re.compile(rf"{_START}(?:f[_,]?ck|f'c|h[amp])[\s=_-]*(\d{{2,3}}){_END}")
_US = re.compile(r"(?<![0-9.,])(\d{1,2},\d{3}|\d+(?:\.\d+)?)[\s_-]*([pk])si(?![a-z])")
_MPA = re.compile(r"(?<![0-9.,])(\d+(?:[.,]\d+)?)[\s_-]*(?:mpa|n/mm)")
_SINGLE = re.compile(rf"{_START}(?:[cb]|rck)[\s_-]?(\d{{2,3}}){_END}(?!\s*(?:[x×]\s*\d|[cm]m))")


@lru_cache(maxsize=256)
def parse_class(text: str) -> ConcreteClass:
    """The class that a user states. It must be one that exists, so that a slip is not read as a strength."""
    match = _STATED.fullmatch(text.strip().casefold())
    if match and (found := _BY_STRENGTHS.get((float(match[1]), float(match[2])))):
        return found
    if _LIGHTWEIGHT.search(text.casefold()):
        raise ValueError(f"{text[:60]!r} is lightweight concrete, which the design methods do not cover")
    guess = recognise_class(text)
    hint = f"did you mean {guess.name}?" if guess else "expected one such as C25/30"
    raise ValueError(f"{text[:60]!r} is not a concrete class; {hint}")


def class_for(f_ck: float | None = None, f_ck_cube: float | None = None) -> ConcreteClass | None:
    """The highest class that these strengths in MPa reach. None below the lowest, and for no strength at all."""
    if f_ck is None and f_ck_cube is None:
        return None
    noise = 0.01  # of a conversion between units
    reached = [
        each
        for each in CLASSES
        if (f_ck is None or each.f_ck <= f_ck + noise) and (f_ck_cube is None or each.f_ck_cube <= f_ck_cube + noise)
    ]
    return reached[-1] if reached else None


@lru_cache(maxsize=1024)
def recognise_class(text: str) -> ConcreteClass | None:
    """The class inside a material's name. Of several, the lowest; a strength between two classes is rounded down."""
    text = text[:500].casefold()
    if _LIGHTWEIGHT.search(text):
        return None
    found = _pairs(text) or _cylinder_strengths(text) or _lone_strengths(text)
    known = [each for each in found if each is not None]
    return min(known, key=lambda each: each.f_ck) if known and len(known) == len(found) else None


def _pairs(text: str) -> list[ConcreteClass | None]:
    named = [(float(a), float(b)) for a, b in _NAMED_PAIR.findall(text)]
    bare = [(float(a), float(b)) for a, b in _BARE_PAIR.findall(text)]
    exact: list[ConcreteClass | None] = [_BY_STRENGTHS[pair] for pair in named or bare if pair in _BY_STRENGTHS]
    return exact + [class_for(a, b) for a, b in named if (a, b) not in _BY_STRENGTHS and a < b <= 1.4 * a]


def _cylinder_strengths(text: str) -> list[ConcreteClass | None]:
    strengths = [float(number) for number in _CYLINDER.findall(text)]
    strengths += [
        float(number.replace(",", "")) * MPA_PER_PSI * (1000 if prefix == "k" else 1)
        for number, prefix in _US.findall(text)
    ]
    return [class_for(f_ck=strength) for strength in strengths if strength <= CLASSES[-1].f_ck]


def _lone_strengths(text: str) -> list[ConcreteClass | None]:
    # "C30" and "30 MPa" mean the cube in some countries and the cylinder in others. The cube is the weaker reading.
    strengths = [float(number.replace(",", ".")) for number in _MPA.findall(text)]
    strengths += [float(number) for number in _SINGLE.findall(text) if float(number) in _NAMED_STRENGTHS]
    return [class_for(f_ck_cube=strength) for strength in strengths if strength <= CLASSES[-1].f_ck_cube]
