"""storygen as its users get it: installed outside the checkout, from a wheel or from a git URL."""

import ast
import os
import re
import shutil
import site
import subprocess
import sys
import sysconfig
import tomllib
import venv
from importlib.metadata import packages_distributions
from pathlib import Path

import pytest
from packaging.requirements import Requirement

ROOT = Path(__file__).resolve().parents[1]


def run(*command, cwd):
    environment = {key: value for key, value in os.environ.items() if not re.match("PYTHONPATH|GIT_", key)}
    done = subprocess.run(command, cwd=cwd, env=environment, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def wheel(folder):
    """Built by way of the source distribution, so a file missing from either is noticed."""
    run(sys.executable, "-m", "build", "--no-isolation", "--outdir", folder, ROOT, cwd=folder)
    (built,) = folder.glob("*.whl")
    return built


def git_url(folder):
    """A scratch repository with the working tree as it is now, less what git ignores."""
    if not shutil.which("git"):
        pytest.skip("git is not installed")
    repository = folder / "storygen.git"
    run("git", "init", "--bare", repository, cwd=folder)
    git = ["git", "--git-dir", repository, "--work-tree", ROOT]
    settings = ["-c", "user.name=test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false"]
    run(*git, "add", "--all", cwd=ROOT)
    run(*git, *settings, "commit", "--no-verify", "--message", "Snapshot", cwd=ROOT)
    return f"git+{repository.as_uri()}"


class Installation:
    """A new virtual environment with storygen alone in it, which borrows the dependencies of this one."""

    def __init__(self, folder, requirement):
        venv.create(folder, symlinks=os.name != "nt")
        paths = sysconfig.get_paths("venv", vars={"base": folder, "platbase": folder})
        self.packages = Path(paths["purelib"])
        self.python = shutil.which("python", path=paths["scripts"])
        # In two steps, since this environment has the build backend and the new one has nothing.
        wheels = folder / "wheels"
        pip = [sys.executable, "-m", "pip", "--disable-pip-version-check"]
        offline = ["--no-index", "--no-deps", "--no-cache-dir"]
        run(*pip, "wheel", *offline, "--no-build-isolation", "--wheel-dir", wheels, requirement, cwd=folder)
        run(*pip, "--python", self.python, "install", *offline, *wheels.glob("*.whl"), cwd=folder)
        # Folders named in a .pth file are not searched for further .pth files, so the checkout stays out.
        (self.packages / "borrowed.pth").write_text("\n".join(site.getsitepackages()), encoding="utf-8")
        self.storygen = shutil.which("storygen", path=paths["scripts"])


@pytest.fixture(scope="module", params=[wheel, git_url])
def installed(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("installed").resolve()
    return Installation(folder / "environment", request.param(folder))


def test_the_installed_copy_runs_and_the_checkout_is_out_of_reach(installed, tmp_path):
    script = "import storygen, sys; print(storygen.__file__, *sys.path, sep='\\n')"
    package, *search_path = map(Path, run(installed.python, "-c", script, cwd=tmp_path).splitlines())
    assert package == installed.packages / "storygen" / "__init__.py"
    assert ROOT not in search_path


def test_it_builds_a_folder_with_nothing_but_content(installed, tmp_path):
    (tmp_path / "content").mkdir()
    shutil.copy(ROOT / "content/red-riding-hood.yaml", tmp_path / "content")
    shutil.copy(ROOT / "content/rail/coast.yaml", tmp_path / "content")
    run(installed.storygen, "build", "--effort", "draft", "--strict", cwd=tmp_path)

    public = tmp_path / "public"
    assert "Little Red Riding Hood" in (public / "index.html").read_text(encoding="utf-8")
    assert 'data-character="wolf"' in (public / "red-riding-hood/linear.svg").read_text(encoding="utf-8")
    assert 'data-character="0755"' in (public / "coast/index.html").read_text(encoding="utf-8")
    assert (public / "coast/handout.pdf").read_bytes().startswith(b"%PDF")
    for asset in (ROOT / "site_src").rglob("[!.]*.*"):
        assert (public / asset.relative_to(ROOT / "site_src")).is_file()


def test_it_carries_its_catalogues(installed):
    catalogues = [path.relative_to(ROOT) for path in (ROOT / "storygen/words/locales").rglob("*.po*")]
    assert len(catalogues) == 4
    assert all((installed.packages / path).is_file() for path in catalogues)


def test_it_carries_its_licences(installed):
    (about,) = installed.packages.glob("storygen-*.dist-info")
    assert "License-Expression: MIT" in (about / "METADATA").read_text(encoding="utf-8")
    assert "the storygen authors" in (about / "licenses/LICENSE").read_text(encoding="utf-8")
    for_pages = (installed.packages / "storygen/theme/site_src/theme/licenses.txt").read_text(
        encoding="utf-8"
    )
    assert (ROOT / "LICENSE").read_text(encoding="utf-8") in for_pages
    assert "SIL OPEN FONT LICENSE" in for_pages


def test_it_starts_a_new_site(installed, tmp_path):
    run(installed.storygen, "new", "mine", cwd=tmp_path)
    assert len(list((tmp_path / "mine/content").rglob("*.yaml"))) == 2
    assert list((tmp_path / "mine/.github/workflows").glob("*.y*ml"))
    run(installed.python, "-m", "storygen", "check", "--strict", "mine", cwd=tmp_path)


def imported_packages(path):
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.Import):
            yield from (alias.name.partition(".")[0] for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and node.level == 0:
            yield node.module.partition(".")[0]


def canonical(requirement):
    return re.sub(r"[-_.]+", "-", re.match(r"[\w.-]+", requirement)[0]).lower()


def test_every_third_party_import_is_a_declared_dependency():
    settings = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    declared = set(map(canonical, settings["project"]["dependencies"]))
    importers = {name: path for path in (ROOT / "storygen").rglob("*.py") for name in imported_packages(path)}
    third_party = importers.keys() - sys.stdlib_module_names - {"storygen"}
    assert "yaml" in third_party

    providers = packages_distributions()
    undeclared = {
        name: importers[name].relative_to(ROOT).as_posix()
        for name in third_party
        if declared.isdisjoint(map(canonical, providers.get(name, ())))
    }
    assert undeclared == {}


@pytest.mark.parametrize(
    ("system", "machine", "newest"),
    [("darwin", "x86_64", "0.45.1"), ("darwin", "arm64", "0.50.0"), ("linux", "x86_64", "0.50.0")],
)
def test_only_an_intel_mac_keeps_to_the_last_llvmlite_with_a_wheel_for_it(system, machine, newest):
    settings = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    platform, versions = {"sys_platform": system, "platform_machine": machine}, ["0.45.1", "0.46.0", "0.50.0"]
    for each in map(Requirement, settings["project"]["dependencies"]):
        if each.name == "llvmlite" and (not each.marker or each.marker.evaluate(platform)):
            versions = list(each.specifier.filter(versions))
    assert versions[-1] == newest
