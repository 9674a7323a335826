import pytest


@pytest.fixture(autouse=True)
def _english_and_tracebacks(monkeypatch):
    monkeypatch.setenv("LC_ALL", "C.UTF-8")
    monkeypatch.setenv("DPCAP_XL_TRACEBACK", "1")
