"""Whether each reader and verb keeps `set time 500ms` and `set memory 50MB` on input that is far too large.

It lists the cases in which a command takes over 1.5 s, or the process over 100 MB. An argument chooses the
cases that have it in their name, and lists them all.
"""

import itertools
import json
import os
import random
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from harness import command_line, header, row
from scale import atoms, equations, nested, term, with_names

MOST_SECONDS = 1.5
MOST_MEGABYTES = 100
PATIENCE = 5
rng = random.Random(0)


@dataclass(frozen=True)
class Input:
    """Each of `uses` is some commands, parted by ` ; `, in which FILE is a file with this text."""

    name: str
    text: Callable[[], str]
    uses: tuple[str, ...]
    extension: str = "txt"


def lines(count: int, line: Callable[[int], str], separator: str = "\n") -> str:
    return separator.join(map(line, range(count)))


def laws(count: int) -> str:
    distinct: set[str] = set()
    while len(distinct) < count:
        distinct.add(" = ".join(term(rng.choice((3, 5, 7, 9)), "xyz", ".", False) for _ in range(2)))
    return "\n".join(sorted(distinct))


def prover9(commands: str, axioms: str) -> str:
    return f"{commands}\nformulas(sos).\n{axioms}\nend_of_list.\nformulas(goals).\nc0 = c1.\nend_of_list.\n"


def nest(opening: str, depth: int = 100_000, core: str = "a") -> str:
    return opening * depth + core + ")" * depth


def after(setup: str, *uses: str) -> tuple[str, ...]:
    return tuple(f"{setup} ; {use}" for use in uses)


def table(inputs: int) -> str:
    rows = (",".join(bits) + f",{rng.randrange(2)}" for bits in itertools.product("01", repeat=inputs))
    return lines(inputs, lambda n: f"x{n}", ",") + ",f\n" + "\n".join(rows)


QUESTIONS = ("s ab", "prove ab = ba", "close", "models 3", "independent", "laws", "axioms", "discover", "sat p")
IN_THEORY = (*QUESTIONS, "goal ab ; run ; hint", "drop 1", "axiom xx = x", "declare constants k", "implications xx = x;xy = x")
ON_TERM = ("s @FILE ; why", "goal @FILE ; step ; hint", "close @FILE", "prove @FILE = a", "equiv @FILE = a", "let big = @FILE")
BOOLEAN = (*ON_TERM, *(f"{verb} @FILE" for verb in ("dnf", "mdnf", "pcnf", "truth", "kmap", "sat", "valid")), "s @FILE using nand")
PROBLEM = ("prove @FILE", "load FILE")

