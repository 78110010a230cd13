"""The `lcpedu` command."""

import argparse
import inspect
import io
import os
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import NoReturn

from .. import __version__, render
from ..formats.files import load
from ..formats.results import result_json
from ..iterative.relaxation import SWEEPS
from ..iterative.splitting import BANDS
from ..methods import METHODS, compare
from ..pivoting.lemke import TIE_RULES
from ..problem import LCP
from ..textbook.catalogue import ENTRIES, example, examples

DEFAULT_PORT = 8866
_METHOD_OPTIONS: tuple[str, ...] = (
    "covering",
    "ties",
    "omega",
    "lam",
    "theta",
    "tau",
    "tol",
    "max_iterations",
)
_METHOD_OPTIONS += ("zeta", "start", "sweep", "B", "E", "K")


def main(arguments: Sequence[str] | None = None) -> int:
    """0 when the command ran, whatever the mathematics said; 2 for bad input."""
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            # Windows would write a legacy code page to a pipe, and fail at the first subscript.
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        options = _parser().parse_args(arguments)
        options.command(options)
        sys.stdout.flush()
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except ValueError as error:
        print(f"lcpedu: {error}", file=sys.stderr)
        return 2
    except OSError as error:
        print(f"lcpedu: {error.filename or 'error'}: {error.strerror}.", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    return 0


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise ValueError(f"{message}; see {self.prog} --help.")


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(prog="lcpedu", description="The linear complementarity problem, step by step.")
    parser.add_argument("--version", action="version", version=f"lcpedu {__version__}")
    parser.set_defaults(command=lambda _: parser.print_help())
    commands = parser.add_subparsers(title="commands")

    serve = commands.add_parser("serve", help="open the lessons as an app in the browser")
    serve.set_defaults(command=_serve)
    lab = commands.add_parser("lab", help="open your own copy of the lessons in JupyterLab")
    lab.set_defaults(command=_lab)
    lab.add_argument(
        "folder", nargs="?", type=Path, default=Path("lcpedu-lessons"), metavar="DIR",
        help="where the copy lives (default: %(default)s)",
    )  # fmt: skip
    for launcher in serve, lab:
        launcher.add_argument("--port", type=_port, metavar="N", help="the port to try first")
        launcher.add_argument("--no-browser", action="store_true", help="only print the address")
    serve.set_defaults(port=DEFAULT_PORT)

    solve = commands.add_parser("solve", help="solve a problem and print every step")
    solve.set_defaults(command=_solve)
    _solve_options(solve)
    commands.add_parser("examples", help="list the named examples").set_defaults(command=_examples)
    return parser


def _solve_options(solve: argparse.ArgumentParser) -> None:
    add = solve.add_argument
    add("problem", metavar="FILE_OR_EXAMPLE")
    add(
        "--method",
        choices=[*METHODS, "compare"],
        default="lemke",
        type=lambda name: name.replace("_", "-"),
    )
    add("--notation", choices=render.NOTATIONS, default="dictionary")
    add("--format", choices=["text", "latex", "html", "json"], default="text")
    add("--epsilon", action=argparse.BooleanOptionalAction, help="default: if a tie needs it")
    for name in "covering", "start", "zeta", "E":
        add(
            f"--{name}",
            type=lambda text: text.replace(",", " ").split(),
            metavar="LIST",
            help="such as 1,2,1",
        )
    add("--sweep", choices=SWEEPS)
    add("--B", choices=BANDS, help="the part of M that a splitting keeps")
    add("--K", choices=["lower", "upper", "alternate", "zero"], help="in the general scheme (9.9)")
    add("--ties", choices=TIE_RULES)
    for name, letter in ("omega", "ω"), ("lam", "λ"), ("theta", "θ"), ("tau", "τ"):
        add(f"--{name}", metavar="X", help=f"the method's {letter}")
    add("--tol", metavar="X", help="the stopping tolerance of a float method")
    add("--max-iterations", type=int, metavar="N")


def _port(text: str) -> int:
    if not text.isdecimal() or int(text) > 65535:
        raise argparse.ArgumentTypeError(f"{text!r} is no port; expected 0 to 65535")
    return int(text)


def _serve(options: argparse.Namespace) -> None:
    from .server import serve

    serve(options.port, not options.no_browser)


def _lab(options: argparse.Namespace) -> None:
    from .lab import lab

    lab(options.folder, options.port, not options.no_browser)


def _problem(name: str) -> LCP:
    looks_like_a_file = Path(name).suffix or Path(name).name != name
    return load(name) if looks_like_a_file or os.path.isfile(name) else example(name)


def _solve(options: argparse.Namespace) -> None:
    given = {k: v for k in _METHOD_OPTIONS if (v := getattr(options, k)) is not None}
    method = compare if options.method == "compare" else METHODS[options.method]
    for option in given.keys() - inspect.signature(method).parameters.keys():
        raise ValueError(
            f"--{option.replace('_', '-')} is not an option of the method {options.method}."
        )
    result = method(_problem(options.problem), **given)
    if options.format == "json":
        print(result_json(result))
    else:
        print(
            render.write(result, options.format, options.notation, options.epsilon, standalone=True)
        )


def _examples(options: argparse.Namespace) -> None:
    width = max(map(len, ENTRIES))
    for name in examples():
        print(f"{name:{width}}  {ENTRIES[name].title}")
