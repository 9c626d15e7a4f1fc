"""The first and last lines of a file of saved work, by which a file that was cut short is known."""

from ...core.errors import IjuError

HEADER = "# ijuconsole saved variables and procs, format 2. Restore them with: source FILE"
FOOTER = "# End of the saved work."
_TELLING_START = len("# iju")


def check_whole(script: str, action: str) -> None:
    is_saved = (
        script.startswith(HEADER) or len(script) >= _TELLING_START and HEADER.startswith(script)
    )
    if is_saved and f"\n}}\n{FOOTER}" not in script:
        raise IjuError(
            f"{action}: the saved work was cut short, so nothing was set", ("IJU", "CUT")
        )
