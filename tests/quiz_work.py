"""Turns a quiz form's right entries into typed work, reading nothing but the form."""

from pivotlab.templates.quiz.form import Gap

NONE = "none"


def name_of(prose):
    """A heading as it is typed."""
    return "".join(
        part if isinstance(part, str) else ", ".join(_symbols(part.atoms)) for part in prose
    )


def _symbols(atoms):
    return [a.base + a.subscript + "'" * a.primes for a in atoms if hasattr(a, "base")]


class Table:
    """`rows` has each line's first right entries, with any given text and without the blanks."""

    def __init__(self, blanks):
        self.names = [name_of(head) for head in blanks.header[1:]]
        self.heads = [name_of(line.head) for line in blanks.lines]
        self.rows = [
            [str(c.right[0]) if isinstance(c, Gap) else name_of(c) for c in line.cells if c]
            for line in blanks.lines
        ]
        self.flat = [entry for row in self.rows for entry in row]


def tables(form):
    return [Table(blanks) for blanks in form.tables]


def vector(entries):
    return NONE if entries[0] == NONE else f"({', '.join(entries)})"


def chosen(names, entries):
    return ", ".join(name for name, said in zip(names, entries) if said == "yes") or NONE


def tableau(table, z="z", units=()):
    """`units` are artificials that have no column in the form. Those that are basic get one."""
    added = [row[0] for row in table.rows if row[0] in units]
    lines = [["basis", *table.names[1:-1], *added, "rhs"]]
    for head, row in zip(table.heads, table.rows):
        label, *entries = row if head.startswith("Row") else (z, *row)
        unit = [str(int(label == name)) for name in added]
        lines.append([label.replace(NONE, "-"), *entries[:-1], *unit, entries[-1]])
    return "\n".join("  ".join(line) for line in lines)


def verdict(table):
    values = [f"{name} = {value}" for name, value in zip(table.heads[1:], table.flat[1:])]
    return "answer: " + ", ".join([table.flat[0], *[v for v in values if NONE not in v]])


def path(steps, count, result):
    """The form holds every step of a path with at most two moves."""
    assert int(count.flat[0]) <= 2
    return "\n\n".join([*steps[: int(count.flat[0]) + 1], verdict(result)])


def pivot(form):
    point, reading, move, after, state = tables(form)
    text = f"point: {vector(point.flat)}\nvalue: {reading.flat[0]}\nstate: {reading.flat[1]}\n"
    if move.flat[0] == "no pivot":
        return text
    text += f"enter: {move.flat[0]}\nleave: {move.flat[1]}\n"
    return f"{text}tableau:\n{tableau(after, reading.heads[0])}\nnew state: {state.flat[0]}"


def find_the_error(form):
    return "tableau: {}\nrow: {}\ncause: {}".format(*[t.flat[0] for t in tables(form)])


def graphical(form):
    def points(rows):
        return ", ".join(vector(row) for row in rows if row[0] != NONE) or NONE

    vertices, face, optimum, value = tables(form)
    return (
        f"vertices: {points(vertices.rows)}\noptimal set: {face.flat[0]}\n"
        f"optimal points: {points(optimum.rows[:2])}\ndirection: {points(optimum.rows[2:])}\n"
        f"value: {value.flat[0]}"
    )


def bases(form):
    values, verdicts, change, vectors = tables(form)
    lines = ["bases:"]
    for head, row, said in zip(values.heads, values.rows, verdicts.flat):
        lines.append(f"{head}: {vector(row).replace(NONE, '')} {said}")
    lines.append(f"coordinates: {vector(change.rows[0])}")
    lines.append(f"replaces: {chosen(change.names, change.rows[1])}")
    return "\n".join([*lines, *[f"vector {k}: {v}" for k, v in enumerate(vectors.flat, 1)]])


