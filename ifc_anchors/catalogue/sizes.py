"""Sizes as documents and people write them: M12, Ø12, 12, 3/4" and 1-1/4 in."""

import re
import unicodedata

from ifc_anchors.documents.reading import quote

MM_PER_INCH = 25.4
_LARGEST_UNMARKED = 2 * MM_PER_INCH
"""More than this in a name is rather a length, unless it is called a diameter."""

_METRIC = re.compile(r"(?:M|Ø|ø|⌀|D)?\s?([1-9][0-9]?(?:\.[0-9]+)?)")
_INCHES = re.compile(
    r"""(?ix)
    (?: (?:(?P<whole>[1-4])[ -])? (?P<above>[0-9]{1,2})/(?P<below>2|4|8|16) | (?P<decimal>[0-4]?\.[0-9]+|[1-4]) )
    [ -]? (?P<unit>"|''|″|′′|”|“|in\.?|inch(?:es)?)?
    (?: (?:-[0-9]{1,2}(?:\.5)?)? \ ?(?:unc)? )? (?:\ ?(?:dia\.?|ø))?
    """
)
_IN_A_NAME = re.compile(
    r"""(?ix)
    (?P<before>[ø⌀∅φ]\ ?|\bdia(?:meter)?\b[.:=\ ]*)?
    (?<![0-9./'’])(?<![0-9'’]-)(?<!['’]\ )(?!(?<=[0-9]\ )[0-9]+/)
    (?P<number>(?:[1-4][ -])?[0-9]{1,2}/[0-9]{1,2} | [1-4]?[ -]?[¼½¾⅛⅜⅝⅞] | [0-4]?\.[0-9]+ | [1-4]) (?![0-9./])
    (?P<unit>[ -]?(?:"|''|″|”|inch(?:es)?|(?<![ -])in(?![a-wyz])|in\.|in(?=\ ?(?:$|x|,|dia|rod|anchor|bolt)))
        | -[0-9]{1,2}\ ?unc)?
    (?P<after>\ ?(?:[ø⌀∅φ]|dia(?:meter)?\b\.?))?
    """
)
# Names run words together, as in Jbolt, so only a word's end is asked for. That keeps out Product and Studio.
_A_ROD = re.compile(r"(?i:anchor|bolt|f ?1554|(?:rod|stud)s?(?![a-z])|unc(?![a-z]))|(?:[Rr]od|[Ss]tud)s?[A-Z]")
_MEASURES = r"(?:emb|proj|long|length|lg\b|deep|depth|thick|thk|plate|pl\b|washer|grout|hole|gap|leg|hook\b|min\b|edge)"
_LENGTH_BEFORE = re.compile(rf"(?i)(?:(?<![a-z])(?:[x×@]|l ?=)|in ?x|\b{_MEASURES}[a-z]*)[ .:=]*$")
_LENGTH_AFTER = re.compile(rf"(?i) ?(?:{_MEASURES}|(?:of )?threads?\b)")


def inch_size_in(name: str, names_a_product: bool = False) -> float | None:
    """In mm, from a name that may also hold lengths: 3/4" x 18" rod, 3" projection. None unless one size stands out."""
    marked, others = set(), set()
    for match in _IN_A_NAME.finditer(name.replace("⁄", "/").replace("_", " ")):
        start, rest = match.string[: match.start()], match.string[match.end() :]
        size = inches(match["number"].strip(" -") + '"')
        if size is None or not match["unit"]:
            continue
        if match["before"] or match["after"]:
            if not _LENGTH_AFTER.match(rest):
                marked.add(size)
        elif size <= _LARGEST_UNMARKED and not (_LENGTH_BEFORE.search(start) or _LENGTH_AFTER.match(rest)):
            others.add(size)
    # A bare 3/4in x 11in may as well be the plate of a family that holds the rods too.
    found = marked or (others if names_a_product or _A_ROD.search(name) else set())
    return found.pop() if len(found) == 1 else None


def inches(text: str) -> float | None:
    """In mm. None for a text with neither a fraction nor the unit."""
    spelled = (f" {unicodedata.normalize('NFKC', c)}" if c in "¼½¾⅛⅜⅝⅞" else c for c in text)
    match = _INCHES.fullmatch(re.sub(r"-? +", " ", "".join(spelled)).strip().replace("⁄", "/"))
    if match is None or (match["decimal"] and not match["unit"]):
        return None
    if match["decimal"]:
        return round(float(match["decimal"]) * MM_PER_INCH, 4)
    # 11/4 is 1-1/4 with its hyphen lost, or it is not.
    if int(match["above"]) >= int(match["below"]):
        return None
    return round((int(match["whole"] or 0) + int(match["above"]) / int(match["below"])) * MM_PER_INCH, 4)


def diameter_of(size: str) -> float:
    if match := _METRIC.fullmatch(size):
        return float(match[1])
    if diameter := inches(size):
        return diameter
    raise ValueError(f'{quote(size)} is not a size such as M12, Ø12, 12 or 3/4"')
