import pytest
from hypothesis import settings as hypothesis_settings

from ijuconsole.core.plumbing.settings import settings
from ijuconsole.values import to_text

hypothesis_settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
hypothesis_settings.load_profile("seeded")


@pytest.fixture(autouse=True, scope="session")
def own_folders(tmp_path_factory):
    """Keep out of the user's history and recovery files, and list matplotlib's fonts only once."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("HOME", str(tmp_path_factory.mktemp("home")))
        for name in ("XDG_STATE_HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME"):
            patch.delenv(name, raising=False)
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