def dual(form):
    objective, rows, signs = tables(form)
    words = {"at most": "<=", "equals": "=", "at least": ">="}
    words |= {"non-negative": ">= 0", "non-positive": "<= 0", "free": "free"}

    def total(entries):
        return " + ".join(f"{a} {y}" for a, y in zip(entries, signs.names)).replace("+ -", "- ")

    sense, *costs, constant = objective.flat
    lines = [f"{sense} {total(costs)} + {constant}".replace("+ -", "- ")]
    lines += [f"{total(row)} {words[row[-2]]} {row[-1]}" for row in rows.rows]
    return "\n".join([*lines, *[f"{y} {words[s]}" for y, s in zip(signs.names, signs.flat)]])


def optimality(form):
    found = tables(form)
    if len(found) == 6:
        rates, optimal, enters, edge, step, point = (table.flat for table in found)
        return (
            f"reduced costs: {vector(rates)}\noptimal: {optimal[0]}\nentering: {enters[0]}\n"
            f"direction: {vector(edge)}\nstep: {step[0]}\nnew point: {vector(point)}"
        )
    *slacks, tight, multipliers, optimal = found
    return "".join(f"slacks: {vector(table.flat)}\n" for table in slacks) + (
        f"tight: {chosen(tight.names, tight.flat)}\nmultipliers: {vector(multipliers.flat)}\n"
        f"optimal: {optimal.flat[0]}"
    )


def sensitivity(form):
    prices, ranges, first, _, second, last, count, result = tables(form)
    lines = [f"shadow prices: {vector(prices.flat)}"]
    for head, (low, high) in zip(ranges.heads, ranges.rows):
        field = "rhs range" if head.startswith("Right") else "cost range"
        ends = f"[{low.replace(NONE, '-inf')}, {high.replace(NONE, 'inf')}]"
        lines.append(f"{field} {head.split()[-1].strip('()')}: {ends}")
    work = path([tableau(table) for table in (first, second, last)], count, result)
    return "\n".join([*lines, "re-optimise:", work])


def _iteration(table, deltas, enters):
    *rows, prices, [length] = table.rows
    lines = [f"basis: {', '.join(row[0] for row in rows)}", "B^-1:"]
    lines += ["  " + " ".join(row[1:-2]) for row in rows]
    lines += [f"x: {', '.join(f'{row[0]} = {row[-2]}' for row in rows)}"]
    lines += [f"prices: {', '.join(prices)}"]
    lines += ["Delta: " + ", ".join(f"{x} = {d}" for x, d in zip(deltas.names, deltas.flat))]
    if rows[0][-1] != NONE:
        changes = [f"{row[0]} = {row[-1]}" for row in rows]
        # The form does not name a ray's variable: its direction shows which it is.
        lines.append("s: " + ", ".join([f"{enters} = 1"] * (enters != "no pivot") + changes))
    return "\n".join(lines + [f"lambda: {length}"] * (length != NONE))


def iterations(form):
    """The first, the one after the first pivot, and the last."""
    first, first_deltas, pivots, *later, _, _ = tables(form)
    pairs = [(first, first_deltas), later[:2], later[2:]]
    entering = [pivots.rows[0][0], pivots.rows[1][0], "no pivot"]
    return [_iteration(*pair, name) for pair, name in zip(pairs, entering)]


def simplex(form):
    """By the revised method, in one phase."""
    return path(iterations(form), *tables(form)[-2:])


def feasibility(form):
    *found, count, result = tables(form)
    if len(found) == 4:
        first, _, second, last = found
        units = {row[0] for row in first.rows if row[0][0] == "a"} - set(first.names)
        return path([tableau(table, "w", units) for table in (first, second, last)], count, result)
    moves, iterates, last = found
    made = int(count.flat[0])
    assert made <= 4
    steps = [f"x = {vector(x)}" for x in [*iterates.rows[: made - 1], last.flat]]
    for k, (name, does) in enumerate(moves.rows[:made]):
        steps[k] = f"{'enter' if does == 'enters' else 'drop'} {name}\n{steps[k]}"
    return "\n\n".join([*steps, verdict(result)])
