"""The datasheets' tables of factors, each read from the check of a fastening built to have that ratio.

Würth's tables repeat two columns (0.70 and 0.75 for 0.80 and 0.85, and the like). Those are left out.
"""

import csv
import math

from ifc_anchors.design.verify import verify_all
from tests.validation.comparison import PUBLISHED, Comparison, fastening, row, terms_of

CLASSES = ["C12/15", "C16/20", "C20/25", "C25/30", "C30/37", "C35/45", "C40/50", "C45/55", "C50/60"]
ANGLES = range(0, 91, 10)
CONE, SPLITTING, BOND, EDGE = "concrete-cone", "splitting", "bond", "concrete-edge"


def numbers(text):
    return [float(word) for word in text.split()]


def at_an_edge(c, **more):
    return {"edges": {"-y": c}, **more}


def turned(angle):
    return at_an_edge(200, loads={"Vx": math.sin(math.radians(angle)), "Vy": -math.cos(math.radians(angle))})


def of_class(name):
    return at_an_edge(100, concrete_class=name)


def hilti(product):
    """With d = 20 and h_ef = 100, c_cr,N is 150. In a thick member c_cr,sp is h_ef, and HSA-F's is 231."""
    bonded = product != "hilti-hsa-f"
    tenths = [n / 10 for n in range(1, 11)]
    f_1, f_2 = numbers(".73 .76 .79 .82 .85 .88 .91 .94 .97 1"), numbers(".55 .6 .65 .7 .75 .8 .85 .9 .95 1")
    tables = [(mode, "f_B", CLASSES[2:], numbers("1 1.1 1.22 1.34 1.41 1.48 1.55"), of_class) for mode in (CONE, EDGE)]
    for mode, index, c_cr in ((CONE, "N", 150), (SPLITTING, "sp", 100 if bonded else 231)):
        tables += [
            (mode, f"f_1_{index}", tenths, f_1, lambda x, c_cr=c_cr: at_an_edge(x * c_cr)),
            (mode, f"f_2_{index}", tenths, f_2, lambda x, c_cr=c_cr: at_an_edge(x * c_cr)),
            (mode, f"f_3_{index}", tenths, f_2, lambda x, c_cr=c_cr: {"anchors": row(2, x * 2 * c_cr)}),
        ]
    f_h = numbers(".32 .45 .55 .63 .71 .77 .84 .89 .95 1")
    f_c = numbers(".77 .71 .67 .65 .6 .57 .52 .5")
    tables += [
        (EDGE, "f_beta", ANGLES, numbers("1 1.01 1.05 1.13 1.24 1.4 1.64 1.97 2.32 2.5"), turned),
        (EDGE, "f_h", [1.5 * x for x in tenths], f_h, lambda x: at_an_edge(1000, thickness=1000 * x)),
        (EDGE, "f_c", numbers("4 6 8 10 15 20 30 40"), f_c, lambda x: at_an_edge(20 * x)),
        (EDGE, "f_4", *_f_4(), lambda x: at_an_edge(100 * x[0], anchors=row(2 if x[1] else 1, 100 * x[1]))),
    ]
    if bonded:
        f_hef = numbers(".51 .63 .75 1.01 1.31 1.64 2 2.39 2.81 3.25 3.72 4.21 4.73 5.27 5.84 6.42 7.04 7.67")
        f_re = numbers(".7 .75 .8 .85 .9 .95 1")
        tables += [
            (BOND, "f_B_p", CLASSES[2:], numbers("1 1.02 1.04 1.06 1.07 1.08 1.09"), of_class),
            (EDGE, "f_hef", [4, 4.5, *range(5, 21)], f_hef, lambda x: at_an_edge(200, embedment=20 * x)),
            (CONE, "f_re_N", range(40, 101, 10), f_re, lambda x: {"embedment": x, "dense_reinforcement": True}),
        ]
    else:
        ratios = numbers("1 1.1 1.2 1.3 1.4 1.5 1.6 1.7 1.8 1.84 2.5")
        f_h_sp = numbers("1 1.07 1.13 1.19 1.25 1.31 1.37 1.42 1.48 1.5 1.5")
        tables.append((SPLITTING, "f_h_sp", ratios, f_h_sp, lambda x: {"thickness": 220 * x}))
    return _compare(product, tables, size=20, embedment=100)


def _f_4():
    with (PUBLISHED / "hilti-f4.csv").open(encoding="utf-8") as file:
        (_, _, *spacings), *lines = csv.reader(file)
    ratios = [(float(line[0]), float(s)) for line in lines for s in (0, *spacings)]
    return ratios, [float(value) for line in lines for value in line[1:]]


