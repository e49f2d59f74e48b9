"""The Eclipse compiler for Java, whose record patterns are those of the preview in Java 19."""

import re
from collections.abc import Iterable, Sequence
from pathlib import Path

from families.java import Java, alternatives
from families.jvm import QUICK_START
from matchsmith_adapter import Clause, Command, Diagnostic, Tool, serve

ERROR = re.compile(r"ERROR in \S+ \(at line (\d+)\)\n\t.*?\n\t([ \t]*)\^+\n(.*?)\n-----", re.DOTALL)
MISSING = re.compile(r"should have a default case|should be exhaustive|non-empty switch block"
                     r"|at least one result expression|should cover all possible values")
UNUSED = re.compile(r"is dominated by|Duplicate case|more than one total pattern"
                    r"|more than one unconditional")
# Only Java 19 runs the classes of its preview, so the mark of a preview is taken off.
UNMARK = ("import glob\nfor name in glob.glob('classes/*.class'):\n"
          "  with open(name, 'r+b') as file: file.seek(4); file.write(bytes(2))")


class Ecj(Java):
    packages = ["debian:ecj", "conda:openjdk=25.0.2"]
    tools = [Tool("ecj", ["-version"], "run scripts/install ecj"),
             Tool("java", ["-version"], "run scripts/install ecj", "java/bin", on_path=False)]
    is_final_syntax = False
    # A call that has lost an argument was misread: the program is javac's too, and javac takes it.
    crash = (r"Internal compiler error|Exception in thread|java\.lang\.\w+(Error|Exception)"
             r"|is not applicable for the arguments \(boolean\)")
    bugs = {"NoSuchMethodError": ["tuples", "options", "generics", "as", "pattern-guards"],
            "a warning that": ["records", "tuples"]}
    lines: Sequence[str] = ()  # of the last program

    def diagnose(self) -> Sequence[Command]:
        jvm = {"JAVA_HOME": str(Path(self.paths["java"]).resolve().parent.parent),
               "JAVA_ARGS": " ".join(QUICK_START)}
        flags = "-19 --enable-preview -proc:none -nowarn -maxProblems 10000 {flags} -d classes"
        environment = {} if self.is_for_a_report else jvm
        return [Command(["ecj", *flags.split(), self.file], environment=environment)]

    def build(self) -> Sequence[Command]:
        return [*self.diagnose(), Command(["python3", "-c", UNMARK])]

    def run(self) -> Command:
        return Command(["java", *QUICK_START, "-cp", "classes", "Main"])

    def clause(self, clause: Clause, pattern: str, guard: str, body: str) -> str:
        """ecj 3.32 lets a record pattern dominate its whole type, and never cover it. Its warnings
        are held to that. To be run at all, such a pattern gets a guard, and the switch a default.
        """
        whole = [it for it in alternatives(clause.pattern) if it.parts and it.form != "as"]
        is_tested_later = any(it.form in ("test", "as") for row in self.current.clauses
                              for it in alternatives(row.pattern))
        if self.purpose == "run" and not guard and any(
                it.form in ("record", "tuple") or is_tested_later for it in whole):
            guard = '"".isEmpty()'
        return super().clause(clause, pattern, guard, body)

    def program(self, definitions: Sequence[str], statements: Sequence[Sequence[str]]) -> str:
        text = super().program(definitions, statements)
        self.lines = text.splitlines()
        return text

    def read(self, output: str) -> Iterable[Diagnostic]:
        """An excerpt leaves out the indentation, which is that of a clause. The first label that a
        switch calls a duplicate is the one that a later label repeats."""
        seen = set()
        for line, before, text in ERROR.findall(output):
            if "Duplicate case" in text:
                switch = sum("switch (" in it for it in self.lines[:int(line)])
                if switch not in seen:
                    seen.add(switch)
                    continue
            kind = "missing" if MISSING.search(text) else \
                "unused-alternative" if UNUSED.search(text) else "error"
            yield Diagnostic(kind, int(line), len(before) + 7)


if __name__ == "__main__":
    serve(Ecj())
