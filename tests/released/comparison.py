"""Whether today's answer or shape keeps a released one. Each function lists what is broken, by path."""

from .surfaces import BOUNDS

# Sentences for people may be reworded, and their lists may grow or shrink. They must still be there.
SENTENCES = {"against_even_split", "commitment", "detail", "guarantee", "reason", "text", "title", "verdict", "why_not"}
LISTS_OF_SENTENCES = {"lines", "notes", "warnings"}


def changes(old, new, path=""):
    """Every released value must be there still, and equal. Fields may be added, and so may price rules."""
    key = path.rpartition(".")[2]
    if type(old) is not type(new):
        return [f"{path}: {old!r} became {new!r}"]
    if isinstance(old, dict):
        lost = [f"{path}.{name} is gone" for name in old if name not in new]
        return lost + [one for name in old if name in new for one in changes(old[name], new[name], f"{path}.{name}")]
    if key in SENTENCES:
        return [f"{path} is empty"] if old and not new else []
    if key in LISTS_OF_SENTENCES or path.startswith(".notes."):
        return []
    if isinstance(old, list) and (len(old) == len(new) or (key == "rules" and len(old) < len(new))):
        return [one for index, item in enumerate(old) for one in changes(item, new[index], f"{path}.{index}")]
    return [] if old == new else [f"{path}: {old!r} became {new!r}"]


class Shapes:
    """Compares shapes by structure, so that their names in the OpenAPI document are free to change.

    A request may take more than it did, and need no more. An answer may gain fields and alternatives.
    """

    def __init__(self, released, today):
        self.released, self.today = released, today

    def breaks(self, old, new, path, *, request):
        offered = self._alternatives(new, self.today)
        found = []
        for one in self._alternatives(old, self.released):
            same_type = [other for other in offered if other.get("type") in (one.get("type"), None)]
            if one.get("type") == "integer" and request:
                same_type += [other for other in offered if other.get("type") == "number"]
            attempts = [list(self._within_type(one, other, path, request)) for other in same_type]
            found += min(attempts, key=len, default=[f"{path} is no longer {one.get('type')}"])
        return found

    def _alternatives(self, shape, names):
        if isinstance(shape, str):
            return self._alternatives(names[shape], names)
        if isinstance(shape, list):
            return [one for part in shape for one in self._alternatives(part, names)]
        return [] if shape is None else [shape]

    def _within_type(self, old, new, path, request):
        if "enum" in new and (request or "enum" in old) and not set(old.get("enum", [None])) <= set(new["enum"]):
            yield f"{path} has lost a value"
        was, now = set(old.get("required", [])), set(new.get("required", []))
        if request:
            yield from (f"{path}.{name} has become required" for name in now - was)
            for bound, sign in BOUNDS.items():
                if bound in new and (bound not in old or sign * new[bound] < sign * old[bound]):
                    yield f"{path} has a tighter {bound}"
        else:
            yield from (f"{path}.{name} may be missing" for name in was - now)
        for name, field in old.get("fields", {}).items():
            if name in new.get("fields", {}):
                yield from self.breaks(field, new["fields"][name], f"{path}.{name}", request=request)
            else:
                yield f"{path}.{name} is gone"
        if "each" in old:
            yield from self.breaks(old["each"], new.get("each", {}), f"{path}[]", request=request)
