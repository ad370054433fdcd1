"""Run the eval suite, or the given case files."""

from argparse import ArgumentParser, Namespace
from contextlib import closing
from pathlib import Path


def configure(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("files", nargs="*", type=Path, metavar="FILE", help="case files (default: the built-in ones)")
    add("--model", metavar="PROVIDER:MODEL", help="the model to qualify (default: ACOPLA_MODEL)")
    add("--repeat", type=int, default=1, metavar="K", help="run each case K times and report pass^K")
    add("--json", type=Path, metavar="FILE", help="also write the report as JSON")
    add("--min-pass", type=float, metavar="PERCENT", help="the pass rate that each file needs (default: 97)")
    add(
        "--min-pass-strict",
        type=float,
        metavar="PERCENT",
        help="the same for the worked examples and field reports (default: 100)",
    )
    add("--max-wrong", type=int, metavar="N", help="wrong sizes or verdicts allowed (default: 0)")


def run(arguments: Namespace) -> int:
    import asyncio

    from rich.console import Console
    from rich.progress import Progress

    from assistant.agent import Agent
    from assistant.reply import OFFLINE_MODEL
    from assistant.settings import ConfigurationError, Settings
    from evals.dataset import CaseFileError, load_cases
    from evals.report import Thresholds, build_report, readable
    from evals.runner import run_cases

    if arguments.repeat < 1:
        raise ConfigurationError("--repeat must be 1 or more.")
    try:
        cases = load_cases(arguments.files)
    except CaseFileError as error:
        raise ConfigurationError(str(error)) from error
    settings = Settings(model=arguments.model) if arguments.model else Settings()
    console = Console(stderr=True)
    progress = Progress(console=console, transient=True, disable=not console.is_terminal)
    with closing(Agent(settings)) as agent, progress:
        task = progress.add_task("Evaluating", total=len(cases))
        agent.warm_up()
        results = asyncio.run(run_cases(agent, cases, arguments.repeat, lambda: progress.advance(task)))
    limits = {
        "pass_rate": arguments.min_pass,
        "strict_pass_rate": arguments.min_pass_strict,
        "wrong_sizes_or_verdicts": arguments.max_wrong,
    }
    thresholds = Thresholds(**{name: value for name, value in limits.items() if value is not None})
    report = build_report(results, settings.model or OFFLINE_MODEL, thresholds)
    print(readable(report))
    if arguments.json:
        try:
            arguments.json.write_text(report.model_dump_json(indent=2), encoding="utf-8")
        except OSError as error:
            raise ConfigurationError(f"{arguments.json}: {error.strerror}") from error
    return 1 if report.shortfalls else 0
