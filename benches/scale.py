"""Time and memory on a large input and on ten times that, and how soon limits and Ctrl-C act."""

import random
import re
import signal
import subprocess
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from harness import command_line, header, row, thex, with_memory

rng = random.Random(0)


def term(size: int, letters: str = "abcdefgh", operators: str = "+.", negates: bool = True) -> str:
    if size <= 2:
        return "!" * (negates and size == 2) + rng.choice(letters)
    if negates and rng.random() < 0.15:
        return f"!({term(size - 1, letters, operators)})"
    left = rng.randint(1, size - 2) if negates else 2 * rng.randrange(size // 2) + 1
    first, second = (term(part, letters, operators, negates) for part in (left, size - 1 - left))
    return f"({first}{rng.choice(operators)}{second})"


def with_names(size: int) -> str:
    return re.sub("a", lambda _: f"x{rng.randrange(100)}", term(size, "a", "&|"))


def nested(depth: int) -> str:
    return "".join(f"{rng.choice('abcdefgh')}{rng.choice('+.')}!(" for _ in range(depth)) + "a" + ")" * depth


def atoms(count: int) -> str:
    """They all hold at one point, so that none is cut short by a contradiction."""
    signs = [rng.choice((-1, 1)) for _ in range(count // 5)]

    def atom() -> str:
        powers = {variable: rng.randint(1, 3) for variable in rng.sample(range(len(signs)), 6)}
        is_negative = sum(power for variable, power in powers.items() if signs[variable] < 0) % 2
        relation = "><"[is_negative] + "=" * (rng.random() < 0.98)
        return " ".join(f"x{variable}^{power}" for variable, power in powers.items()) + f" {relation} 0"

    return ", ".join(atom() for _ in range(count))


def equations(count: int) -> str:
    return " ;\n".join(f"{term(9)} = {term(9)}" for _ in range(count))


JOBS: list[tuple[str, list[str], int, Callable[[int], str]]] = [
    ("`s` after `close abc`, symbols", ["close abc", "s"], 200_000, lambda size: term(size, "abc")),
    ("`s` on 8 letters, symbols", ["s"], 200_000, term),
    ("`s` on 100 names, symbols", ["s"], 100_000, with_names),
    ("the same by `set method axioms`", ["set method axioms", "s"], 100_000, with_names),
    ("`s` in Group, symbols", ["load Group", "s"], 100_000, lambda size: term(size, operators=".")),
    ("`s`, levels of nesting", ["s"], 10_000, nested),
    ("`sat`, symbols", ["sat"], 200_000, term),
    ("`solve`, equations", ["solve"], 10_000, equations),
    ("`quant min`, symbols", ["quant min"], 1_000_000, lambda size: "".join(rng.choices("!EA", k=size))),
    ("`assoc`, operators", ["assoc"], 100_000, lambda size: term(2 * size + 1, operators=".", negates=False)),
    ("`ineq`, atoms over a fifth as many variables", ["ineq"], 1000, atoms),
]


def growth(file: Path) -> None:
    header("job", "size", "s", "MB", "at ten times: s", "MB")
    for name, (*setup, verb), size, generate in JOBS:
        cells: list[object] = [name, size]
        for factor in (1, 10):
            file.write_text(generate(size * factor))
            run, memory = with_memory(*setup, f"{verb} @{file}")
            cells += [run.seconds, memory] if run.answer["ok"] else [f"refused in {run.seconds:.2f}", memory]
        row(*cells)


def interrupt(commands: list[str]) -> float:
    """The longest time from SIGINT to the answer, over several moments."""
    delays = []
    for wait in (0.05, 0.2, 0.5, 1.0):
        with subprocess.Popen(command_line(tuple(commands)), stdout=subprocess.PIPE, stdin=subprocess.DEVNULL) as child:
            time.sleep(wait)
            start = time.perf_counter()
            child.send_signal(signal.SIGINT)
            child.communicate()
            delays.append(time.perf_counter() - start)
    return max(delays)


def stopping(file: Path) -> None:
    file.write_text(with_names(100_000))
    chain = " ^ ".join(f"x{number}" for number in range(40))
    header("command", "`set time 500ms`: s", "`set memory 50MB`: MB", "Ctrl-C: s")
    for name, commands in [
        ("`close abcd`", ["close abcd"]),
        ("`close ab` in Quandle", ["load Quandle", "close ab"]),
        ("`s`, 100,000 symbols", [f"s @{file}"]),
        ("the same by `set method axioms`", ["set method axioms", f"s @{file}"]),
        ("`pdnf` of 40 names in a xor chain", [f"pdnf {chain}"]),
        ("`prove`, undecided", ["load Group", "axiom xxxxx = 1", "prove abab!a!b = ba"]),
    ]:
        _, memory = with_memory("set memory 50MB", "set time 3s", *commands)
        row(name, thex("set time 500ms", *commands).seconds, memory, interrupt(commands))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        growth(Path(scratch) / "input.txt")
        print()
        stopping(Path(scratch) / "input.txt")
