#!/usr/bin/env python3
"""Calls every function with each of its pointers NULL in turn, and the other arguments sound. It
must not crash, and unless the pointer is optional it must say that the argument is bad."""

import ctypes
import sys
from ctypes import byref, c_double, c_uint64, c_void_p
from pathlib import Path
from typing import Any

sys.dont_write_bytecode = True
from headers import Function, declared  # noqa: E402

BAD_ARGUMENT = 1
OPTIONAL = {
    "shelf_ctx_set_progress": ["progress"],
    "shelf_least_passes": ["accuracy"],
    "shelf_least_passes_in_view": ["accuracy"],
    "shelf_least_shelves_in_view": ["accuracy"],
    "shelf_log_set_skip_bad": ["on_bad_deck"],
    "shelf_best_guesses": ["strategy"],
    "shelf_moments": ["variance"],
    "shelf_log_new_audit": ["design"],
    "shelf_log_set_on_deal": ["on_deal"],
    "shelf_monitor_add_deal": ["start"],
    "shelf_monitor_new": ["design"],
    "shelf_monitor_new_in_view": ["design"],
    "shelf_monitor_saved_view": ["alpha"],
    "shelf_moves_draw": ["unloading"],
    "shelf_deck_from_moves": ["unloading"],
    "shelf_perm_cycles": ["members"],
    "shelf_self_test": ["rng"],
    "shelf_audit_set_design": ["design"],
    "shelf_audit_add_from": ["start"],
}
CALLBACK = ctypes.CFUNCTYPE(ctypes.c_int)(lambda: 0)


def one() -> Any:
    """An array whose first entry is 1 at any width: a deck, a shape, a label or a place to write."""
    return (c_uint64 * 64)(1)


def make_handles(lib: ctypes.CDLL) -> dict[str, c_void_p]:
    made: dict[str, c_void_p] = {"ctx": c_void_p()}
    assert lib.shelf_ctx_new(byref(made["ctx"])) == 0

    def make(kind: str, function: str, *arguments: Any) -> c_void_p:
        made[kind] = c_void_p()
        assert getattr(lib, function)(made["ctx"], byref(made[kind]), *arguments) == 0, function
        return made[kind]

    model = make("model", "shelf_model_new_shelves", 1)
    rng = make("rng", "shelf_rng_new")
    statistic = make("statistic", "shelf_statistic_new", 0, 0)
    sampler = make("sampler", "shelf_sampler_new", model, 1, rng)
    make("view", "shelf_view_new", 3)
    make("monitor", "shelf_monitor_new", 3, None, c_double(0.25))
    make("signs", "shelf_signs_parse", b"+-")
    make("perm", "shelf_perm_new", one(), 1)
    make("signed", "shelf_signed_new", one(), 1)
    make("tableau", "shelf_tableau_new", one(), one(), 1)
    make("number", "shelf_model_labels", model)
    make("table", "shelf_count_by_valleys", 3)
    make("law", "shelf_law_new", model, 3, statistic)
    make("predictor", "shelf_predictor_new", model, 3)
    make("tally", "shelf_simulate", sampler, statistic, c_uint64(1))
    make("log", "shelf_log_new", CALLBACK, None)
    audit = make("audit", "shelf_audit_new", 2)
    assert lib.shelf_audit_add(made["ctx"], audit, (ctypes.c_uint16 * 2)(1, 2), c_uint64(1)) == 0
    make("report", "shelf_audit_report", audit)
    make("audit", "shelf_audit_new", 2)
    return {f"shelf_{kind} *": handle for kind, handle in made.items()}


def is_pointer(kind: str) -> bool:
    return kind.endswith(("*", "_fn", "_ptr"))


def sound(kind: str, handles: dict[str, c_void_p]) -> Any:
    if kind in handles:
        return handles[kind]
    if kind.endswith("_fn"):
        return CALLBACK
    if is_pointer(kind):
        return b"+" if kind == "char *" else one()
    return c_double(0.25) if kind == "double" else c_uint64(1)


def faults_of(function: Function, lib: ctypes.CDLL) -> list[str]:
    faults = []
    for missing, (kind, name) in enumerate(function.parameters):
        if is_pointer(kind) and name != "state":
            print(f"{function.name}: {name}", flush=True)
            handles = make_handles(lib)
            arguments = [sound(kind, handles) for kind, _ in function.parameters]
            arguments[missing] = None
            status = getattr(lib, function.name)(*arguments)
            required = function.returns == "shelf_status" and name not in OPTIONAL.get(function.name, [])
            if required and status != BAD_ARGUMENT:
                faults.append(f"{function.name} gives {status} when {name} is NULL")
    return faults


def main(root: Path, library: str) -> int:
    lib = ctypes.CDLL(library)
    faults = [fault for function in declared(root) for fault in faults_of(function, lib)]
    print("\n".join(faults))
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]), sys.argv[2]))
