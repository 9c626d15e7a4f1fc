import pytest
from hypothesis import settings as hypothesis_settings

from ijuconsole.core.plumbing.settings import settings
from ijuconsole.values import to_text

hypothesis_settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
hypothesis_settings.load_profile("seeded")


@pytest.fixture(autouse=True, scope="session")
def one_font_cache(tmp_path_factory):
    """Keep matplotlib out of the user's home, and let it list the fonts only once."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("MPLCONFIGDIR", str(tmp_path_factory.mktemp("matplotlib")))
        yield


@pytest.fixture(autouse=True)
def default_settings():
    """Undo whatever a test did with `config`."""
    saved = dict(vars(settings))
    yield
    vars(settings).update(saved)


@pytest.fixture
def run():
    """Evaluate scripts in one fresh interpreter, and return each result as text."""
    from ijuconsole.tcl.interp import Interp

    interp = Interp()
    return lambda script: to_text(interp.eval(script))
