import pytest

from cap_designer.gui.profile import use_profile


@pytest.fixture(autouse=True)
def profile(tmp_path_factory, monkeypatch):
    """Settings and recovery files go to a scratch folder, never to the user's own."""
    folder = tmp_path_factory.mktemp("profile")
    monkeypatch.setenv("CAP_DESIGNER_PROFILE", str(folder))
    use_profile()
    return folder
