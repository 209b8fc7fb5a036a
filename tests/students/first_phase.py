"""Simulated students of the first-phase methods. Their arithmetic shares no code with Pivotlab."""

from dataclasses import dataclass, field
from fractions import Fraction
from random import Random

from pivotlab.formats import Exercise
from pivotlab.solver import Problem

from oracles import dot, pivoted

TABLEAU_METHODS = (
    "artificial",
    "single-artificial",
    "homogeneous",
    "min-angle",
    "normal-equations",
)
LEAST_SQUARES = ("davis-dantzig", "orthogonal")
SLIPS = ("cell", "sign", "row-not-updated", "row-added", "pivot-row")
CHOICES = ("column", "row")
MOST_STEPS = 14


def random_exercise(seed, method):
    """Two or three rows, with no zero and no parallel columns; two in three are solvable."""
    draw = Random(f"{seed}")
    count, width = draw.randint(2, 3), draw.randint(3, 4)
    while True:
        rows = [[draw.randint(-3, 4) for _ in range(width)] for _ in range(count)]
        x = [draw.randint(0, 3) for _ in range(width)]
        rhs = [dot(row, x) if seed % 3 else draw.randint(1, 6) for row in rows]
        lines = [*rows, *zip(*rows)]
        shapes = {tuple(Fraction(a, max(map(abs, c)) or 1) for a in c) for c in zip(*rows)}
        if min(rhs) > 0 and len(shapes) == width and all(sum(map(bool, x)) > 1 for x in lines):
            relation = ">=" if method == "single-artificial" else "="
            problem = Problem.of("min", [0] * width, [(r, relation, b) for r, b in zip(rows, rhs)])
            return Exercise(problem, kind="feasibility", method=method)


@dataclass
class Style:
    labels: bool = True
    header: bool = True
    says: bool = True
    letter: str = "a"
    sign: int = 1
    on_top: bool = False
    drops: bool = False  # an artificial's column, once it has left
    measures: bool = False
    gap: str = "  "
    places: int | None = None
    shuffled: bool = False

    @staticmethod
    def drawn(draw):
        header = draw.random() < 0.8
        return Style(
            labels=draw.random() < 0.7,
            header=header,
            says=draw.random() < 0.5,
            letter=draw.choice("av"),
            sign=draw.choice((1, 1, -1)),
            on_top=draw.random() < 0.2,
            drops=header and draw.random() < 0.3,
            measures=draw.random() < 0.5,
            gap=draw.choice(("  ", "\t", " | ", ";", ",")),
            places=draw.choice((None, None, None, 4)),
            shuffled=draw.random() < 0.3,
        )

    def number(self, value):
        if self.places is None or value.denominator == 1:
            return str(value)
        return f"{float(value):.{self.places}f}"


@dataclass
class Work:
    blocks: list = field(default_factory=list)
    planted: int | None = None  # the step that holds the mistake
    ended: bool = False

    @property
    def text(self):
        return "\n\n".join(self.blocks) + "\n"


def matrix(exercise):
    return [[*c.coefficients, c.rhs] for c in exercise.problem.constraints]


def unit(i, count):
    return [Fraction(i == k) for k in range(count)]


def first_cells(exercise, style, draw):
    """The names, the basis, and the rows with the objective's last if there is one."""
    rows, names, method = matrix(exercise), list(exercise.problem.variables), exercise.method
    if style.shuffled and method != "normal-equations":
        draw.shuffle(rows)
    count, width = len(rows), len(names)
    if method == "min-angle":
        return names, [None] * count, rows
    if method == "normal-equations":
        columns = list(zip(*rows))
        return names, [None] * width, [[dot(a, b) for b in columns] for a in columns[:-1]]
    added = [f"{style.letter}{i + 1}" for i in range(count)]
    if method == "single-artificial":
        most = max(row[-1] for row in rows)
        lead = draw.choice([i for i, row in enumerate(rows) if row[-1] == most])
        rows = [[*r[:-1], *[-u for u in unit(i, count)], r[-1]] for i, r in enumerate(rows)]
        rows = [
            r if i == lead else [a - b for a, b in zip(rows[lead], r)] for i, r in enumerate(rows)
        ]
        rows = [[*r[:-1], Fraction(i == lead), r[-1]] for i, r in enumerate(rows)]
        basis = [width + (count if i == lead else i) for i in range(count)]
        names += [*[f"s{i + 1}" for i in range(count)], added[lead]]
        costs = unit(width + count, len(names) + 1)
    elif method == "artificial":
        rows = [[*r[:-1], *unit(i, count), r[-1]] for i, r in enumerate(rows)]
        names, basis = names + added, list(range(width, width + count))
        costs = [Fraction(j in basis) for j in range(len(names) + 1)]
    else:
        rows = [[*r[:-1], *unit(i, count), -r[-1], Fraction(0)] for i, r in enumerate(rows)]
        rows.append([*[Fraction(0)] * width, *[Fraction(1)] * (count + 2)])
        names, basis = [*names, *added, "t"], list(range(width, width + count + 1))
        costs = [-u for u in unit(len(names) - 1, len(names) + 1)]
    cells = [*rows, costs]
    for i, j in enumerate(basis):
        cells = pivoted(cells, i, j)
    return names, basis, cells


