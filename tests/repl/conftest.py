import pytest
from terminal import Terminal


@pytest.fixture
def start(tmp_path):
    """Start consoles that share a home of their own."""
    started = []

    def terminal(*arguments, **options):
        started.append(Terminal(tmp_path, *arguments, **options))
        return started[-1]

    yield terminal
    for each in started:
        each.close()
