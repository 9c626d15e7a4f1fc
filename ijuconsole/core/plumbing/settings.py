"""The settings that `config` shows and changes."""

import os


def _usable_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


class Settings:
    def __init__(self) -> None:
        self.digits = 30  # significant digits of a result that is not rational
        self.maxdigits = 200_000_000  # the size limit
        self.threads = _usable_cores()  # cores for long work
        self.group = False  # whether the console shows long integers in groups of digits


settings = Settings()
