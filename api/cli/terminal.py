"""Reading from and writing to a terminal, a pipe or a file."""

import os
import re
import sys
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from rich.progress import Progress, TaskID
    from rich.status import Status

READING_WIDTH = 100
UNWRAPPED_WIDTH = 4000
# All that a terminal would act on, but for tab and newline; and the marks that reorder text.
CONTROLS = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")


def harmless(text: str) -> str:
    return CONTROLS.sub("\ufffd", text)


def typed(text: str) -> str:
    """Text from the command line or standard input. What is not UTF-8 is read as Windows-1252."""
    if re.search("[\udc80-\udcff]", text):
        return os.fsencode(text).decode("cp1252", "replace")
    return text


def complain(message: str) -> None:
    print("acopla:", harmless(" ".join(message.split())), file=sys.stderr)


def print_json(text: str) -> None:
    """JSON goes out in UTF-8, whatever the terminal's encoding."""
    escaped = CONTROLS.sub(lambda match: f"\\u{ord(match[0]):04x}", text)
    sys.stdout.buffer.write(escaped.encode() + b"\n")
    sys.stdout.buffer.flush()


def print_markdown(text: str) -> None:
    """Rendered, and wrapped only for a terminal, so that `grep` finds a whole sentence."""
    from rich.console import Console
    from rich.markdown import Markdown

    console = Console()
    console.width = min(console.width, READING_WIDTH) if console.is_terminal else UNWRAPPED_WIDTH
    with console.capture() as rendered:
        console.print(Markdown(harmless(text), hyperlinks=False))
    # Rich pads each line to the full width.
    print("\n".join(line.rstrip() for line in rendered.get().splitlines()), flush=True)


class ProgressBars:
    """A `report_progress` callback that draws a bar on standard error for each job under way."""

    def __init__(self) -> None:
        self._display: Progress | None = None
        self._jobs: dict[str, TaskID] = {}
        self._spinner: Status | None = None

    def spin(self, text: str = "") -> None:
        """Show a terminal that work is going on, until a bar takes over or `close`."""
        from rich.console import Console
        from rich.text import Text

        if self._spinner:
            self._spinner.update(Text(text))
        elif sys.stderr.isatty() and not self._display:
            self._spinner = Console(stderr=True).status(Text(text))
            self._spinner.start()

    def __call__(self, description: str, done: int, total: int) -> None:
        from rich.console import Console
        from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn

        if self._display is None:
            self.close()
            columns = TextColumn("{task.description}", markup=False), BarColumn(), TaskProgressColumn()
            self._display = Progress(*columns, console=Console(stderr=True), redirect_stdout=False)
            self._display.start()
        if description not in self._jobs:
            self._jobs[description] = self._display.add_task(harmless(description))
        self._display.update(self._jobs[description], completed=done, total=total)
        if done >= total:
            finished = self._jobs.pop(description)
            if self._jobs:
                self._display.remove_task(finished)
            else:
                self.close()

    def close(self) -> None:
        for shown in (self._spinner, self._display):
            if shown:
                shown.stop()
        self._spinner, self._display, self._jobs = None, None, {}
