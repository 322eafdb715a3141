"""Calls the library. Each argument is checked against the type that the headers give it."""

import ctypes
import functools
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np

from . import _arguments, _errors, _native
from ._prototypes import ENUMS, FUNCTIONS

# In a call, this stands for an output. Unlike object(), it is itself after pickling.
OUT = ...

_SCALARS: dict[str, Any] = {
    "bool": ctypes.c_bool,
    "double": ctypes.c_double,
    "size_t": ctypes.c_size_t,
    "uint8_t": ctypes.c_uint8,
    "uint16_t": ctypes.c_uint16,
    "uint32_t": ctypes.c_uint32,
    "uint64_t": ctypes.c_uint64,
    "const char *": ctypes.c_char_p,
    **dict.fromkeys(ENUMS, ctypes.c_int),
}
_WORDS = {kind: {value: word for word, value in words.items()} for kind, words in ENUMS.items()}
_CALLBACKS = _native.callbacks()
_CONTEXT = ("shelf_ctx *", "ctx")

_releasing_lock = ctypes.CDLL(_native.__file__)
_holding_lock = ctypes.PyDLL(_native.__file__)


class Handle:
    """A handle of the library, and the call that made it, whose arguments it keeps alive."""

    def __init__(self, kind: str, address: int, origin: tuple[Any, ...], owned: bool = True):
        self.kind = kind
        self.address = address
        self.origin = origin
        self.calls_python = _calls_python(origin)
        if owned:
            self._owner = _native.own(address, _address_of(f"{kind}_free"))

    def keep(self, other: "Handle | None") -> None:
        """For a handle that has been given another, and so may use its callbacks."""
        self.origin += (other,)
        self.calls_python = _calls_python(self.origin)

    def __reduce__(self) -> tuple[Any, ...]:
        # These never change and depend on no settings, so the same call makes the same handle.
        if self.kind not in ("shelf_model", "shelf_signs", "shelf_statistic"):
            raise TypeError(f"a {self.kind} cannot be pickled")
        return call, self.origin

    def __deepcopy__(self, memo: object) -> "Handle":
        return self


@dataclass(frozen=True)
class Callback:
    """Passed for a callback, it is native.c's of that type. Passed for its state, it is the
    function that native.c then calls."""

    function: Callable[..., Any]


def _calls_python(arguments: tuple[Any, ...]) -> bool:
    return any(isinstance(each, Callback) or isinstance(each, Handle) and each.calls_python
               for each in arguments)


def _base(kind: str) -> str:
    return kind.removeprefix("const ").rstrip(" *")


@functools.cache
def _takes_context(name: str) -> bool:
    return FUNCTIONS[name][1][:1] == [_CONTEXT]


@functools.cache
def _may_be_long(name: str) -> bool:
    """Other calls keep the interpreter's lock. A monitor's are short, and the lock makes each of
    them atomic, to other threads and to a fork. No other handle that changes is ever shared."""
    return _takes_context(name) and not any(
        _base(kind) == "shelf_monitor" and not kind.endswith("**")
        for kind, _ in FUNCTIONS[name][1])


@functools.cache
def _function(name: str) -> Any:
    returns, parameters = FUNCTIONS[name]
    function = (_releasing_lock if _may_be_long(name) else _holding_lock)[name]
    function.restype = None if returns == "void" else _c_type(returns)
    function.argtypes = [_c_type(kind) for kind, _ in parameters]
    return function


@functools.cache
def _address_of(name: str) -> Any:
    return ctypes.cast(_function(name), ctypes.c_void_p).value


def _c_type(kind: str) -> Any:
    is_pointer = kind.endswith(("*", "_fn")) and kind not in _SCALARS
    return ctypes.c_void_p if is_pointer else _SCALARS[kind]


def _to_c(kind: str, name: str, value: Any) -> Any:
    if kind in ENUMS:
        return _arguments.choice(name, value, ENUMS[kind])
    if kind == "double":
        return _arguments.real(name, value)
    if kind == "bool":
        return _arguments.flag(name, value)
    if kind == "const char *":
        return _arguments.text(name, value)
    if kind in _SCALARS:
        return _arguments.whole(name, value, 256**ctypes.sizeof(_SCALARS[kind]) - 1)
    if value is None:
        return None
    if kind in _CALLBACKS and isinstance(value, Callback):
        return _CALLBACKS[kind]
    if kind == "void *" and isinstance(value, Callback):
        return id(value.function)
    base = _base(kind)
    if isinstance(value, Handle) and value.kind == base:
        return value.address
    if isinstance(value, np.ndarray) and value.flags.c_contiguous:
        if value.dtype == np.dtype(_SCALARS["uint8_t" if base == "void" else base]):
            return value.ctypes.data
    raise _arguments.wrong_type(name, kind, value)


