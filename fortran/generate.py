"""Writes the Fortran modules for a set of public C headers, in generation 6 or 7.

    generate.py list API HEADER...                          each module, and the C library that it is for
    generate.py write API FOLDER HEADER... -- COMPILER...   MODULE.f90 and MODULE_glue.cpp for each

A function calls its C symbol directly. Only what Fortran cannot call goes through the glue: inline
and variadic functions, and those that take an MPI communicator.

Both generations are in one library, and a module's name is part of its symbols. So the code of
generation 7 is in modules whose names start with g7_, and those that programs use only pass it on.
"""
import re
import sys
from collections import defaultdict
from dataclasses import dataclass, field
from pathlib import Path

sys.dont_write_bytecode = True
import c_interface  # noqa: E402
from c_interface import Function, Type, Variable  # noqa: E402

NUMBERS = {"double": "real(c_double)", "int": "integer(c_int)", "enum": "integer(c_int)",
           "long": "integer(c_long)", "int32": "integer(c_int32_t)", "int64": "integer(c_int64_t)",
           "size": "integer(c_size_t)", "MPI_Comm": "integer(c_int)"}
# The handles that are derived types, and their modules. All other pointers are type(c_ptr).
CLASSES = {"N_Vector": "nvector", "SUNMatrix": "matrix", "SUNLinearSolver": "linearsolver",
           "SUNNonlinearSolver": "nonlinearsolver", "SUNAdaptController": "adaptcontroller",
           "SUNDomEigEstimator_": "domeigestimator"}
# The structures that are derived types too; calls take arrays of the first ones.
LISTED = ["CVadjCheckPointRec", "GnEnsembleRecord"]
RECORDS = [*LISTED, "ARKodeButcherTableMem", "MRIStepCouplingMem", "ARKodeSPRKTableMem",
           "SplittingStepCoefficientsMem", "GnStepInfo"]
# The C library or part of each header in gnomon/ that is not in every one.
LIBRARIES = {"ensemble": "ensemble", "steppers": "arkode", "toolbox": "tools", "multirate": "arkode",
             "adjoints": "arkode"}
# Those of the folders whose headers are all in one part.
PARTS = {"sunadaptcontroller": "controllers", "sunadjointcheckpointscheme": "checkpoints"}
HIDDEN = "g7_"
# The number of elements of a returned array, in the arguments {0} and {1}. It is 1 if none is listed.
EXTENTS = {r"N_VGet(Device|Host)?ArrayPointer\w*": "gnomon_elements({0})",
           r"N_VGetSubvectorArrayPointer(\w+)": r"gnomon_elements(FN_VGetSubvector\1({0}, {1}))",
           "SUNDenseMatrix_Data": "FSUNDenseMatrix_LData({0})",
           "SUNDenseMatrix_Column": "FSUNDenseMatrix_Rows({0})",
           "SUNBandMatrix_Data": "FSUNBandMatrix_LDim({0}) * FSUNBandMatrix_Columns({0})",
           "SUNBandMatrix_Column": "FSUNBandMatrix_LowerBandwidth({0}) + 1",
           "SUNSparseMatrix_(Data|IndexValues)": "FSUNSparseMatrix_NNZ({0})",
           "SUNSparseMatrix_IndexPointers": "FSUNSparseMatrix_NP({0}) + 1",
           r"(SUNDlsMat_)?[Nn]ew(Int|Index|Real)Array": "{0}"}
HELPERS = {"gnomon_elements": """
function gnomon_elements(v) result(count)
  type(N_Vector), intent(inout), target :: v
  integer(c_int64_t) :: count
  type(N_Vector_Ops), pointer :: ops
  call c_f_pointer(v%ops, ops)
  count = 1
  if (c_associated(ops%nvgetlocallength)) then
    count = FN_VGetLocalLength(v)
  else if (c_associated(ops%nvgetlength) .and. .not. c_associated(ops%nvgetcommunicator)) then
    count = FN_VGetLength(v)
  end if
end function""", "gnomon_take_text": """
subroutine gnomon_take_text(address, text, is_ours)
  type(c_ptr), intent(in) :: address
  logical, intent(in) :: is_ours
  character(kind=c_char, len=:), allocatable, intent(out) :: text
  character(kind=c_char), pointer :: letters(:)
  interface
    subroutine release(block) bind(C, name="free")
      import :: c_ptr
      type(c_ptr), value :: block
    end subroutine
  end interface
  text = ""
  if (.not. c_associated(address)) return
  call c_f_pointer(address, letters, [huge(1)])
  do while (letters(len(text) + 1) /= c_null_char)
    text = text // letters(len(text) + 1)
  end do
  if (is_ours) call release(address)
end subroutine"""}


