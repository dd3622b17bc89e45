"""A user's class as the native suite calls it."""

import inspect
import json
import os
import traceback
from collections.abc import Callable, Mapping
from typing import Any, TypeAlias

from ._caller import Caller
from ._native import Error, Unsupported
from ._operations import Chain
from ._schema import OPERATIONS, Message, Operation, unpack_request

Factory: TypeAlias = Callable[[], object]
"""A class, or any function that makes a new instance."""

# Every case of a report may repeat an exception's words.
MOST_CHARACTERS = 2000
PACKAGE = os.path.dirname(__file__)


def describe(error: BaseException) -> str:
    """The exception, and the last places in the user's code that it passed."""
    frames = traceback.extract_tb(error.__traceback__)
    places = [
        f"\n{frame.filename}:{frame.lineno} in {frame.name}: {frame.line}"
        for frame in frames
        if os.path.dirname(frame.filename) != PACKAGE
    ]
    words = "".join(traceback.format_exception_only(error)).strip()[:MOST_CHARACTERS]
    return _printable(words + "".join(places[-3:]))


def _printable(text: str) -> str:
    return text.encode(errors="replace").decode()


def _is_own(instance: object, name: str) -> bool:
    """What a subclass inherits from `Chain` is not the user's code, so it is not tested."""
    method = getattr(instance, name, None)
    is_inherited = getattr(method, "__func__", None) is getattr(Chain, name)
    is_subclass = isinstance(instance, Caller) and type(instance) is not Chain
    return callable(method) and not (is_subclass and is_inherited)


def _parameters(method: Callable[..., object], operation: Operation) -> list[str]:
    """The fields of the request that `method` takes."""
    fields = list(operation.request.fields)
    try:
        parameters = list(inspect.signature(method).parameters.values())
    except ValueError:
        return fields
    for one in parameters:
        is_named = one.name in fields and one.kind is not one.POSITIONAL_ONLY
        if (
            not is_named
            and one.default is one.empty
            and one.kind is not one.VAR_KEYWORD
        ):
            raise Error(
                f"{operation.name} has the parameter `{one}`, but it is called with "
                f"keywords, which are any of {', '.join(fields)}"
            )
    if any(one.kind is one.VAR_KEYWORD for one in parameters):
        return fields
    return [one.name for one in parameters if one.name in fields]


class Adapter:
    """One instance of the user's class."""

    def __init__(self, factory: Factory) -> None:
        is_instance = not isinstance(factory, type) and any(
            hasattr(factory, one) for one in OPERATIONS
        )
        if is_instance or not callable(factory):
            raise Error(
                "the suite makes its own instances: pass the class, or a function that makes "
                f"one, not an instance of {type(factory).__name__}"
            )
        self.instance = factory()
        self.parameters = {
            name: _parameters(getattr(self.instance, name), operation)
            for name, operation in OPERATIONS.items()
            if _is_own(self.instance, name)
        }
        self.case = ""
        self.announced_case = ""

    def capabilities(self) -> dict[str, Any]:
        name = type(self.instance).__name__
        declared = getattr(self.instance, "capabilities", {})
        declared = declared() if callable(declared) else declared
        if not isinstance(declared, Mapping):
            raise Error(
                f"{name}.capabilities must be a dict, not {type(declared).__name__}"
            )
        if not self.parameters:
            raise Error(
                f"{name} has a method for none of the operations: {', '.join(OPERATIONS)}"
            )
        for operation in declared.get("operations") or ():
            if operation not in self.parameters:
                raise Error(
                    f"{name} declares the operation {operation!r}, but has no method for it"
                )
        operations = declared.get("operations") or list(self.parameters)
        return {"name": name, **declared, "operations": operations}

    def declaration(self) -> str:
        capabilities = self.capabilities()
        try:
            return json.dumps(capabilities, default=_plain, allow_nan=False)
        except (TypeError, ValueError) as cause:
            raise Error(f"capabilities: {cause}") from None

    def answer(self, request: Message) -> tuple[str, Message]:
        """How the request ended, with the answer or the reason.

        What is no `Exception`, such as Ctrl-C, passes through and ends the run.
        """
        operation, fields = unpack_request(request)
        arguments = {
            name: fields[name] for name in self.parameters.get(operation.name, ())
        }
        if operation.name not in self.parameters:
            return "unsupported", (f"`{operation.name}` is not offered", [])
        try:
            if self.case != self.announced_case and hasattr(
                self.instance, "begin_case"
            ):
                self.announced_case = self.case
                self.instance.begin_case(self.case)
            result = getattr(self.instance, operation.name)(**arguments)
        except (Unsupported, NotImplementedError) as refusal:
            reason = _printable(str(refusal)[:MOST_CHARACTERS])
            return "unsupported", (reason or f"`{operation.name}` declined it", [])
        except Exception as error:  # noqa: BLE001
            return "error", (f"it returned an error: {describe(error)}", [])
        try:
            return "answer", operation.pack_answer(result)
        except Exception as error:  # noqa: BLE001
            return "error", (_printable(f"its answer is malformed: {error}"), [])


def _plain(value: Any) -> Any:
    """NumPy's numbers and arrays as Python's."""
    if not hasattr(value, "tolist"):
        raise TypeError(f"{value!r} is not a number, text, a list or a dict")
    return value.tolist()
