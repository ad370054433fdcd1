import subprocess
import sys
from pathlib import Path

from tests.cluster import processes

CHECKS = "not_a_server_error,status_code_conformance,content_type_conformance,response_schema_conformance"


def test_generated_requests_get_only_the_responses_that_are_described(tmp_path):
    with processes.replica(tmp_path / "service", {"ACOPLA_API_KEYS": "key"}) as service:
        service.wait_until_ready()
        command = [Path(sys.executable).with_name("schemathesis"), "run", f"{service.url}/openapi.json"]
        command += [
            "--header",
            "Authorization: Bearer key",
            "--checks",
            CHECKS,
            "--phases",
            "examples,fuzzing,stateful",
        ]
        command += ["--seed", "1", "--max-examples", "15", "--no-shrink", "--suppress-health-check", "all"]
        run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=600)
    assert run.returncode == 0, run.stdout + run.stderr
