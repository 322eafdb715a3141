#!/usr/bin/env python3
"""Usage: check_arenas.py SOURCE LIBRARY

Nothing may keep memory of another context's allocator. Every call is made with each of its handles
in turn, the context included, coming from an arena and the others from the heap. All that came from
the arena is then freed, which must empty it, and its pages are closed. What is left must still
work."""

import ctypes
import faulthandler
import mmap
import sys
from ctypes import CFUNCTYPE, byref, c_double, c_int, c_size_t, c_uint16, c_uint64, c_void_p
from pathlib import Path
from typing import Any, Optional

sys.dont_write_bytecode = True
from headers import Function, declared  # noqa: E402

CARDS = 4
MODELS = ["weighted", "signs", "shelves", "inverse"]
LOG = b"".join(b"%d %d 3 4\n" % pair for pair in [(1, 2), (2, 1)] * 20)
STATE = ctypes.create_string_buffer(1 << 20)  # a monitor's, which is saved before it is restored
ACCEPT = CFUNCTYPE(c_int)(lambda: 0)

# Sound arguments by their names. Other numbers are 1, and other arrays count up from 1.
ARGUMENTS: dict[str, Any] = {
    "cards": CARDS,
    "dealt": CARDS,
    "parameter": 0,
    "pass": 0,
    "u_denominator": 2,
    "top_denominator": 3,
    "text": b"++-+",
    "name": b"utf-8",
    "shelf_log_begin role": 0,
    "shelf_log_feed bytes": LOG,
    "shelf_log_feed size": len(LOG),
    "shelf_log_set_skip_columns columns": 0,
    "shelf_audit_set_alpha alpha": 0.01,
    "shelf_audit_decks_needed alpha": 0.01,
    "shelf_log_set_format name": b"rows",
    "shelf_monitor_save state": STATE,
    "shelf_monitor_save room": len(STATE),
    "shelf_monitor_restore state": STATE,
    "shelf_least_passes limit": 0.9,
    "shelf_top_chance_tolerance_in_view limit": 2.0,
    "shelf_ctx_set_kernel kernel": 0,
    "shelf_ctx_set_arithmetic arithmetic": 0,
    "shelf_ctx_set_memory_limit bytes": 1 << 30,
    "shelf_ctx_set_work_limit work": 1 << 40,
}

# The call that makes each kind of handle, where the first in the headers will not do.
MAKERS = {
    "shelf_number *": "shelf_distance",
    "shelf_table *": "shelf_count_by_valleys",
    "shelf_law *": "shelf_law_new",
    "shelf_tally *": "shelf_simulate",
    "shelf_view *": "shelf_view_new",
    "shelf_audit_add_deal shelf_audit *": "shelf_audit_new_in_view",
    "shelf_log_set_file_name shelf_log *": "shelf_log_new_audit",
    "shelf_log_report shelf_log *": "shelf_log_new_audit",
}

# What must be done to a call's first handle before it, with any special arguments by their places.
PREPARATIONS = {
    "shelf_audit_report": {"shelf_audit_add": {}},
    "shelf_log_feed": {"shelf_log_begin": {}},
    "shelf_log_end": {"shelf_log_begin": {}, "shelf_log_feed": {}},
    "shelf_log_report": {"shelf_log_begin": {}, "shelf_log_feed": {}, "shelf_log_end": {}},
    "shelf_log_start_view": {"shelf_log_begin": {2: 1},
                             "shelf_log_feed": {2: b"1 2 3 4\n", 3: c_size_t(8)},
                             "shelf_log_end": {}},
}

ENUM_POINTERS = {"shelf_accuracy *", "shelf_strategy *"}

Handle = tuple[str, c_void_p]  # its type, and itself


class Arena:
    SIZE = 1 << 28

    def __init__(self) -> None:
        self.pages = mmap.mmap(-1, self.SIZE, flags=mmap.MAP_PRIVATE)
        self.start = ctypes.addressof(ctypes.c_char.from_buffer(self.pages))
        self.used = 0
        self.blocks = 0
        self.allocate = CFUNCTYPE(c_void_p, c_void_p, c_size_t)(self.take)
        self.release = CFUNCTYPE(None)(self.give_back)

    def take(self, _state: int, size: int) -> int:
        block = self.start + self.used
        self.used += (size + 15) // 16 * 16
        self.blocks += 1
        return block if self.used <= self.SIZE else 0

    def give_back(self) -> None:
        self.blocks -= 1

    def close(self) -> None:
        assert ctypes.CDLL(None).mprotect(c_void_p(self.start), c_size_t(self.SIZE), 0) == 0


