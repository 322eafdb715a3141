# The build writes this module from the headers, with read_headers.py.

FUNCTIONS: dict[str, tuple[str, list[tuple[str, str]]]]  # the result, and each type and name
ENUMS: dict[str, dict[str, int]]
LIMITS: dict[str, int]
