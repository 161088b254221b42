import os
from pathlib import Path

import pytest


@pytest.fixture(autouse=True)
def scratch_folder(tmp_path, monkeypatch):
    monkeypatch.delenv("MASTSIF", raising=False)
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def checkout():
    return Path(__file__).resolve().parents[2]


@pytest.fixture
def cutest(checkout):
    folder = Path(os.environ.get("PPGTR_SHARED", checkout.parent / "shared")) / "cutest"
    if not folder.is_dir():
        assert os.environ.get("CI") != "true", f"the reference files are missing from {folder}"
        pytest.skip(f"no reference files in {folder}")
    return folder