class Owner:
    """A context, and the handles that were made with it."""

    def __init__(self, lib: ctypes.CDLL, functions: dict[str, Function], model: str,
                 arena: Optional[Arena] = None) -> None:
        self.lib = lib
        self.functions = functions
        self.model = model
        self.ctx = c_void_p()
        if arena is None:
            lib.shelf_ctx_new(byref(self.ctx))
        else:
            lib.shelf_ctx_new_with_allocator(byref(self.ctx), arena.allocate, arena.release, None)
        self.handles: list[Handle] = [("shelf_ctx *", self.ctx)]

    def free(self) -> None:
        for kind, handle in self.handles:
            name = "shelf_string" if kind == "char *" else kind.removesuffix(" *")
            getattr(self.lib, name + "_free")(handle)

    def make_with(self, name: str, given: dict[int, Any]) -> Optional[c_void_p]:
        status, made = self.call(self.functions[name], given)
        return made[0][1] if status == 0 else None

    def make(self, kind: str) -> Optional[c_void_p]:
        if kind == "shelf_ctx *":
            return self.ctx
        if kind == "shelf_model *":
            return self.make_model()
        makers = (name for name, function in self.functions.items()
                  if any(each == kind + "*" for each, _ in function.parameters))
        return self.make_with(MAKERS.get(kind) or next(makers), {})

    def make_model(self) -> Optional[c_void_p]:
        """Weights, and signs with no pattern, are tables that a careless copy would share."""
        if self.model == "weighted":
            return self.make_with("shelf_model_new_biased", {2: 2, 6: c_size_t(2), 7: 0})
        if self.model == "signs":
            return self.make_with("shelf_model_new_signs", {})
        shelves = self.make_with("shelf_model_new_shelves", {2: 2})
        if self.model == "inverse":
            return self.make_with("shelf_model_inverse", {2: shelves})
        return shelves

    def make_for(self, function: Function, index: int) -> Optional[c_void_p]:
        kind = function.parameters[index][0]
        maker = MAKERS.get(f"{function.name} {kind}")
        handle = self.make_with(maker, {}) if maker else self.make(kind)
        if kind != "shelf_ctx *":
            for name, special in PREPARATIONS.get(function.name, {}).items():
                self.call(self.functions[name], {1: handle, **special})
        if function.name == "shelf_monitor_restore" and kind == "shelf_monitor *" and handle:
            self.call(self.functions["shelf_monitor_save"], {3: handle})
            ARGUMENTS["shelf_monitor_restore size"] = self.lib.shelf_monitor_state_size(handle)
        return handle

    def call(self, function: Function, given: dict[int, Any]) -> tuple[int, list[Handle]]:
        """Makes up the arguments that are not given. Returns the status and the new handles."""
        arguments: list[Any] = []
        made: list[Handle] = []
        for index, (kind, name) in enumerate(function.parameters):
            if index in given:
                arguments.append(given[index])
            elif kind.endswith("**"):
                made.append((kind[:-1], c_void_p()))
                arguments.append(byref(made[-1][1]))
            elif is_handle(kind):
                arguments.append(self.make_for(function, index))
            else:
                arguments.append(plain_argument(function, kind, name))
        status = getattr(self.lib, function.name)(*arguments)
        self.handles += made
        return status if function.returns == "shelf_status" else 0, made


def is_handle(kind: str) -> bool:
    return kind.startswith("shelf_") and kind.endswith(" *") and kind not in ENUM_POINTERS


def plain_argument(function: Function, kind: str, name: str) -> Any:
    value = ARGUMENTS.get(f"{function.name} {name}", ARGUMENTS.get(name))
    if kind.endswith("_fn"):
        return ACCEPT
    if isinstance(value, (bytes, ctypes.Array)):
        return value
    if kind.endswith("*"):
        element = {"uint16_t *": c_uint16, "uint64_t *": c_uint64}.get(kind, ctypes.c_uint32)
        return (element * 256)(*range(1, 257))
    if kind == "double":
        return c_double(0.25 if value is None else value)
    return c_uint64(1 if value is None else value)


def use_in_every_call(heap: Owner, kind: str, handle: c_void_p) -> None:
    for function in heap.functions.values():
        kinds = [each for each, _ in function.parameters]
        if kind in kinds:
            heap.call(function, {kinds.index(kind): handle})


def try_call(heap: Owner, function: Function, from_arena: int) -> tuple[int, int]:
    """Returns the call's status, and how many of the arena's blocks were kept."""
    arena = Arena()
    brief = Owner(heap.lib, heap.functions, heap.model, arena)
    lasting = {index: heap.make_for(function, index)
               for index, (kind, _) in enumerate(function.parameters)
               if is_handle(kind) and index != from_arena}
    caller = brief if from_arena == 0 else heap
    status, made = caller.call(
        function, {**lasting, from_arena: brief.make_for(function, from_arena)})
    brief.free()
    kept = arena.blocks
    if kept == 0:
        arena.close()
        survivors = [(function.parameters[index][0], handle) for index, handle in lasting.items()
                     if index in function.changed and index > 0]
        for kind, handle in survivors + (made if caller is heap else []):
            if handle and kind != "char *":
                use_in_every_call(heap, kind, handle)
        heap.call(function, lasting)  # which finds what the first call left in the caches
    heap.free()
    return status, kept


def faults_of(lib: ctypes.CDLL, functions: dict[str, Function], function: Function) -> set[str]:
    kinds = [kind for kind, _ in function.parameters]
    handles = [index for index, kind in enumerate(kinds) if is_handle(kind)]
    if len(handles) < 2 or kinds[0] != "shelf_ctx *":
        return set()
    faults = set()
    statuses = set()
    for model in MODELS:
        for index in handles:
            name = function.parameters[index][1]
            print(f"{function.name}: {name}, with a {model} model", flush=True)
            status, kept = try_call(Owner(lib, functions, model), function, index)
            statuses.add(status)
            if kept != 0:
                faults.add(f"{function.name} keeps memory from the arena of its {name}")
    if 0 not in statuses and lib.shelf_has_exact() & 1:
        faults.add(f"{function.name} never succeeds, so it needs ARGUMENTS: {statuses}")
    return faults


def main(root: Path, library: str) -> int:
    faulthandler.enable()
    lib = ctypes.CDLL(library)
    # A GMP fraction is the caller's own, and a _free would end a handle early.
    functions = {function.name: function for function in declared(root)
                 if not function.name.endswith(("_free", "_to_mpq"))}
    faults = [fault for each in functions.values() for fault in faults_of(lib, functions, each)]
    print("\n".join(sorted(faults)), file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]), sys.argv[2]))
