"""Single checks, arrays and start-up. Each benchmark yields (work, time, beside, its time, largest ratio)."""

import subprocess
import sys
from math import pi, sqrt
from statistics import median
from time import perf_counter

import numpy as np

import punchlib
from punchlib.publish.course import shipped


def alternately(ours, theirs, rounds):
    """The median time of each. They take turns, so a busy machine slows both; the first round only warms up."""
    times = [[], []]
    for i in range(rounds + 1):
        for work, taken in zip((ours, theirs), times, strict=True):
            start = perf_counter()
            work(i)
            taken.append(perf_counter() - start)
    return [median(taken[1:]) for taken in times]


def ten_lines(c, d, rho, f_ck, V_Ed):
    a = 2 * d
    u_1 = 4 * c + 2 * pi * a
    k = min(1 + sqrt(200 / d), 2.0)
    rho_l = min(rho, 0.02)
    C_Rdc = 0.18 / 1.5
    v_min = 0.035 * k ** (3 / 2) * f_ck ** (1 / 2)
    v_Rdc = max(C_Rdc * k * (100 * rho_l * f_ck) ** (1 / 3), v_min)
    beta = 1.15
    v_Ed = beta * V_Ed / (u_1 * d)
    eta = v_Ed / v_Rdc
    return eta


def typeset():
    from handcalcs.decorator import handcalc

    rendered = handcalc()(ten_lines)

    def ours(i):
        # This slab needs links, so the sheet includes their design and the plan.
        return punchlib.calculate("ec2", cx=400, cy=400, d=230 + i, rho=0.0064, fc=30, V=800 + i).markdown()

    times = alternately(ours, lambda i: rendered(400, 230 + i, 0.0064, 30, 8e5 + i), 20)
    yield "A full `ec2` check with new inputs, typeset", times[0], "handcalcs on ten lines", times[1], 1 / 50


def arrays():
    from structuralcodes.codes import mc2010 as fib

    rng = np.random.default_rng(1)
    c, d, fc, span = (rng.uniform(low, high, 100_000) for low, high in ((250, 450), (160, 300), (25, 50), (5000, 8000)))
    rows = np.column_stack([c, d, fc, span]).tolist()

    def ours(_):
        return punchlib.calculate("mc2010", level=1, cx=c, cy=c, d=d, fc=fc, Lx=span, Ly=span)["V_Rc"]

    def theirs(_):
        forces = []
        for side, depth, strength, length in rows:
            psi = fib.psi_punching_level_one(length, length, 500 / 1.15, depth, 200_000)
            k_psi = fib.k_psi(fib.k_dg(16), depth, psi)
            forces.append(fib.v_rdc_punching(k_psi, 0.9 * (4 * side + pi * depth), depth, strength) / 1000)
        return forces

    np.testing.assert_allclose(ours(0), theirs(0))
    times = alternately(ours, theirs, 9)
    yield "100,000 `mc2010` level I cases as arrays", times[0], "A loop over structuralcodes", times[1], 1 / 20


def process():
    def python(*arguments):
        return lambda _: subprocess.run([sys.executable, *arguments], check=True, capture_output=True)

    case = shipped("lessons") / "cases" / "inner-column.toml"
    times = alternately(python("-m", "punchlib", "calc", case), python("-c", "import sympy"), 9)
    yield "`punchlib calc` as a whole process", times[0], '`python -c "import sympy"`', times[1], 2
