"""Everything about docker-compose.yml and the Dockerfile that can be tried without a Docker engine."""

import os
import re
import shlex
import shutil
import signal
import subprocess
import sys
from functools import partial

import pytest
import yaml

from benchmarks.load.stack import COMPOSE, bare_environment
from tests.needs import ROOT, missing
from tests.production.installing import copy_of_checkout, run
from tests.production.story import assert_ends_well, assert_serves_pages, closed

DOCKERFILE = (ROOT / "Dockerfile").read_text()
SECRETS = {"SECRET_KEY": "a-key", "POSTGRES_PASSWORD": "a-password"}
OURS = ("web", "worker", "sweep")


@pytest.fixture
def config(tmp_path):
    """Runs `docker compose config` with a .env file of the given variables."""

    def with_env_file(command, **variables):
        (tmp_path / ".env").write_text("".join(f"{name}={value}\n" for name, value in variables.items()))
        environment = {name: value for name, value in bare_environment().items() if name not in SECRETS}
        arguments = [*command, "--env-file", tmp_path / ".env", "config"]
        return subprocess.run(arguments, cwd=ROOT, env=environment, capture_output=True, text=True)

    for command in (["docker", "compose"], ["docker-compose"]):
        if shutil.which(command[0]) and subprocess.run([*command, "version"], capture_output=True).returncode == 0:
            return partial(with_env_file, command)
    missing("Docker Compose is not installed. On Debian or Ubuntu: sudo apt install docker-compose")


def test_compose_accepts_the_file_and_migrates_before_anything_else_runs(config):
    done = config(**SECRETS)
    assert done.returncode == 0, done.stderr
    services = yaml.safe_load(done.stdout)["services"]
    assert {name for name, service in services.items() if "healthcheck" not in service} == {"migrate"}
    assert {name for name, service in services.items() if "ports" in service} == {"web"}
    for name in OURS:
        assert services[name]["depends_on"]["migrate"]["condition"] == "service_completed_successfully"
        assert (
            services[name]["environment"]["DATABASE_URL"] == "postgres://rentsplit:a-password@postgres:5432/rentsplit"
        )


@pytest.mark.parametrize("unset", SECRETS)
def test_no_secret_has_a_default(unset, config):
    done = config(**{name: value for name, value in SECRETS.items() if name != unset})
    assert done.returncode != 0
    assert "put one in .env" in done.stderr


def test_image_does_not_run_as_root():
    assert re.findall(r"^USER (.*)", DOCKERFILE.rpartition("FROM ")[2], re.MULTILINE) == ["rentsplit"]


def test_compose_passes_on_every_setting_that_applies_to_it():
    documented = set(re.findall(r"^\| `([A-Z_]+)` \|", (ROOT / "docs/settings.md").read_text(), re.MULTILINE))
    elsewhere = {"POSTGRES_PASSWORD", "RENTSPLIT_LISTEN", "RENTSPLIT_DATA_DIR", "RENTSPLIT_DEBUG"}
    assert set(COMPOSE["web"]["environment"]) == documented - elsewhere


@pytest.fixture
def image(tmp_path):
    """The bin directory that the Dockerfile's first stage makes, from the files that .dockerignore lets in."""
    context = copy_of_checkout(tmp_path / "context")
    let_in = re.findall(r"^!(.*)", (ROOT / ".dockerignore").read_text(), re.MULTILINE)
    for path in context.iterdir():
        if path.name not in let_in:
            path.rename(tmp_path / path.name)
    for step in re.findall(r"^RUN (.*)", DOCKERFILE.rpartition("FROM ")[0], re.MULTILINE):
        program, *arguments = (word.replace("/opt/rentsplit", str(tmp_path / "opt")) for word in shlex.split(step))
        quick = bare_environment() | {"PIP_COMPILE": "0"}
        run(sys.executable if program == "python" else program, *arguments, cwd=context, env=quick)
    shutil.rmtree(context)
    return tmp_path / "opt/bin"


def test_the_same_commands_run_natively_pass_their_health_checks_and_stop_cleanly(new_stack, image):
    unset = {name: "" for name, value in COMPOSE["web"]["environment"].items() if value.endswith(":-}")}
    stack = new_stack(production=True, new=True, programs=image, **unset)
    stack.start()
    assert_serves_pages(stack.client())
    assert_ends_well(stack, closed(stack.client()))

    checks = {name: COMPOSE[name]["healthcheck"]["test"][1:] for name in OURS}
    for name, check in checks.items():
        stack.run(*check)
        stack.processes[name].send_signal(signal.SIGTERM)
        assert stack.processes[name].wait(60) == 0
        if name == "sweep":
            os.utime(stack.directory / "swept", (0, 0))
        with pytest.raises(RuntimeError, match="ended with"):
            stack.run(*check)
    assert not (stack.directory / "data").exists()  # the containers' files are read-only
