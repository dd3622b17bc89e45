"""The operations, as the native module describes them."""

import json
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from . import _arrays, _kinds, _native, _records

Message = tuple[str, list[bytes]]

# No size in either standard comes near this, and nothing below it can exhaust the memory.
LARGEST_SIZE = 2**31 - 1
LARGEST = {"uint8": 2**8 - 1, "uint16": 2**16 - 1, "uint32": 2**32 - 1}


@dataclass
class Operation:
    name: str
    description: str
    clause: str
    request: _kinds.Record
    key: str
    """The name of the answer in a message."""
    answer: _kinds.Kind

    def pack_request(self, arguments: dict[str, Any]) -> Message:
        floats: list[bytes] = []
        fields = self.request.pack(arguments, "", floats)
        return json.dumps({"op": self.name, **fields}), floats

    def pack_answer(self, answer: object) -> Message:
        floats: list[bytes] = []
        return json.dumps(
            {self.key: self.answer.pack(answer, "the result", floats)}
        ), floats

    def unpack_answer(self, message: Message) -> Any:
        return self.answer.unpack(json.loads(message[0])[self.key], iter(message[1]))


def unpack_request(message: Message) -> tuple[Operation, dict[str, Any]]:
    fields = json.loads(message[0])
    operation = OPERATIONS[fields["op"]]
    return operation, operation.request.unpack(fields, iter(message[1]))


def _kind(
    schema: dict[str, Any], definitions: dict[str, Any], name: str = ""
) -> _kinds.Kind:
    if "$ref" in schema:
        name = schema["$ref"].rpartition("/")[2]
        if name == "BitString":
            return _kinds.BitArray()
        if name == "Llrs":
            return _kinds.FloatArray(_arrays.to_llrs, np.float32)
        return _kind(definitions[name], definitions, name)
    match schema:
        case {"anyOf": [item, {"type": "null"}]}:
            return _kinds.Maybe(_kind(item, definitions))
        case {"type": [item, "null"]}:
            return _kinds.Maybe(_kind({**schema, "type": item}, definitions))
        case {"oneOf": choices}:
            return _kinds.Text(tuple(choice["const"] for choice in choices))
        case {"type": "string"}:
            return _kinds.Text()
        case {"type": "boolean"}:
            return _kinds.Flag()
        case {"type": "integer", "format": width}:
            return _kinds.Whole(LARGEST.get(width, LARGEST_SIZE))
        case {"type": "number"}:
            return _kinds.Real()
        case {"type": "array", "items": {"maxItems": 2}}:
            return _kinds.FloatArray(_arrays.to_symbols, np.complex64)
        case {"type": "array", "items": item}:
            return _kinds.Several(_kind(item, definitions))
        case {"type": "object", "properties": properties}:
            fields = {
                key: _kinds.Field(
                    _kind(field, definitions),
                    key in schema.get("required", ()),
                    field.get("description", ""),
                )
                for key, field in properties.items()
            }
            make = getattr(_records, name, dict)
            return _kinds.Record(name, schema.get("description", ""), fields, make)
    raise NotImplementedError(f"no kind of value has the schema {schema}")


def _operations() -> dict[str, Operation]:
    schema = json.loads(_native.schema())
    definitions = schema["definitions"]
    requests = {
        one["properties"]["op"]["const"]: one
        for one in definitions["Question"]["oneOf"]
    }
    answers = {
        key: answer
        for one in definitions["Answer"]["anyOf"]
        for key, answer in one["properties"].items()
    }

    def operation(name: str, clause: str, key: str) -> Operation:
        request = _kind(requests[name], definitions)
        assert isinstance(request, _kinds.Record)
        answer = _kind(answers[key], definitions)
        description = requests[name]["description"]
        return Operation(
            name, description, clause, replace(request, make=dict), key, answer
        )

    return {
        one["name"]: operation(one["name"], one["clause"], one["response"])
        for one in schema["operations"]
    }


OPERATIONS = _operations()
