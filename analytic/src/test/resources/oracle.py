"""Writes oracle.csv, the expected values of OracleTest, in 60-digit arithmetic with mpmath.

It shares no algorithm with Sojourn: integrals are blocks of one matrix exponential, variances are
second moments less squared means, and expectancies come from inverting l(x).

Run from the root of the repository: python3 analytic/src/test/resources/oracle.py
"""

import csv
from mpmath import mp, mpf, matrix, expm, eye, zeros, sqrt, nstr

mp.dps = 60
STATES = ["s1", "s2", "s3", "s4"]
N = len(STATES)
WIDTH = 5


def blocks(grid):
    """The exponential over one age group of a block matrix, as its first row of blocks."""
    big = zeros(N * len(grid))
    for (a, row) in enumerate(grid):
        for (b, block) in enumerate(row):
            if block is not None:
                big[a * N : (a + 1) * N, b * N : (b + 1) * N] = block
    result = expm(big * WIDTH)
    return [result[:N, b * N : (b + 1) * N] for b in range(len(grid))]


def table(mobility):
    generators = {}
    for row in csv.DictReader(open("configs/data/four-regions-synthetic.csv")):
        q = generators.setdefault(int(row["age"].rstrip("+")), zeros(N))
        i = STATES.index(row["from"])
        rate = mpf(row["rate"]) * (1 if row["to"] == "dead" else mobility)
        q[i, i] -= rate
        if row["to"] != "dead":
            q[i, STATES.index(row["to"])] += rate
    ages = sorted(generators)
    ones = matrix([1] * N)
    cohort = ones.T / N
    reached, years, timed, chances = [eye(N)], [], [], []
    for age in ages[:-1]:
        p, integral, twice = blocks([[generators[age], eye(N), None], [None, None, eye(N)], [None] * 3])
        chances.append(p)
        years.append(integral)
        timed.append(WIDTH * integral - twice)
        reached.append(reached[-1] * p)
    last = (-generators[ages[-1]]) ** -1
    years.append(last)
    timed.append(last * last)
    lived = [l * y for (l, y) in zip(reached, years)]

    marks = [mp.diag([int(k == j) for k in range(N)]) for j in range(N)] + [eye(N)]
    spread = {}
    for (j, r) in enumerate(marks):
        first = last * r * ones
        second = 2 * last * r * first
        for g in reversed(range(len(ages))):
            if g < len(ages) - 1:
                q = generators[ages[g]]
                p, once, twice = blocks([[q, 2 * r, None], [None, q, r], [None, None, q]])
                gone = blocks([[q, 2 * r, None, None], [None, q, r, None], [None, None, q, eye(N)], [None] * 4])[3]
                deaths = -q * ones
                second = p * second + once * first + twice * ones + gone * deaths
                first = p * first + years[g] * r * ones
            spread[g, j] = sqrt(second[0] - first[0] ** 2)

    for (g, age) in enumerate(ages):
        if age not in (0, 20, 80, 85):
            continue
        q, inverse = generators[age], reached[g] ** -1
        remaining = sum(lived[g:], zeros(N))
        leaving = zeros(N)
        for h in range(g, len(ages)):
            later = generators[ages[h]]
            leaving += lived[h] * mp.diag([sum(later[j, k] for k in range(N) if k != j) for j in range(N)])
        by_state = {
            "survivors": reached[g],
            "person_years": lived[g],
            "years_remaining": remaining,
            "expectancy": inverse * remaining,
            "expectancy_by_origin": remaining / (reached[g] * ones)[0],
            "migraproduction": inverse * leaving,
        }
        if g < len(ages) - 1:
            by_state["probability"] = chances[g]
            by_state["survivorship"] = lived[g] ** -1 * lived[g + 1]
        for (j, to) in enumerate(STATES + ["all"]):
            for (measure, values) in by_state.items():
                yield measure, age, "s1", to, values[0, j] if j < N else (values * ones)[0]
            yield "expectancy_sd", age, "s1", to, spread[g, j]
        at_risk = (cohort * lived[g])[0]
        yield "moves", age, "s1", "s2", at_risk * q[0, 1]
        yield "mean_duration", age, "s1", "s2", (cohort * reached[g] * timed[g])[0] / at_risk


with open("analytic/src/test/resources/oracle.csv", "w", newline="") as out:
    writer = csv.writer(out, lineterminator="\n")
    writer.writerow(["mobility", "measure", "age", "from", "to", "value"])
    for mobility in (1, 10):
        for (*cell, value) in table(mobility):
            writer.writerow([mobility, *cell, nstr(value, 17)])
