"""What a file of tables says of itself: its format, pattern and options."""

from solver._base.errors import InputError
from solver._dp.method import FORMS, GENERAL
from solver._formats import Field, decode, parse_fields, require_version, show
from solver._minors.patterns import Pattern, pattern_named
from solver._tables_files.writing import FORMAT, VERSION

OPENING = "The tables cannot be read"


def parse_tables(data: bytes) -> Field:
    top = parse_fields(decode(data), OPENING)
    if top.get("format").value != FORMAT:
        raise top.get("format").error(f"must be “{FORMAT}”")
    require_version(top, VERSION)
    return top


def stated_pattern(top: Field) -> Pattern | None:
    if not (field := top.get("pattern")).given:
        return None
    name = field.typed(str)
    try:
        return pattern_named(name)
    except InputError:
        raise field.error(f"is {show(name)}, which is not the name of a pattern") from None


def stated_weight(top: Field) -> str | None:
    return top.get("weight").typed(str) if top.get("weight").given else None


def stated_options(top: Field, form: str, reduce: bool) -> tuple[str, bool]:
    if (field := top.get("form")).value == "rules":  # the export of a user's rules
        return form, reduce
    if field.given and (form := field.typed(str)) not in (*FORMS, GENERAL):
        raise field.error("must be paper, compact, pruned or general")
    return form, top.get("reduce").typed(bool) if top.get("reduce").given else reduce
