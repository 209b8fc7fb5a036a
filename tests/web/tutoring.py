"""A student at the tutor's page, who knows only its HTML and the text of some work."""

import re
from dataclasses import dataclass, field
from functools import cache
from html.parser import HTMLParser

from pivotlab.course.tutor.topics import TOPICS, fresh
from pivotlab.web import attempts
from pivotlab.web.models import Course, Learner

from web.school import as_student, make_assignment, make_course, make_learner


@dataclass
class Form:
    """What a browser would send, and the buttons that it could be sent with."""

    values: dict = field(default_factory=dict)
    buttons: list = field(default_factory=list)
    radios: dict = field(default_factory=dict)
    invalid: list = field(default_factory=list)


class _Reader(HTMLParser):
    def __init__(self):
        super().__init__()
        self.form, self.open = Form(), None

    def handle_starttag(self, tag, attributes):
        given, form = dict(attributes), self.form
        name, value = given.get("name"), given.get("value") or ""
        if "aria-invalid" in given:
            form.invalid.append(name)
        if tag == "button" and name:
            form.buttons.append(value if name == "do" else f"{name}={value}")
        elif given.get("type") == "radio":
            form.radios.setdefault(name, []).append(value)
            form.values.update({name: value} if "checked" in given else {})
        elif tag == "input" and given.get("type") != "file":
            form.values[name] = value
        elif tag == "textarea":
            self.open, form.values[name] = name, ""

    def handle_data(self, data):
        if self.open:
            self.form.values[self.open], self.open = data.removeprefix("\n"), None


@cache
def made(topic, seed=1, difficulty="easy"):
    return fresh(TOPICS[topic], difficulty, seed)


def practice(exercise):
    return attempts.practise(Learner.objects.create(), exercise, {})


def assigned(exercise, **settings):
    course = make_course(f"teacher {Course.objects.count()}")
    assignment = make_assignment(course, [[exercise]], **settings)
    enrolment = attempts.enrol(assignment, make_learner(course))
    return attempts.start(enrolment, assignment.tasks.get(), 0)


