"""JSON without spaces, in ASCII."""

import json
from contextlib import suppress

import orjson


def compact_json(value: object) -> str:
    with suppress(orjson.JSONEncodeError):  # it is far the faster, but cannot escape to ASCII
        if (text := orjson.dumps(value, option=orjson.OPT_SERIALIZE_NUMPY)).isascii():
            return text.decode()
    return json.dumps(value, allow_nan=False, separators=(",", ":"))