def best(scores):
    top = max(scores.values(), default=None)
    return [j for j, score in scores.items() if score == top]


class TableauStudent:
    def __init__(self, exercise, seed, style=None):
        self.draw, self.method = Random(seed), exercise.method
        self.style = style or Style.drawn(self.draw)
        self.system, self.width = matrix(exercise), len(exercise.problem.variables)
        self.names, self.basis, self.cells = first_cells(exercise, self.style, self.draw)
        self.first, self.has_costs = self.cells, len(self.cells) > len(self.basis)
        self.added = [j for j, name in enumerate(self.names) if name[0] in "av"]

    def measures(self):
        rest = [row[-1] if j is None else 0 for j, row in zip(self.basis, self.cells)]
        columns = list(zip(*self.cells))[:-1]
        return [dot(c, rest) for c in columns], [dot(c, c) for c in columns]

    def columns(self):
        if self.has_costs:
            return [j for j, c in enumerate(self.cells[-1][:-1]) if c < 0 and j not in self.added]
        if self.method == "min-angle":
            return best({j: f * f / g for j, (f, g) in enumerate(zip(*self.measures())) if f > 0})
        rhs = [row[-1] for row in self.cells]
        negative = [j for j in self.basis if j is not None and rhs[j] < 0]
        return negative or best({j: b for j, b in enumerate(rhs) if b > 0 and j not in self.basis})

    def rows(self, column):
        if self.method == "normal-equations":
            return [column] * bool(self.cells[column][column])
        body = enumerate(self.cells[: len(self.basis)])
        return best({i: -r[-1] / r[column] for i, r in body if r[column] > 0 and r[-1] >= 0})

    def point(self):
        values = {j: row[-1] for j, row in zip(self.basis, self.cells)}
        return [values.get(j, Fraction(0)) for j in range(self.width)]

    def solved(self):
        if self.method == "normal-equations":
            x = self.point()
            return not self.columns() and all(dot(r[:-1], x) == r[-1] for r in self.system)
        pairs = zip(self.basis, self.cells)
        return not any(row[-1] for j, row in pairs if j is None or j in self.added)

    def wrong_move(self, kind, row, column):
        """A pivot that is surely against the method, if there is one."""
        body = range(len(self.basis))
        if kind == "row" and self.method != "normal-equations":
            return [
                (i, column) for i in body if self.cells[i][column] and i not in self.rows(column)
            ]
        others = [j for j in range(len(self.names)) if j not in (*self.columns(), *self.basis)]
        others = [j for j in others if j not in self.added]
        return [(i, j) for j in others for i in self.rows(j)] if kind == "column" else []

    def spoilt(self, kind, old, row, column):
        cells = [list(line) for line in self.cells]
        others = [i for i, line in enumerate(old) if i != row and line[column]]
        places = [
            (i, j)
            for i in (*others, row)
            for j in (*range(self.width), -1)
            if j not in self.basis and cells[i][j]
        ]
        if kind in ("cell", "sign") and places:
            i, j = self.draw.choice(places)
            cells[i][j] = -cells[i][j] if kind == "sign" else cells[i][j] + self.draw.choice((1, 2))
        elif kind in ("row-not-updated", "row-added") and others:
            i, factor = self.draw.choice(others), kind == "row-added"
            cells[i] = [a + factor * old[i][column] * b for a, b in zip(old[i], cells[row])]
            cells[i][column] = Fraction(0)
        elif kind == "pivot-row":  # The slip is carried into the other rows of the same tableau.
            cells[row][-1] += 1
            for i in others:
                cells[i][-1] -= old[i][column]
        return cells

    def written(self, cells):
        style, names = self.style, self.names
        gone = [j for j in self.added if style.drops and j not in self.basis]
        shown = [j for j in range(len(names)) if j not in gone]
        labels = ["-" if j is None else names[j] for j in self.basis]
        lines = [[*[row[j] for j in shown], row[-1]] for row in cells]
        if self.has_costs:
            labels, lines[-1] = [*labels, "w"], [style.sign * value for value in lines[-1]]
        rows = [[n] * style.labels + list(map(style.number, r)) for n, r in zip(labels, lines)]
        if self.has_costs and style.on_top and style.labels:
            rows.insert(0, rows.pop())
        if self.method == "min-angle" and style.measures:
            rows += [[n, *map(style.number, r)] for n, r in zip(("F", "G^2"), self.measures())]
        header = [["basis"] * style.labels + [names[j] for j in shown] + ["rhs"]] * style.header
        return "\n".join(style.gap.join(row) for row in (*header, *rows))

    def work(self, mistake=None, at=1, carried=True):
        work = Work([self.written(self.cells)])
        for step in range(1, MOST_STEPS):
            moves = [(i, j) for j in self.columns() for i in self.rows(j)]
            if self.solved() or not moves:
                work.ended = self.solved() or not self.columns()
                break
            row, column = self.draw.choice(moves)
            if (
                step == at
                and mistake in CHOICES
                and (wrong := self.wrong_move(mistake, row, column))
            ):
                (row, column), work.planted = self.draw.choice(wrong), step
            old, leaves = self.cells, self.basis[row] == column
            self.basis[row] = None if leaves else column
            self.cells = self.first if leaves else pivoted(old, row, column)
            for j in (j for j in self.basis if leaves and j is not None):
                self.cells = pivoted(self.cells, j, j)
            shown = self.cells
            if step == at and mistake in SLIPS and not leaves:
                shown = self.spoilt(mistake, old, row, column)
                work.planted = step if shown != self.cells else None
                self.cells = shown if carried else self.cells
            verb = "leave" if leaves else "enter"
            work.blocks += [f"{verb} {self.names[column]}"] * self.style.says + [
                self.written(shown)
            ]
        work.blocks.append(answer(self.names, self.point(), self.solved(), self.style))
        return work