INPUTS = (
    Input("an infinite group", lambda: "<a, b | a^2, b^2>", after("group @FILE", *QUESTIONS)),
    Input("200 long relators", lambda: f"<a, b | {', '.join(['(ab)^49999'] * 200)}>", ("group @FILE", "monoid @FILE")),
    Input("2 long relators", lambda: "<a, b | (ab)^49999, (abb)^33333>", after("group @FILE", *IN_THEORY)),
    Input("a chain of relations", lambda: f"<a, b | {'a = ' * 2000}b^99999>", ("group @FILE",)),
    Input("generators", lambda: f"<a, b, {lines(20_000, lambda n: f'g{n}', ', ')} | a^2>", after("group @FILE", *IN_THEORY)),
    Input("distinct constants", lambda: prover9(f"list(distinct). [{lines(3000, lambda n: f'c{n}', ', ')}]. end_of_list.", ""), PROBLEM, "in"),
    Input("some distinct constants", lambda: prover9(f"list(distinct). [{lines(250, lambda n: f'c{n}', ', ')}]. end_of_list.", ""), PROBLEM, "in"),
    Input("Prover9 axioms", lambda: prover9("", lines(30_000, lambda n: f"f(c{n}) = c{n + 1}.")), PROBLEM, "in"),
    Input("Prover9 operators", lambda: prover9(lines(20_000, lambda n: f"op(400, infix, o{n})."), "a o1 b = a."), PROBLEM, "in"),
    *(
        Input(f"{count} TPTP axioms", lambda count=count: lines(count, lambda n: f"cnf(a{n}, axiom, f(c{n}) = c{n + 1}).") + "\ncnf(g, negated_conjecture, c0 != c1).", PROBLEM, "p")  # type: ignore[misc]
        for count in (4000, 20_000, 40_000, 400_000)
    ),
    Input("TPTP objects", lambda: lines(3000, lambda n: f'cnf(a{n}, axiom, f("{n}") = a).'), PROBLEM, "p"),
    Input("a deep TPTP term", lambda: f"cnf(a, axiom, {nest('f(', 200_000)} = a).\ncnf(g, axiom, f(a) != a).", PROBLEM, "p"),
    Input("a TPTP goal of many parts", lambda: f"fof(g, conjecture, {lines(10_000, lambda n: f'c{n} = c{n}', ' & ')}).", PROBLEM, "p"),
    Input("2,000 axioms", lambda: laws(2000), after("load FILE", *IN_THEORY)),
    Input("20,000 axioms", lambda: laws(20_000), after("load FILE", *IN_THEORY)),
    Input("400,000 axioms", lambda: (laws(4000) + "\n") * 100, ("load FILE", "implications @FILE")),
    Input("ground axioms", lambda: "names words\n" + lines(15_000, lambda n: f"c{n} c{n + 1} = c{n * 7 % 15_000}"), after("load FILE", *IN_THEORY)),
    Input("conditional axioms", lambda: lines(5000, lambda n: f"{term(5, 'xyab')} = {term(3, 'xy')} => {term(5, 'xyab')} = x"), after("load FILE", *IN_THEORY)),
    Input("named laws", lambda: "xy = yx\n" + "\n".join(f"law l{n}: {law}" for n, law in enumerate(laws(5000).split("\n"))), after("load FILE", "laws", "prove ab = ba", "why l7")),
    Input("a long axiom", lambda: f"{term(200_001, 'xyz', '.', False)} = x", after("load FILE", *IN_THEORY)),
    Input("powers in axioms", lambda: "notation powers .\n" + lines(300, lambda n: f"x^{400_000 + n} = x"), ("load FILE",)),
    Input("8,000 laws", lambda: laws(8000), ("new ; implications @FILE", "new ; implications @FILE >! FILE.dot")),
    Input("7,000 laws", lambda: laws(7000), ("new ; implications @FILE", "load Group ; implications @FILE")),
    Input("3,000 laws", lambda: laws(3000), ("new ; implications @FILE", "new ; implications @FILE >! FILE.rows")),
    Input("nesting in a ring", lambda: nest("a(1+"), after("load Ring", *ON_TERM)),
    Input("a power of a sum", lambda: "(a + b + c + d + e)^2000", after("load Ring", *ON_TERM)),
    Input("nesting in a group", lambda: nest("a!(b"), after("load Group", *ON_TERM)),
    Input("nesting in a lattice", lambda: nest("a(b+c(d+", 50_000) + ")" * 50_000, after("load Lattice", *ON_TERM)),
    Input("nesting in a regular expression", lambda: "(a+b" * 100_000 + ")*" * 100_000, after("load Regex", *ON_TERM)),
    Input("nesting without a kind", lambda: nested(100_000), after("load DeMorgan", *ON_TERM)),
    Input("nesting in logic", lambda: nested(100_000), BOOLEAN),
    Input("many names", lambda: with_names(200_000), BOOLEAN),
    Input("20 MB of letters", lambda: "(a + bc)!(de)a + " * 1_200_000 + "a", (*BOOLEAN, "assoc @FILE", "load Group ; s @FILE")),
    Input("4 MB of letters", lambda: "(a + bc)!(de)a + " * 240_000 + "a", BOOLEAN),
    Input("a condition", lambda: lines(20_000, lambda n: f"p{n % 900}.x > {n} {rng.choice(('&&', '||'))}", " ") + " q", BOOLEAN),
    Input("minterms", lambda: f"m({lines(300_000, lambda n: str(3 * n), ', ')})", BOOLEAN),
    Input("a truth table", lambda: table(17), ("mdnf @FILE", "s @FILE", "mdnf @FILE shared"), "csv"),
    Input("a PLA", lambda: ".i 40\n.o 8\n" + lines(100_000, lambda _: "".join(rng.choices("01-", k=40)) + " " + "".join(rng.choices("01", k=8))), ("mdnf @FILE", "mdnf @FILE shared"), "pla"),
    Input("DIMACS", lambda: "p cnf 100000 420000\n" + lines(420_000, lambda _: lines(3, lambda _: str(rng.choice((-1, 1)) * rng.randint(1, 100_000)), " ") + " 0"), ("sat @FILE", "s @FILE", "mdnf @FILE"), "cnf"),
    Input("ground equations", lambda: equations(300_000), ("solve @FILE",)),
    Input("inequalities", lambda: atoms(100_000), ("ineq @FILE",)),
    Input("quantifiers", lambda: "".join(rng.choices("!EA", k=20_000_000)), ("quant min @FILE",)),
    Input("a product", lambda: term(2_000_001, operators=".", negates=False), ("assoc @FILE",)),
)


def measure(commands: list[str], folder: Path) -> tuple[float, float, str]:
    """The time of the slowest command, the peak memory in MB, and how the last command ended."""
    report = folder / "memory"
    limited = command_line(("set time 500ms", "set memory 50MB", *commands))
    with subprocess.Popen(["time", "-q", "-f", "%M", "-o", report, *limited], stdout=subprocess.PIPE, start_new_session=True) as child:
        watchdog = threading.Timer(PATIENCE, os.killpg, (child.pid, signal.SIGKILL))
        watchdog.start()
        answers = [(time.perf_counter(), line) for line in child.stdout or ()]
        watchdog.cancel()
    if len(answers) < len(commands) + 2:
        return float("inf"), float("nan"), f"no answer to {commands[max(len(answers) - 2, 0)].split()[0]}"
    last = json.loads(answers[-1][1])
    ending = last.get("stopped") or last.get("error") or "done"
    slowest = max(end - start for (start, _), (end, _) in itertools.pairwise(answers))
    return slowest, int(report.read_text()) / 1024, ending[:40]


def results(chosen: str, folder: Path) -> Iterator[tuple[str, float, float, str]]:
    for case in INPUTS:
        uses = [use for use in case.uses if any(part in f"{case.name}: {use}" for part in chosen.split("|"))]
        path = folder / f"input.{case.extension}"
        path.write_text(case.text() if uses else "")
        for use in uses:
            yield (f"{case.name}: `{use}`", *measure(use.replace("FILE", str(path)).split(" ; "), folder))


if __name__ == "__main__":
    choice = " ".join(sys.argv[1:])
    header("case", "s", "MB", "ending")
    kept = []
    with tempfile.TemporaryDirectory() as scratch:
        for name, seconds, megabytes, ending in results(choice, Path(scratch)):
            if seconds <= MOST_SECONDS and megabytes <= MOST_MEGABYTES:
                kept.append((seconds, megabytes))
            if choice or seconds > MOST_SECONDS or megabytes > MOST_MEGABYTES:
                row(name, "none" if seconds > PATIENCE else seconds, megabytes, ending)
    row(f"the worst of {len(kept)} that keep the limits", *map(max, zip(*kept)), "")