def _from_c(kind: str, value: Any, origin: tuple[Any, ...], owned: bool) -> Any:
    if kind in ENUMS:
        return _WORDS[kind][value]
    if kind == "const char *":
        return value.decode(errors="replace")
    if kind == "char *":
        text = ctypes.string_at(value).decode(errors="replace")
        _function("shelf_string_free")(value)
        return text
    if value is not None and _base(kind).startswith("shelf_"):
        return Handle(_base(kind), value, origin, owned)
    return value


@dataclass(frozen=True)
class _Settings:
    """Settings, and contexts that have them. A context serves one call at a time, and is kept
    for what it remembers. Taking one needs no lock, so a fork can leave none held."""

    values: dict[str, tuple[Any, ...]]  # the arguments of each shelf_ctx_set_ call
    idle: list[Handle] = field(default_factory=list)

    def take_context(self) -> Handle:
        with suppress(IndexError):
            return self.idle.pop()
        address = ctypes.c_void_p()
        if _function("shelf_ctx_new")(ctypes.byref(address)) != 0 or address.value is None:
            raise MemoryError
        context = Handle("shelf_ctx", address.value, ())
        for setting, values in self.values.items():
            _invoke(context, f"shelf_ctx_set_{setting}", values)
        return context


_settings = ContextVar("settings", default=_Settings({"threads": (1,), "estimation": (0.001, 0)}))


@contextmanager
def settings(*, arithmetic: Literal["auto", "exact", "rounded"] | None = None,
             threads: int | None = None, half_width: float | None = None, seed: int | None = None,
             work_limit: int | None = None, memory_limit: int | None = None) -> Iterator[None]:
    """Changes how the library computes, within a `with` block and on this thread alone.

    arithmetic    "auto" is exact where that is quick, and otherwise rounded.
    threads       for simulations and estimates. Results do not depend on it. 1 by default.
    half_width    that the 99% interval of an estimated distance aims for. 0.001 by default.
    seed          of such estimates. 0 by default.
    work_limit    in units of about a nanosecond. 10**11 by default.
    memory_limit  in bytes. 1 GiB by default.
    """
    values = dict(_settings.get().values)
    given = {"arithmetic": arithmetic, "threads": threads, "work_limit": work_limit,
             "memory_limit": memory_limit}
    values.update({name: (value,) for name, value in given.items() if value is not None})
    old_width, old_seed = values["estimation"]
    values["estimation"] = (old_width if half_width is None else half_width,
                            old_seed if seed is None else seed)
    chosen = _Settings(values)
    chosen.idle.append(chosen.take_context())  # so that a bad setting is refused here
    token = _settings.set(chosen)
    try:
        yield
    finally:
        _settings.reset(token)


def _invoke(context: Handle | None, name: str, arguments: tuple[Any, ...]) -> Any:
    returns, parameters = FUNCTIONS[name]
    passed: list[Any] = [] if context is None else [context.address]
    outputs = []
    for (kind, parameter), value in zip(parameters[len(passed):], arguments, strict=True):
        if value is OUT:
            kind = kind[:-1].rstrip()
            outputs.append((kind, _c_type(kind)()))
            passed.append(ctypes.byref(outputs[-1][1]))
        else:
            passed.append(_to_c(kind, parameter, value))
    result = _function(name)(*passed)

    origin = (name, *arguments)
    if context is None:
        return _from_c(returns, result, origin, False)
    made = [_from_c(kind, output.value, origin, True) for kind, output in outputs if result == 0]
    _native.raise_pending()
    if result != 0:
        error = _errors.BY_STATUS.get(_WORDS["shelf_status"][result], _errors.Error)
        raise error(call("shelf_ctx_error", context))
    return made[0] if len(made) == 1 else tuple(made)


def call(name: str, *arguments: Any) -> Any:
    """Calls a function of the headers, with a context if it takes one. Returns its outputs, or its
    result if that is no status. Members of enums are words, both ways."""
    if not _takes_context(name):
        return _invoke(None, name, arguments)
    chosen = _settings.get()
    context = chosen.take_context()
    try:
        # Python's callbacks must run on this thread. Only the main thread hears signals.
        threads = 1 if _calls_python(arguments) else int(chosen.values["threads"][0])
        polls = _may_be_long(name) and threading.current_thread() is threading.main_thread()
        _function("shelf_ctx_set_threads")(context.address, threads)
        _function("shelf_ctx_set_progress")(
            context.address, _CALLBACKS["shelf_progress_fn"] if polls else None, None)
        return _invoke(context, name, arguments)
    finally:
        chosen.idle.append(context)
        _native.raise_pending()  # in case a second Ctrl-C came before the first was raised


def read_array(address: int, kind: str, size: int) -> Any:
    """A copy of an array that belongs to a handle, which the caller must keep alive."""
    return np.array((_SCALARS[kind] * size).from_address(address))