def place_of(header: Path, api: int) -> tuple[str, str]:
    """The module that a header goes into, and the C library or part of that."""
    folder, stem = header.parent.name, header.stem
    kind = stem.removeprefix(folder + "_")
    if folder in ("cvode", "cvodes", "ida", "idas", "arkode"):
        return f"f{stem if kind.endswith('step') else folder}_mod", folder
    if folder == "gnomon":
        return f"fgnomon_{kind}_mod", LIBRARIES.get(kind, "generic")
    if folder in ("sundials", "sunmemory"):
        module = {"sundials_iterative": "sundials_linearsolver", "sundials_mpi_types": "sundials_types"}.get(stem, stem)
        module = "sundials_core" if api == 7 and folder == "sundials" else module
        return f"f{module}_mod", "cudamemory" if kind == "cuda" else "generic"
    return f"f{stem}_mod", PARTS.get(folder, folder.replace("nvector", "nvec") + kind.split("_")[0])


def headers_of(api: int, names: list[str]) -> list[Path]:
    headers = [Path(name) for name in names if not re.search("gnomon/api|_export|_deprecated|mpi_errors", name)]
    return [header for header in headers if api == 7 or not re.search(r"<gnomon/api(6_)?7\.h>", header.read_text())]


def class_of(c_type: Type) -> str | None:
    name = c_type.base.removeprefix("struct ").removeprefix("_generic_")
    return name.rstrip("_") if name in CLASSES and c_type.pointers == 1 else None


@dataclass
class Passing:
    """How an argument or a result is declared in Fortran and in the interface to C, and passed."""
    fortran: str
    c: str = "type(c_ptr), value"
    actual: str = "{}"
    shape: str = ""
    after: list[str] = field(default_factory=list)


def argument(c_type: Type) -> Passing:
    number, base = NUMBERS.get(c_type.base), c_type.base.removeprefix("struct ")
    if c_type.base == "function":
        by_value = "type(c_funptr), intent(in), value"
        return Passing("type(c_funptr), intent(inout)", "type(c_funptr)") if c_type.pointers else Passing(by_value, by_value)
    if number and c_type.pointers == 0:
        return Passing(f"{number}, intent(in)", f"{number}, value")
    if c_type.pointers == 1 and (number or base in LISTED):
        return Passing(f"{number or f'type({base})'}, intent(inout), target", actual="c_loc({})", shape="(*)")
    if c_type.base == "char" and c_type.pointers == 1:
        text, letters = "character(kind=c_char, len=*)", "character(kind=c_char), dimension(*)"
        if c_type.is_const:
            return Passing(f"{text}, intent(in)", letters, "trim({}) // c_null_char")
        return Passing(f"{text}, intent(inout)", letters,
                       after=["if (scan({0}, c_null_char) > 0) {0}(scan({0}, c_null_char):) = ''"])
    if name := class_of(c_type):
        return Passing(f"type({name}), intent(inout), target", actual="c_loc({})")
    # An array of vectors is one address, as FN_VCloneVectorArray gives it.
    if c_type.pointers == 1 or (c_type.pointers == 2 and base == "_generic_N_Vector"):
        return Passing("type(c_ptr)")
    if c_type.pointers > 1:
        return Passing("type(c_ptr), intent(inout)", "type(c_ptr)")
    raise ValueError(f"no Fortran type for {c_type}")


