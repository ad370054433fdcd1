"""Measure speed and memory against their targets."""

import json
import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path
from tempfile import TemporaryDirectory

from api.cli.terminal import complain
from assistant.settings import ConfigurationError

ACOPLA = [sys.executable, "-m", "api.cli"]


def configure(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("names", nargs="*", metavar="NAME", help="the benchmarks to run (default: all)")
    add("--list", action="store_true", help="name the benchmarks, and run none")
    add("--quick", action="store_true", help="a smaller and noisier run")
    add("--json", type=Path, metavar="FILE", help="also write the figures as JSON")


def run(arguments: Namespace) -> int:
    from evals.bench.rig import QUICK, BenchmarkError, Rig, Size
    from evals.bench.suite import BENCHMARKS

    if unknown := [name for name in arguments.names if name not in BENCHMARKS]:
        raise ConfigurationError(f"{unknown[0]} is not a benchmark: choose from {', '.join(BENCHMARKS)}.")
    figures, failed = [], False
    for name in arguments.names or BENCHMARKS:
        print(f"{name}: {BENCHMARKS[name].__doc__}", flush=True)
        if arguments.list:
            continue
        with TemporaryDirectory(prefix="acopla-bench-") as folder:
            try:
                for figure in BENCHMARKS[name](
                    Rig(ACOPLA, Path(folder), QUICK if arguments.quick else Size())
                ):
                    print(figure.line(), flush=True)
                    figures.append({"benchmark": name, **figure.model_dump()})
                    failed |= figure.missed
            except BenchmarkError as error:
                complain(f"{name} was not measured. {error}")
                failed = True
    if arguments.json:
        arguments.json.write_text(json.dumps(figures, indent=2), encoding="utf-8")
    return int(failed)
