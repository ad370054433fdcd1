"""What a benchmark finds, and how it is printed."""

from typing import Literal

from pydantic import BaseModel, computed_field


class Figure(BaseModel):
    """With a `baseline`, the `limit` is on the ratio to it; without, on the value itself."""

    name: str
    value: float
    unit: Literal["ms", "MB", "kB", ""] = ""
    baseline: float | None = None
    limit: float | None = None

    @computed_field  # type: ignore[prop-decorator]
    @property
    def ratio(self) -> float | None:
        return None if self.baseline is None else self.value / self.baseline

    @computed_field  # type: ignore[prop-decorator]
    @property
    def missed(self) -> bool:
        return self.limit is not None and (self.value if self.ratio is None else self.ratio) > self.limit

    def line(self) -> str:
        """
        >>> print(*Figure(name="turn", value=9, unit="ms", baseline=2, limit=4).line().split())
        turn 9.0 ms / 2.0 ms = 4.50 at most 4 MISSED
        """
        against = "" if self.baseline is None else f"/ {self._amount(self.baseline):>10} = {self.ratio:5.2f}"
        target = "" if self.limit is None else f"at most {self.limit:<5g}{'MISSED' if self.missed else 'met'}"
        return f"  {self.name:<52}{self._amount(self.value):>10} {against:<23}{target}".rstrip()

    def _amount(self, value: float) -> str:
        return f"{value:.{1 if self.unit and value < 1000 else 0}f} {self.unit}".rstrip()
