"""Every `ACOPLA_*` variable that some part of the service reads."""

import os
from collections.abc import Iterator
from difflib import get_close_matches

from api.channels.settings import SlackSettings, TeamsSettings
from api.http.settings import HttpSettings
from assistant.settings import Settings

VARIABLES = {
    f"ACOPLA_{name.upper()}": field
    for group in (Settings, HttpSettings, SlackSettings, TeamsSettings)
    for name, field in group.model_fields.items()
}


def misspellings() -> Iterator[tuple[str, str]]:
    """Each variable that is set and is nearly one of ours, with ours.

    Other unknown names are left alone: Kubernetes sets several for a service that is called acopla.
    """
    for name in map(str.upper, os.environ):
        if name.startswith("ACOPLA_") and name not in VARIABLES:
            for meant in get_close_matches(name, VARIABLES, n=1, cutoff=0.85):
                yield name, meant
