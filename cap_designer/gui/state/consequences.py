"""What an edit in a table does beyond its own cells."""

from cap_designer.files.tables.names import folded
from cap_designer.model.base.errors import InputError
from cap_designer.model.problem.problem import Problem

MOST_NAMED = 3


def require_distinct_names(before: Problem, after: Problem) -> None:
    """An import takes 'saw' for 'Saw'. A project that already has both keeps them."""
    old, names = set(before.flows.names), after.flows.names
    new = [name for name in names if name not in old]
    taken = {folded(name): name for name in names if name in old} if new else {}
    for name in new:
        if (other := taken.setdefault(folded(name), name)) != name:
            raise InputError(
                f"'{name}' is too like '{other}': names must differ in more than capitals or spaces"
            )


def deletion_remark(before: Problem, after: Problem) -> str:
    """What went along with deleted facilities or gates. Empty if there were none."""
    if len(after.flows.names) >= len(before.flows.names):
        return ""
    left = set(after.flows.names)
    gone = [name for name in before.flows.names if name not in left]
    who = ", ".join(f"'{name}'" for name in gone[:MOST_NAMED])
    if len(gone) > MOST_NAMED:
        who += f" and {len(gone) - MOST_NAMED} more"
    counts = {
        "flow": len(before.flows) - len(after.flows),
        "rule": len({rule for name in gone for rule in before.rules_naming(name)}),
    }
    lost = [f"{count} {noun}{'s' * (count > 1)}" for noun, count in counts.items() if count > 0]
    along = f", and with {'them' if gone[1:] else 'it'} {' and '.join(lost)}" if lost else ""
    return f"Deleted {who}{along}. Undo brings everything back."
