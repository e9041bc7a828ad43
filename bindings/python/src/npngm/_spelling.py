"""Writes the option names that all front ends share as arguments of this package."""
import json
import re

_SWITCHES = {"compositional", "robust", "log"}
_NAME_LISTS = {"covariates", "exclude", "columns", "composition"}
_NAMES = {"time", "subject", "by", "day", "weights"}
_METHODS = {"nodes", "effects", "loadings", "row_scores", "temporal", "between", "differences"}
_NUMBER = re.compile(r"-?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?")


def _quote(word: str) -> str:
    return json.dumps(word, ensure_ascii=False)


def _literal(item: str) -> str:
    if _NUMBER.fullmatch(item):
        return item
    return {"on": "True", "off": "False"}.get(item) or _quote(item)


def spell(option: str, value: str | None = None) -> str:
    """Such as hidden="auto" or covariates=["age", "sex"]. A list has commas between its items."""
    if option in _METHODS:
        return f"{option}()"
    if value is None:
        return f"{option}=True" if option in _SWITCHES else f"{option}=..."
    if option == "kind" and "=" in value:
        name, _, kind = value.rpartition("=")
        return f"kind={{{_quote(name)}: {_quote(kind)}}}"
    items = [value] if option == "decimal" else value.split("-" if option == "basis_size" else ",")
    if option in _NAME_LISTS or (option == "day" and len(items) > 1):
        return f"{option}=[{', '.join(map(_quote, items))}]"
    if option in _NAMES:
        return f"{option}={_quote(value)}"
    listed = ", ".join(map(_literal, items))
    if option == "missing":
        return f"{option}=[{listed}]"
    return f"{option}=({listed})" if len(items) > 1 else f"{option}={listed}"


def respell(text: str) -> str:
    """A text of the library, which writes an option as `lags` or `draws 0`."""
    return re.sub(r"`(\w+)(?: ([^`]*))?`",
                  lambda found: spell(found[1], found[2]) if found[2] else found[1], text)
