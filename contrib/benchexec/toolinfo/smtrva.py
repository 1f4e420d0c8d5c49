"""Tells BenchExec how to start SmtRva and how to read its answer."""

from benchexec import result
from benchexec.tools.template import BaseTool2

VERDICTS = {
    "sat": result.RESULT_TRUE_PROP,
    "unsat": result.RESULT_FALSE_PROP,
    "unknown": result.RESULT_UNKNOWN,
}


class Tool(BaseTool2):
    def name(self):
        return "SmtRva"

    def executable(self, tool_locator):
        return tool_locator.find_executable("smtrva")

    def version(self, executable):
        return self._version_from_tool(executable, line_prefix="SmtRva")

    def determine_result(self, run):
        """The answer to the last check, if every command succeeded."""
        answers = [VERDICTS[line.strip()] for line in run.output if line.strip() in VERDICTS]
        return answers[-1] if answers and run.exit_code.value == 0 else result.RESULT_ERROR
