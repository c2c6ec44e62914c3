#!/usr/bin/env python3
"""Writes the table of functions.h.

    functions.py OUTPUT API HEADER... -- COMPILER [FLAG...]
"""
import re
import sys
from pathlib import Path

sys.dont_write_bytecode = True
sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "fortran"))
import c_interface  # noqa: E402
import generate  # noqa: E402

SCALARS = {"double": "real", "int32": "int", "int64": "long", "size": "long", "unsigned long": "long"}


def described(name: str, c_type: c_interface.Type) -> str:
    base = c_type.base.removeprefix("struct ").removeprefix("_generic_").strip("_").removesuffix("Mem")
    plain = re.sub("^GnV6?7_", "", name)
    return f'{{"{plain}", "{SCALARS.get(base, base)}", {c_type.pointers}}}'


def member(c_type: c_interface.Type) -> str:
    if c_type.pointers or c_type.base == "function":
        return "pointer"
    return "real" if c_type.base == "double" else "integer"


def cast(c_type: c_interface.Type, to: str) -> str:
    """A communicator may be a pointer, and is kept as an integer."""
    return f"({to})" * (c_type == c_interface.Type("MPI_Comm"))


def definitions(function: c_interface.Function) -> str:
    name, parameters = function.name, function.parameters
    values = [f"{cast(p.type, 'MPI_Comm')}a[{i}].{member(p.type)}" for i, p in enumerate(parameters)]
    call = f"{name}({', '.join(values)})"
    if function.result != c_interface.Type("void"):
        call = f"result.{member(function.result)} = {cast(function.result, 'intptr_t')}{call}"
    listed = "".join(described(p.name, p.type) + ", " for p in parameters)
    return (f"static const ApiVariable of_{name}[] = {{{listed}{{0}}}};\n"
            f"static ApiValue call_{name}(const ApiValue* a) {{ ApiValue result = {{0}}; {call}; return result; }}")


def main(arguments: list[str]) -> None:
    split = arguments.index("--")
    api = int(arguments[1])
    headers = generate.headers_of(api, arguments[2:split])
    compiler = [*arguments[split + 1:], "-x", "c", f"-DGNOMON_SUNDIALS_API={api}"]
    functions = {f.name: f for f in c_interface.read(compiler, headers, headers).functions}.values()
    lines = [f'#include "{header}"' for header in [Path(__file__).resolve().with_suffix(".h"), *headers]]
    lines += [definitions(function) for function in functions]
    lines += ["const ApiFunction kApiFunctions[] = {"]
    lines += [f"{{{described(f.name, f.result)}, of_{f.name}, {len(f.parameters)}, call_{f.name}}},"
              for f in functions]
    lines += ["};", f"const int kApiFunctionCount = {len(functions)};", ""]
    Path(arguments[0]).write_text("\n".join(lines))


if __name__ == "__main__":
    main(sys.argv[1:])
