"""JSON without spaces, in ASCII."""

import codecs
import json

import orjson


def _escaped(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return json.dumps(error.object[error.start : error.end])[1:-1], error.end


codecs.register_error(__name__, _escaped)


def compact_json(value: object) -> str:
    try:
        text = orjson.dumps(value, option=orjson.OPT_SERIALIZE_NUMPY).decode()
    except orjson.JSONEncodeError:  # it is far the faster, but refuses half a surrogate pair
        return json.dumps(value, allow_nan=False, separators=(",", ":"))
    return text if text.isascii() else text.encode("ascii", __name__).decode()
