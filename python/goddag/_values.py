"""Between Python's numbers, dates and bytes and XPath's atomic types, by way of their text."""
from __future__ import annotations

import base64
import datetime
import decimal
import numbers
import re
from collections.abc import Callable
from typing import Any

_DURATION = re.compile(r"(-?)P(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?)?")
_INTEGER_TYPES = re.compile(r"xs:(\w*[Ii]nteger|(unsigned)?(long|int|short|byte))", re.IGNORECASE)


def as_atomic(value: Any, is_exact: bool) -> tuple[str, str] | None:
    """The name of its type and its text; None for what is no such value."""
    if isinstance(value, datetime.datetime):
        return "xs:dateTime", value.isoformat()
    if isinstance(value, datetime.date):
        return "xs:date", value.isoformat()
    if isinstance(value, datetime.time):
        return "xs:time", value.isoformat()
    if isinstance(value, datetime.timedelta):
        size = abs(value)
        sign = "" if size == value else "-"
        return "xs:dayTimeDuration", f"{sign}P{size.days}DT{size.seconds}.{size.microseconds:06}S"
    if isinstance(value, (bytes, bytearray)):
        return "xs:base64Binary", base64.b64encode(value).decode()
    if is_exact and isinstance(value, numbers.Integral):
        return "xs:integer", str(int(value))
    if is_exact and isinstance(value, decimal.Decimal) and value.is_finite():
        return "xs:decimal", format(value, "f")
    return None


def _for_isoformat(text: str) -> str:
    """Before Python 3.11, fromisoformat() takes no Z, and only three or six digits of a second."""
    fitted = re.sub(r"\.(\d+)", lambda found: f".{found[1]:0<6.6}", text)
    return fitted.replace("Z", "+00:00")


def _timedelta(text: str) -> datetime.timedelta:
    parts = _DURATION.fullmatch(text)
    if parts is None:
        raise ValueError(text)
    days, hours, minutes, seconds = (float(part or 0) for part in parts.groups()[1:])
    size = datetime.timedelta(days=days, hours=hours, minutes=minutes, seconds=seconds)
    return -size if parts[1] else size


_READERS: dict[str, Callable[[str], Any]] = {
    "xs:decimal": decimal.Decimal,
    "xs:date": lambda text: datetime.date.fromisoformat(re.sub(r"(Z|[+-]..:..)$", "", text)),
    "xs:time": lambda text: datetime.time.fromisoformat(_for_isoformat(text)),
    "xs:dateTime": lambda text: datetime.datetime.fromisoformat(_for_isoformat(text)),
    "xs:dateTimeStamp": lambda text: datetime.datetime.fromisoformat(_for_isoformat(text)),
    "xs:dayTimeDuration": _timedelta,
    "xs:hexBinary": bytes.fromhex,
    "xs:base64Binary": base64.b64decode,
}


def from_atomic(type_name: str, text: str) -> Any:
    """The text itself if Python has no such value, as for a year alone or a date before 1 AD."""
    if _INTEGER_TYPES.fullmatch(type_name):
        # int() of a str refuses more than 4,300 digits.
        return int(decimal.Decimal(text))
    try:
        return _READERS.get(type_name, str)(text)
    except (ValueError, OverflowError):
        return text