def answer(names, x, solved, style):
    if not solved:
        return "answer: infeasible"
    return "answer: " + ", ".join(f"{n} = {style.number(v)}" for n, v in zip(names, x))


def fitted(columns, b, support):
    cells = [[dot(columns[i], c) for c in (*[columns[j] for j in support], b)] for i in support]
    for k in range(len(support)):
        cells = pivoted(cells, k, k)
    values = {j: row[-1] for j, row in zip(support, cells)}
    return [values.get(j, Fraction(0)) for j in range(len(columns))]


def left_over(columns, b, x):
    return [value - dot(row, x) for value, row in zip(b, zip(*columns))]


def least_squares_work(exercise, seed, mistake=None, at=0, style=None):
    """Each choice is made by trying every fit, as the syllabus words it."""
    draw = Random(seed)
    style, names = style or Style.drawn(draw), exercise.problem.variables
    *columns, b = zip(*matrix(exercise))
    work, support, x = Work(), [], [Fraction(0)] * len(columns)

    def gain(j):
        span = [columns[k] for k in support]
        if exercise.method == "davis-dantzig":
            span = [[dot(row, x) for row in zip(*columns)]] * any(x)
        off = (
            left_over(span, columns[j], fitted(span, columns[j], range(len(span))))
            if span
            else columns[j]
        )
        return dot(columns[j], rest) ** 2 / dot(off, off) if any(off) else 0

    for step in range(MOST_STEPS):
        rest = left_over(columns, b, x)
        free = [j for j in range(len(columns)) if j not in support and gain(j)]
        good = best({j: gain(j) for j in free if dot(columns[j], rest) > 0})
        if bad := [j for j in support if x[j] <= 0]:
            support, said = [j for j in support if j not in bad], f"drop {names[bad[0]]}"
            said += "".join(f" and {names[j]}" for j in bad[1:])
        elif not good:
            work.ended = True
            break
        else:
            wrong = [j for j in free if j not in good] if (mistake, at) == ("column", step) else []
            work.planted = step if wrong else work.planted
            support = [*support, draw.choice(wrong or good)]
            said = f"{names[support[-1]]} enters"
        try:
            x = fitted(columns, b, support)
        except ZeroDivisionError:
            return work
        if step == at and mistake in ("cell", "sign") and (used := [j for j in support if x[j]]):
            j, work.planted = draw.choice(used), step
            x[j] = -x[j] if mistake == "sign" else x[j] * 2
        named = ", ".join(f"{names[j]} = {style.number(x[j])}" for j in support)
        vector = f"x = ({', '.join(map(style.number, x))})"
        lines = [said] * style.says + [named if style.labels and named else vector]
        if style.measures:
            lines.append(f"r = ({', '.join(map(style.number, left_over(columns, b, x)))})")
        work.blocks.append("\n".join(lines))
    work.blocks.append(answer(names, x, not any(left_over(columns, b, x)), style))
    return work


def simulated(seed, method, mistake=None):
    """An exercise, and work on it. The mistake is made only if `work.planted` says where."""
    exercise, draw = random_exercise(seed, method), Random(-seed)
    if method in LEAST_SQUARES:
        return exercise, least_squares_work(exercise, seed, mistake, draw.randint(0, 1))
    student = TableauStudent(exercise, seed)
    return exercise, student.work(mistake, draw.randint(1, 2), draw.random() < 0.7)
