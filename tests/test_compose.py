import subprocess
import sys
from pathlib import Path

from ruamel.yaml import YAML

COMPOSE = Path(__file__).parents[1] / "docker-compose.yml"


def validate(path):
    command = [sys.executable, "-m", "check_jsonschema", "--builtin-schema", "vendor.compose-spec", path]
    return subprocess.run(command, capture_output=True, text=True)


def test_the_file_follows_the_compose_schema():
    result = validate(COMPOSE)
    assert result.returncode == 0, result.stdout + result.stderr


def test_the_schema_notices_a_misspelt_key(tmp_path):
    misspelt = tmp_path / COMPOSE.name
    misspelt.write_text(COMPOSE.read_text().replace("healthcheck:", "healthchek:"))
    result = validate(misspelt)
    assert result.returncode == 1
    assert "healthchek" in result.stdout


def test_postgres_is_private_checked_and_keeps_its_data():
    compose = YAML(typ="safe").load(COMPOSE)
    postgres = compose["services"]["postgres"]
    assert [port.split(":")[0] for port in postgres["ports"]] == ["127.0.0.1"]
    assert postgres["environment"]["POSTGRES_PASSWORD"].startswith("${POSTGRES_PASSWORD")
    assert "pg_isready" in postgres["healthcheck"]["test"]
    assert [volume.split(":")[0] for volume in postgres["volumes"]] == list(compose["volumes"])


def test_the_manuals_service_for_a_watcher_follows_the_schema(tmp_path):
    page = (COMPOSE.parent / "docs/how-to/production.md").read_text()
    (tmp_path / COMPOSE.name).write_text(page.partition("```yaml\n")[2].partition("```")[0])
    result = validate(tmp_path / COMPOSE.name)
    assert result.returncode == 0, result.stdout + result.stderr