class Student:
    def __init__(self, attempt):
        self.attempt, self.client = attempt, as_student(attempt.learner)
        self.address, self.seen = f"/work/{attempt.pk}/", []
        self.reload()

    def take(self, response):
        assert response.status_code == 200
        self.html = response.content.decode()
        self.seen.append(self.html)
        reader = _Reader()
        reader.feed(self.html)
        self.form, self.values = reader.form, reader.form.values

    def reload(self):
        self.take(self.client.get(self.address))

    @property
    def text(self):
        return " ".join(re.sub(r"<[^>]+>", " ", self.html).split())

    @property
    def points(self):
        self.attempt.refresh_from_db()
        return self.attempt.points

    @property
    def has_full_marks(self):
        """With no word of a mistake on the way."""
        blamed = any("Has a mistake" in html or "Look again" in html for html in self.seen)
        return self.points == 100 and not blamed

    def press(self, button, expect="done", **typed):
        assert button in self.form.buttons, (button, self.form.buttons)
        data = {**self.values, **typed, "do": button}
        response = self.client.post(self.address, data, headers={"X-Tutor": "part"})
        self.take(response)
        assert response["X-Outcome"] == expect, re.findall(r'id="fault".*', self.html)

    def parts(self, grid):
        return [part.split() for part in self.values[f"{grid}.shape"].split(";")[1:]]

    def resize(self, grid, axis, wanted):
        while (have := self.parts(grid)[axis].count("body")) != wanted:
            last = max(k for k, part in enumerate(self.parts(grid)[axis]) if part == "body")
            if have < wanted:
                self.press(f"shape {grid} {('column', 'row')[axis]}")
            else:
                self.press(f"shape {grid} remove", **{f"{grid}.remove": f"{'cr'[axis]}{last}"})

    def fill(self, block, grid="grid-0"):
        """Type a tableau or dictionary of the plain form into the grid, reshaping it to fit."""
        names, rows = _dictionary(block) if "|" not in block else _tableau(block)
        body = [row for row in rows if row[0] not in OTHER_ROWS]
        self.resize(grid, 0, len([name for name in names if name not in OTHER_COLUMNS]))
        self.resize(grid, 1, len(body))
        across, down = self.parts(grid)
        assert len(across) == len(names)
        assert len(down) == len(rows) or down[len(rows) :] == ["ratio"] * 2
        self.values.update({f"{grid}.c{j}": name for j, name in enumerate(names)})
        for i, (label, *cells) in enumerate(rows):
            self.values[f"{grid}.r{i}"] = label
            for j, cell in enumerate(cells):
                assert bool(cell) == (f"{grid}.{i}.{j}" in self.values), (block, i, j)
                self.values.update({f"{grid}.{i}.{j}": cell} if cell else {})

    def check(self, block, expect="done"):
        self.fill(block)
        self.press("grid", expect)

    def pivot(self, row, column, expect="done"):
        """`row` is a label, or the number of a row that has none."""
        pattern = rf'value="(pivot \d+ \d+)"[^>]*>(?:(?!</button).)*row (\S+), column {column}<'
        cells = re.findall(pattern, self.html.replace("&#39;", "'").replace("_", ""))
        button = cells[row - 1][0] if isinstance(row, int) else {r: b for b, r in cells}[row]
        self.press(button, expect)

    def vector(self, name, text):
        numbers = [part.rpartition("=")[2].strip() for part in text.strip("() ").split(",")]
        assert all(f"{name}.{k}" in self.values for k in range(len(numbers))), (name, text)
        self.values.update({f"{name}.{k}": number for k, number in enumerate(numbers)})

    def choose(self, name, option):
        assert option in self.form.radios[name]
        self.values[name] = option

    def answer(self, line):
        verdict, _, rest = line.removeprefix("answer: ").strip().partition(", ")
        self.choose("verdict", verdict)
        if verdict == "optimal":
            rest, _, value = rest.rpartition(", ")
            self.values["value"] = value.partition(" = ")[2]
        if rest:
            self.vector("y" if verdict == "infeasible" else "point", rest.removeprefix("y = "))
        self.press("answer")

    def work(self, text):
        """Enter work of the plain form through the grids, the pivot buttons and the answer form."""
        first = True
        for block in text.strip().split("\n\n"):
            move = re.fullmatch(r"(?:enter (\S+?))?(?:,? ?leave (\S+)| in row (\d+))?", block)
            if block.startswith("answer"):
                self.answer(block)
            elif move:
                entering, leaving, row = move.groups()
                self.pivot(leaving or int(row or entering[1:]), entering or leaving)
            elif block == "phase 2":
                self.press("stay phase-two")
            elif not block.startswith(("let ", "phase ", "this ")):
                if not first and "grid" not in self.form.buttons:
                    self.press("stay rewrite")
                self.check(block)
                first = False


OTHER_ROWS = ("z", "w", "Δ", "cj", "zj", "cj-zj", "F", "G^2")
OTHER_COLUMNS = ("rhs", "cB", "z", "w")


def _tableau(block):
    """The plain form lines its columns up under the header."""
    lines = [line for line in block.split("\n") if not line.startswith("θ")]
    header = next(line for line in lines if line.startswith("basis"))
    spots = [m for m in re.finditer(r"[^\s|]+", header) if m[0] != "θ"]
    rows = [
        [re.match(r"[^\s|]*", line[m.start() :])[0] for m in spots]
        for line in lines
        if line != header
    ]
    return [m[0] for m in spots[1:]], rows


def _dictionary(block):
    rows = []
    for line in block.split("\n"):
        label, right = (part.strip() for part in line.split("="))
        constant, *rest = re.split(r" ([-+]) ", right)
        terms = {}
        for sign, term in zip(rest[::2], rest[1::2]):
            size, _, name = term.rpartition(" ")
            terms[name] = sign.strip("+") + (size.strip("()") or "1")
        rows.append((label, constant, terms))
    names = list(dict.fromkeys(name for _, _, terms in rows for name in terms))
    return ["rhs", *names], [[r, c, *[t.get(n, "0") for n in names]] for r, c, t in rows]