def wuerth():
    """With Ø20 at h_ef = 170: c_cr,p = 253, c_cr,N = 255, c_cr,sp = 408 and h_min = 220."""
    ratios = numbers(".1 .15 .2 .25 .3 .35 .4 .45 .5 .55 .6 .65 .7 .75 .9 .95 1")
    f_1 = numbers(".73 .75 .76 .78 .79 .81 .82 .84 .85 .87 .88 .9 .91 .93 .97 .99 1")
    f_s = {
        2: numbers(".55 .58 .6 .63 .65 .68 .7 .73 .75 .78 .8 .83 .85 .88 .95 .98 1"),
        3: numbers(".4 .43 .47 .5 .53 .57 .6 .63 .67 .7 .73 .77 .8 .83 .93 .97 1"),
        4: numbers(".33 .36 .4 .44 .48 .51 .55 .59 .63 .66 .7 .74 .78 .81 .93 .96 1"),
        5: numbers(".28 .32 .36 .4 .44 .48 .52 .56 .6 .64 .68 .72 .76 .8 .92 .96 1"),
    }
    f_b = numbers(".77 .89 1 1.12 1.22 1.32 1.41 1.5 1.58")
    tables = [(mode, "f_b_V" if mode == EDGE else "f_b_N", CLASSES, f_b, of_class) for mode in (CONE, SPLITTING, EDGE)]
    for mode, index, c_cr in ((BOND, "_p", 252.9), (CONE, "", 255), (SPLITTING, "_sp", 408)):

        def cornered(x, c_cr=c_cr):
            return {"edges": {"-x": x * c_cr - 0.01, "-y": x * c_cr - 0.01}}

        tables += [(mode, f"f_{name}{index}", ratios, f_s[2], cornered) for name in ("cx_2", "cy")]
        tables.append((mode, f"f_cx_1{index}", ratios, f_1, cornered))
        tables += [
            (mode, f"f_sx{index}", ratios, f_s[n], lambda x, n=n, c=c_cr: at_an_edge(100, anchors=row(n, 2 * x * c)))
            for n in f_s
        ]
    h_ratios = [n / 10 for n in (*range(10, 25), 27, 28, 29)]
    f_h = numbers("1 1.07 1.13 1.19 1.25 1.31 1.37 1.42 1.48 1.53 1.59 1.64 1.69 1.74 1.79 1.94 1.99 2")
    s_ratios = numbers(".5 .6 .7 .8 .9 1 1.2 1.4 1.6 1.8 2 2.2 2.4 2.6 2.8")
    f_s_V = numbers("1.17 1.2 1.23 1.27 1.3 1.33 1.4 1.47 1.53 1.6 1.67 1.73 1.8 1.87 1.93")
    f_hef_V = numbers(".87 .91 .94 .97 1 1.02 1.05 1.07 1.08 1.08")
    c_ratios = numbers("4 8 12 15 20 30 40 50 60 100 150 200")
    f_c1_V = numbers(".47 1.19 2.05 2.76 4.05 6.95 10.22 13.76 17.54 34.66 59.52 87.35")
    f_c2_V = numbers(".75 .8 .85 .9 .95 1")
    f_h_V = numbers(".26 .37 .45 .52 .58 .63 .68 .73 .77 .82 .86 .89 .93 .97 1")
    tables += [
        (BOND, "f_b_p", CLASSES, numbers(".77 .89 1 1.02 1.04 1.07 1.08 1.09 1.1"), of_class),
        (BOND, "f_sus", range(1, 11), numbers("1 1 1 1 1 1 .9 .8 .7 .6"), lambda x: {"sustained": x / 10}),
        (SPLITTING, "f_h", h_ratios, f_h, lambda x: at_an_edge(400, thickness=220 * x)),
        (EDGE, "f_hef_V", range(4, 14), f_hef_V, lambda x: at_an_edge(200, embedment=20 * x)),
        (EDGE, "f_s_V", s_ratios, f_s_V, lambda x: at_an_edge(200, anchors=row(2, 200 * x))),
        (EDGE, "f_c1_V", c_ratios, f_c1_V, lambda x: at_an_edge(20 * x, embedment=400)),
        (EDGE, "f_c2_V", range(10, 16), f_c2_V, lambda x: {"edges": {"-y": 200, "-x": 20 * x}}),
        (EDGE, "f_alpha", ANGLES, numbers("1 1.01 1.05 1.11 1.2 1.34 1.51 1.72 1.92 2"), turned),
        (EDGE, "f_h_V", range(1, 16), f_h_V, lambda x: at_an_edge(1000, thickness=100 * x)),
    ]
    return _compare("wuerth-wit-pe-510-rebar", tables, size=20, embedment=170)


def _compare(product, tables, **settings):
    cells = [
        (mode, symbol, x, published, fastening(product, method="simplified", **settings | build(x)))
        for mode, symbol, xs, values, build in tables
        for x, published in zip(xs, values, strict=True)
    ]
    verdicts = verify_all([cell[-1] for cell in cells])
    for (mode, symbol, x, published, _), verdict in zip(cells, verdicts, strict=True):
        yield Comparison(f"{symbol} of {mode} at {x}", published, terms_of(verdict, mode)[symbol], rounding=0.005)