def result(function: Function, names: list[str]) -> Passing:
    """Its `after` statements turn the C result `raw` into `outcome`."""
    c_type, number = function.result, NUMBERS.get(function.result.base)
    if number and c_type.pointers == 0:
        return Passing(number, number, after=["outcome = raw"])
    if c_type.base == "char" and c_type.is_const:  # which stays the library's
        return Passing("character(kind=c_char, len=:), allocatable", "type(c_ptr)", after=["call gnomon_take_text(raw, outcome, .false.)"])
    if c_type.base == "char":
        return Passing("character(kind=c_char, len=:), allocatable", "type(c_ptr)", after=["call gnomon_take_text(raw, outcome, .true.)"])
    if number and c_type.pointers == 1:
        matches = [(re.fullmatch(pattern, function.name), extent) for pattern, extent in EXTENTS.items()]
        extent = next((match.expand(text) for match, text in matches if match), "1").format(*names)
        return Passing(f"{number}, pointer", "type(c_ptr)", shape="(:)",
                       after=["nullify(outcome)", f"if (c_associated(raw)) call c_f_pointer(raw, outcome, [{extent}])"])
    if (name := class_of(c_type)) or (number and c_type.pointers == 2):
        return Passing(f"type({name or 'c_ptr'}), pointer", "type(c_ptr)", after=["call c_f_pointer(raw, outcome)"])
    return Passing("type(c_ptr)", "type(c_ptr)", after=["outcome = raw"])


def is_core_communicator(parameter: Variable) -> bool:
    """The core takes one by value in generation 7, and by its address in 6."""
    return parameter.spelling == "SUNComm" or (parameter.name, parameter.spelling) == ("comm", "void*")


def needs_glue(function: Function) -> bool:
    types = [function.result, *[p.type for p in function.parameters]]
    return (function.is_inline or function.is_variadic or Type("MPI_Comm") in types
            or (function.name.endswith(("_Create", "_CreateFromEnv")) and any(map(is_core_communicator, function.parameters))))


def glue(function: Function, symbol: str) -> str:
    declared, passed = [], []
    for p in function.parameters:
        spelling, value = p.spelling, p.name
        if p.type.base == "MPI_Comm":
            spelling, value = "int", f"MPI_Comm_f2c({p.name})"
        elif p.spelling == "SUNComm":
            spelling, value = "int", f"gnomon::Communicator::from_fortran({p.name}).handle()"
        elif is_core_communicator(p):
            spelling, value = "int*", f"{p.name} ? gnomon::Communicator::from_fortran(*{p.name}).address() : nullptr"
        declared.append(f"{spelling} {p.name}")
        passed.append(value)
    if function.is_variadic:  # the last argument is a format, and is to be taken as it is
        passed.insert(-1, '"%s"')
    call, gives = f'{function.name}({", ".join(passed)})', function.result_spelling
    if function.result.base == "MPI_Comm":
        call, gives = f"MPI_Comm_c2f({call})", "int"
    return f'extern "C" {gives} {symbol}({", ".join(declared)}) {{\n  return {call};\n}}\n'


def symbol_of(function: Function, api: int) -> str:
    return f"gnomon_glue{'7' * (api == 7)}_" * needs_glue(function) + function.name


def distinct(names: list[str], suffix: str) -> list[str]:
    """Fortran ignores case: of two names that differ only in it, the one with more small letters is marked."""
    return [name + suffix * any(other.lower() == name.lower() and other < name for other in names) for name in names]


def procedure(function: Function, name: str, symbol: str) -> list[str]:
    reserved = {"raw", "outcome", "scan", "trim", "in_c"}
    names = [n + "_" * (n.lower() in reserved) for n in distinct([p.name for p in function.parameters], "1")]
    passings = [argument(p.type) for p in function.parameters]
    gives = result(function, names) if function.result != Type("void") else None
    kind, listed = "function" if gives else "subroutine", ", ".join(names)
    
    call = f"in_c({', '.join(p.actual.format(n) for p, n in zip(passings, names))})"

    lines = ["", f"{kind} {name}({listed}){' result(outcome)' if gives else ''}"]
    lines += [f"  {p.fortran} :: {n}{p.shape}" for p, n in zip(passings, names)]
    lines += [f"  {gives.fortran} :: outcome{gives.shape}", f"  {gives.c} :: raw"] if gives else []
    lines += ["  interface", f'    {kind} in_c({listed}) bind(C, name="{symbol}")', "      use, intrinsic :: iso_c_binding"]
    lines += [f"      {p.c} :: {n}" for p, n in zip(passings, names)]
    lines += [f"      {gives.c} :: in_c"] if gives else []
    lines += [f"    end {kind}", "  end interface", f"  raw = {call}" if gives else f"  call {call}"]
    lines += [f"  {line.format(n)}" for p, n in zip(passings, names) for line in p.after]
    return lines + [f"  {line}" for line in (gives.after if gives else [])] + [f"end {kind}"]


