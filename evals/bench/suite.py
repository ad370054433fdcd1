"""The benchmarks by name. Each yields its figures, and its docstring says what they compare."""

from collections.abc import Callable, Iterator

from evals.bench import crowd, long_messages, memory, search, start_up, turns
from evals.bench.figures import Figure
from evals.bench.rig import Rig

BENCHMARKS: dict[str, Callable[[Rig], Iterator[Figure]]] = {
    "selection": turns.selection,
    "prose": turns.prose,
    "conversation": turns.conversation,
    "search": search.search,
    "start-up": start_up.start_up,
    "crowd": crowd.crowd,
    "event-loop": crowd.event_loop,
    "long-messages": long_messages.long_messages,
    "memory": memory.memory,
}
