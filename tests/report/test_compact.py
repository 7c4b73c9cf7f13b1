"""Compact JSON is ASCII, and reads back the same whatever the text."""

import json

from hypothesis import given, settings
from hypothesis import strategies as st

from bridgecheck.report.compact import compact_json


@settings(max_examples=50)
@given(st.lists(st.text(st.sampled_from('a"\\\n°½橋🌉\u2028\udce9'), max_size=6), max_size=3))
def test_any_text_survives(texts):
    written = compact_json({"names": texts})
    assert written.isascii()
    assert json.loads(written) == {"names": texts}