def derived_type(name: str, members: list[Variable]) -> list[str]:
    def declared(c_type: Type) -> str:
        if c_type.base == "function":
            return "type(c_funptr)"
        return "type(c_ptr)" if c_type.pointers else NUMBERS[c_type.base]
    return [f"type, bind(C), public :: {name}", *[f"  {declared(m.type)} :: {m.name}" for m in members], "end type"]


def folded(line: str) -> str:
    """Free-form lines have 132 columns."""
    cut = line.rfind(" ", 0, 120)
    return line if len(line) <= 120 else line[:cut] + " &\n" + folded("        " + line[cut + 1:])


def module_text(module: str, interface: c_interface.Interface, api: int) -> str:
    names = distinct(["F" + function.name.removeprefix("GnV7_") for function in interface.functions], "_Arrays")
    body = [line for function, name in zip(interface.functions, names)
            for line in procedure(function, name, symbol_of(function, api))]
    body += [text for helper, text in HELPERS.items() if any(helper in line for line in body)]
    own_name = HIDDEN * (api == 7) + module
    used = {f"{HIDDEN}fsundials_core_mod" if api == 7 else f"fsundials_{own}_mod"
            for name, own in CLASSES.items() if any(f"type({name.rstrip('_')})" in line for line in body)}

    lines = ["! Generated from the C headers.", f"module {own_name}", "use, intrinsic :: iso_c_binding"]
    lines += [f"use {other}" for other in sorted(used - {own_name})] + ["implicit none", "private"]
    lines += [f"integer, parameter, public :: {name} = c_int" for name in interface.enums]
    if "sunindextype" in interface.typedefs:
        lines += [f"integer, parameter, public :: sunindextype = c_{interface.typedefs['sunindextype'].base}_t"]
    lines += [f"integer(c_int), parameter, public :: {name} = {value}" for name, value in interface.constants.items()
              if not name.startswith("GNOMON_")]
    for tag, members in interface.structs.items():
        if tag.startswith(("_generic_", "SUNDomEigEstimator_")) or tag in RECORDS:
            lines += derived_type(tag.removeprefix("_generic_").rstrip("_"), members)
    lines += [f"public :: {name}" for name in names] + (["contains", *body] if body else []) + ["end module", ""]
    lines += [f"module {module}", f"use {own_name}", "end module", ""] * (api == 7)
    return "\n".join(folded(line) for text in lines for line in text.split("\n"))


def write(path: Path, text: str) -> None:
    """Leaves an unchanged file alone, so that it is not compiled again."""
    if not path.exists() or path.read_text() != text:
        path.write_text(text)


def main(arguments: list[str]) -> None:
    api = int(arguments[1])
    if arguments[0] == "list":
        print(";".join(sorted({":".join(place_of(h, api)) for h in headers_of(api, arguments[2:])})), end="")
        return
    split = arguments.index("--")
    folder, project = Path(arguments[2]), headers_of(api, arguments[3:split])
    # The core's modules take a communicator as Fortran's integer, and need no MPI.
    compiler = [*arguments[split + 1:], f"-DGNOMON_SUNDIALS_API={api}", "-DGNOMON_MPI=0"]
    modules = defaultdict(list)
    for header in sorted(project):
        modules[place_of(header, api)[0]].append(header)
    for plain in ("cvode", "ida"):  # the library with sensitivities has all of the one without
        if f"f{plain}s_mod" in modules:
            modules[f"f{plain}s_mod"][:0] = sorted(project[0].parent.parent.glob(f"{plain}/*.h"))
    known = [header for headers in modules.values() for header in headers]
    for module, headers in modules.items():
        language = "c++" if "_cu" in module else "c"
        interface = c_interface.read([*compiler, "-x", language], headers, known)
        write(folder / f"{module}.f90", module_text(module, interface, api))
        glued = [glue(function, symbol_of(function, api)) for function in interface.functions if needs_glue(function)]
        includes = [f'#include "{header}"\n' for header in headers if glued]
        includes += ['#include "core/communicator.hpp"\n'] * any("gnomon::Communicator" in text for text in glued)
        write(folder / f"{module}_glue.cpp", "".join(includes + glued))


if __name__ == "__main__":
    main(sys.argv[1:])
