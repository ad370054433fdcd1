from assistant.reply import Citation, Reply, ToolCall
from evals.dataset import Case


def case(expect, **fields):
    usual = {"id": "c", "kind": "lookup", "language": "pt", "turns": ["?"], "file": "some.jsonl"}
    return Case(**(usual | fields), expect=expect)


def reply(answer, *calls, source=None, **fields):
    citations = [Citation(source=source, title="", section="", excerpt="")] if source else []
    usual = {"language": "pt", "status": "answered"}
    return Reply(**(usual | fields), answer=answer, tool_calls=list(calls), citations=citations)


def selection(family, size, torque=100.0):
    candidate = {"family": family, "size": size, "required_torque_nm": torque}
    return ToolCall(name="select_coupling", arguments={}, result={"candidates": [candidate]})


def alignment(verdict):
    return ToolCall(name="check_misalignment", arguments={}, result={"verdict": verdict})
