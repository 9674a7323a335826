"""Each name in the source has one meaning."""

import ast
from collections import Counter

from tests.support import ROOT


def test_no_name_stands_for_two_classes():
    modules = (ast.parse(path.read_text("utf-8")) for path in (ROOT / "dpcap_xl").rglob("*.py"))
    names = Counter(
        node.name for module in modules for node in module.body if isinstance(node, ast.ClassDef)
    )
    assert len(names) > 100
    assert [name for name, count in names.items() if count > 1] == []
