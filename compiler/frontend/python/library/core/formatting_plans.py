# A program fills in few templates, and each of them often. So a simple one is read once, into a plan: its literal
# parts, with a gap between each two, and what goes in each gap. Any other template has None for a plan.
from typing import Any, Callable, cast

from .calling import keywords_to_dict
from .formatting import format_value
from .formatting_fields import fill_template, read_template_field, refuse_field_number, template_field_number
from .formatting_fields import without_doubled_braces
from .formatting_percent import percent_field, percent_format, read_percent_options
from .formatting_specs import one_of_at
from .primitives import is_instance, is_int, is_text, is_tuple, list_append, table_clear, table_find, table_value
from .primitives import text_of
from .routines import text_find, text_is
from .text_arguments import IS_DECIMAL, TEXT_END
from .text_methods import concatenated

Plan = tuple[list[str], list[Any]]

PERCENT_PLANS = cast(dict[str, Any], {})
BRACE_PLANS = cast(dict[str, Any], {})
MOST_PLANS = 200
LONGEST_PLANNED = 200


def new_plan(plans: dict[str, Any], template: str, read: Callable[[str], Plan | None]) -> Plan | None:
    if len(template) > LONGEST_PLANNED:
        return None
    try:
        plan = read(template)
    except (TypeError, ValueError):  # The general way raises it at the right moment.
        plan = None
    if len(plans) == MOST_PLANS:
        table_clear(plans)
    plans[template] = plan
    return plan


def read_percent_plan(template: str) -> Plan | None:
    """Each field is its text, the place of its code, its flags, its width and its precision."""
    parts = [""]
    fields: list[Any] = []
    at = 0
    while (percent := text_find(template, "%", at, TEXT_END)) >= 0:
        parts[-1] += template[at:percent]
        if one_of_at("%", template, percent + 1):
            parts[-1] += "%"
            at = percent + 2
            continue
        flags, width, precision, at, _ = read_percent_options(template, percent + 1, (), 0)
        if at == len(template) or template[at] == "(":
            return None
        list_append(fields, (template[percent : at + 1], at, flags, width, precision))
        parts += ["", ""]
        at += 1
    parts[-1] += template[at:]
    return parts, fields


def with_percent_values(template: str, operand: Any) -> str:
    entry = table_find(PERCENT_PLANS, template)
    plan = table_value(PERCENT_PLANS, entry) if entry >= 0 else new_plan(PERCENT_PLANS, template, read_percent_plan)
    values = operand if is_tuple(operand) else (operand,)
    if plan is None or is_instance(operand) or len(values) != len(plan[1]):
        return percent_format(template, operand)
    parts = plan[0][:]
    gap = 1
    for value, field in zip(values, plan[1]):
        if field[0] == "%s" or (field[0] == "%d" and is_int(value)):
            parts[gap] = text_of(value)
        else:
            parts[gap] = percent_field(value, template, field[1], field[2], field[3], field[4])
        gap += 2
    return concatenated(parts)


def read_brace_plan(template: str) -> Plan | None:
    """Each field is the number of its argument, and its specification."""
    parts: list[str] = []
    fields: list[Any] = []
    numbering = [0]
    at = 0
    while (opening := text_find(template, "{", at, TEXT_END)) >= 0:
        parts += [without_doubled_braces(template[at:opening]), ""]
        name, conversion, spec, at = read_template_field(template, opening + 1)
        if conversion or "{" in spec or (name and not text_is(name, IS_DECIMAL)):
            return None
        list_append(fields, (template_field_number(name, numbering), spec))
    list_append(parts, without_doubled_braces(template[at:]))
    return parts, fields


def with_brace_values(template: str, args: tuple[object, ...], flat: Any) -> str:
    entry = table_find(BRACE_PLANS, template)
    plan = table_value(BRACE_PLANS, entry) if entry >= 0 else new_plan(BRACE_PLANS, template, read_brace_plan)
    if plan is None:
        return fill_template(template, args, keywords_to_dict(flat), [0], 0)
    parts = plan[0][:]
    gap = 1
    for number, spec in plan[1]:
        if number >= len(args):
            refuse_field_number(number)
        value = args[number]
        parts[gap] = text_of(value) if spec == "" and (is_text(value) or is_int(value)) else format_value(value, spec)
        gap += 2
    return concatenated(parts)
