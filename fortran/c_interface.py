"""Reads the functions, integer constants and structures that C headers declare.

It works on the preprocessor's output, and knows only the plain C of this project's headers.
"""
import re
import subprocess
from dataclasses import dataclass, field
from pathlib import Path


@dataclass(frozen=True)
class Type:
    """A base type with the typedefs resolved, as in "double", "enum" or "struct _SUNContext"."""
    base: str
    pointers: int = 0
    is_const: bool = False


@dataclass(frozen=True)
class Variable:
    name: str
    type: Type
    spelling: str  # of the type, in C


@dataclass(frozen=True)
class Function:
    name: str
    result: Type
    result_spelling: str
    parameters: list[Variable]
    is_inline: bool
    is_variadic: bool


@dataclass
class Interface:
    constants: dict[str, int] = field(default_factory=dict)
    enums: list[str] = field(default_factory=list)
    structs: dict[str, list[Variable]] = field(default_factory=dict)
    functions: list[Function] = field(default_factory=list)
    typedefs: dict[str, Type] = field(default_factory=dict)


class Reader:
    def __init__(self) -> None:
        self.typedefs = {"int32_t": Type("int32"), "int64_t": Type("int64"), "size_t": Type("size"),
                         "MPI_Comm": Type("MPI_Comm")}
        self.values: dict[str, int] = {}

    def type_of(self, spelling: str) -> Type:
        words = re.findall(r"\w+", spelling.replace("long int", "long"))
        name = " ".join(word for word in words if word != "const")
        # The handles of NVIDIA's libraries are pointers.
        known = self.typedefs.get(name, Type(name, int(bool(re.fullmatch(r"cus\w+_t", name)))))
        return Type(known.base, known.pointers + spelling.count("*"), "const" in words)

    def variable(self, text: str) -> Variable:
        if pointer := re.match(r".*?\(\s*\*\s*(\w+)\s*\)", text):
            return Variable(pointer[1], Type("function"), "")
        parts = re.fullmatch(r"(.*?[\s*])(\w+)\s*(\[\w*\])?", text.strip())
        spelling, name = (parts[1] + "*" * bool(parts[3]), parts[2]) if parts else (text, "argument")
        return Variable(name, self.type_of(spelling), spelling.strip())

    def constant(self, name: str, text: str, into: Interface) -> None:
        text = text.strip(" ()")
        if text in self.values or re.fullmatch(r"[-+]?\d+", text):
            into.constants[name] = self.values[name] = self.values[text] if text in self.values else int(text)

    def enum(self, body: str, name: str, into: Interface) -> None:
        value = -1
        for item in filter(str.strip, body.split(",")):
            key, _, given = item.partition("=")
            self.constant(key.strip(), given or str(value + 1), into)
            value = self.values[key.strip()]
        if name:
            self.typedefs[name] = Type("enum")
            into.enums.append(name)

    def statement(self, text: str, into: Interface) -> None:
        if found := re.fullmatch(r"(?:typedef )?enum ?\{(.*)\} ?(\w*)", text):
            self.enum(found[1], found[2], into)
        elif found := re.fullmatch(r"(?:typedef )?struct ?(\w*) ?\{(.*)\}([ *]*)(\w*)", text):
            tag = found[1] or found[4]
            into.structs[tag] = [self.variable(member) for member in found[2].split(";") if member.strip()]
            self.typedefs[found[4] or tag] = Type(f"struct {tag}", found[3].count("*"))
        elif text.startswith("typedef "):
            alias = self.variable(text.removeprefix("typedef "))
            into.typedefs[alias.name] = self.typedefs[alias.name] = alias.type
        elif found := re.fullmatch(r"static const int (\w+) = (\w+)", text):
            into.constants[found[1]] = self.values[found[2]]
        elif found := re.fullmatch(r"(static \w+ )?(.*?[ *])(\w+)\((.*?)\)( ?\{.*\})?", text):
            parameters = [p.strip() for p in found[4].split(",") if p.strip() not in ("", "void")]
            into.functions.append(Function(found[3], self.type_of(found[2]), found[2].strip(),
                                           [self.variable(p) for p in parameters if p != "..."],
                                           bool(found[1]), "..." in parameters))
        elif not re.fullmatch(r"(struct \w+)?", text):
            raise ValueError(f"cannot read the declaration: {text}")

    def code(self, text: str, into: Interface) -> None:
        text = re.sub(r'__attribute__\s*\(\((?:"[^"]*"|\([^()]*\)|[^()])*\)\)|extern "C" \{', " ", text)
        start = depth = 0
        for i, character in enumerate(text):
            depth += (character == "{") - (character == "}")
            statement = text[start:i + 1].strip()
            if depth < 0:  # the end of extern "C"
                start, depth = i + 1, 0
            elif depth == 0 and (character == ";" or (character == "}" and statement.startswith("static"))):
                self.statement(" ".join(statement.removesuffix(";").split()), into)
                start = i + 1


def read(preprocess: list[str], headers: list[Path], project: list[Path]) -> Interface:
    """What `headers` declare. The `project`'s other headers give types and values; the rest is skipped."""
    source = "".join(f'#include "{header}"\n' for header in headers)
    output = subprocess.run([*preprocess, "-E", "-dD", "-"], input=source, text=True, check=True,
                            stdout=subprocess.PIPE).stdout
    wanted, known = {h.resolve() for h in headers}, {h.resolve() for h in project}
    reader, interface = Reader(), Interface()
    pending: dict[Path, str] = {}
    # A marker may fall inside a declaration, so a file's text waits for a line that can end one.
    file = Path()
    for line in output.splitlines():
        if marker := re.match(r'# \d+ "(.*)"', line):
            file = Path(marker[1]).resolve()
        elif file in known:
            into = interface if file in wanted else Interface()
            if macro := re.match(r"#define (\w+) (.+)", line):
                reader.constant(macro[1], macro[2], into)
            elif not line.startswith("#"):
                text = pending[file] = pending.get(file, "") + " " + line.replace('extern "C" {', "")
                if text.rstrip().endswith((";", "}")) and text.count("{") <= text.count("}"):
                    reader.code(pending.pop(file), into)
    return interface
