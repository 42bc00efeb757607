"""Packs what is built with the libraries that it needs: bundle.py download|wheel BUILD_FOLDER.

Writes into dist/, and prints the path.
"""
import base64
import hashlib
import platform
import re
import shutil
import subprocess
import sys
import tarfile
import tempfile
import tomllib
import zipfile
from collections.abc import Iterable
from pathlib import Path

PROJECT = Path(__file__).resolve().parents[1]
# What the manylinux policy leaves to the system. Python has loaded some of these already.
OF_THE_SYSTEM = re.compile(r"(ld-linux.*|lib(c|m|dl|rt|pthread|gcc_s|stdc\+\+|z))\.so")
# The Debian packages whose code is linked or compiled in.
BUILT_IN = ["libedit2", "libtinfo6", "libbsd0", "libmd0", "libcli11-dev", "libfast-float-dev",
            "libtomlplusplus-dev", "nlohmann-json3-dev"]


def output_of(*words: str | Path) -> str:
    return subprocess.run(words, check=True, stdout=subprocess.PIPE, text=True).stdout


def libraries_of(*programs: Path) -> list[Path]:
    """All that loading them brings in, the loader included."""
    return sorted(map(Path, set(re.findall(r"(/\S+) \(0x", output_of("ldd", *programs)))))


def copy_stripped(program: Path, target: Path) -> Path:
    target.parent.mkdir(parents=True, exist_ok=True)
    output_of("strip", "-o", target, program)
    return target


def packages_of(library: Path) -> list[str]:
    if not shutil.which("dpkg-query"):
        return []
    pattern = f"*/{library.resolve().name}"
    found = subprocess.run(["dpkg-query", "--search", pattern], capture_output=True, text=True)
    return re.findall(r"^([^:\s]+):", found.stdout, re.MULTILINE)


def copy_licences(libraries: Iterable[Path], folder: Path) -> None:
    folder.mkdir(parents=True)
    shutil.copy(PROJECT / "LICENSE", folder / "goddag")
    for package in BUILT_IN + [name for library in libraries for name in packages_of(library)]:
        licence = Path("/usr/share/doc", package, "copyright")
        if licence.exists():
            shutil.copy(licence, folder / package)
        else:
            print(f"This system lacks {licence}; add it before you publish.", file=sys.stderr)


def pack_download(build: Path, version: str, work: Path) -> Path:
    top = work / f"goddag-{version}-linux-{platform.machine()}"
    copy_stripped(build / "cli/packaging/launcher", top / "goddag")
    libraries = libraries_of(copy_stripped(build / "cli/goddag", top / "lib/goddag"))
    for library in libraries:
        name = "ld.so" if library.name.startswith("ld-") else library.name
        shutil.copy(library, top / "lib" / name)
        if name.startswith("libc.so"):
            shutil.copytree(library.resolve().parent / "gconv", top / "lib/gconv")
    shutil.copytree("/usr/lib/locale/C.utf8", top / "lib/locale/C.utf8")
    copy_licences(libraries, top / "licences")
    shutil.copy(PROJECT / "README.md", top)
    for folder in "docs", "examples":
        shutil.copytree(PROJECT / folder, top / folder)
    target = PROJECT / "dist" / f"{top.name}.tar.gz"
    with tarfile.open(target, "w:gz", compresslevel=3) as archive:
        archive.add(top, top.name, filter=without_owner)
    return target


def without_owner(member: tarfile.TarInfo) -> tarfile.TarInfo:
    member.uid = member.gid = 0
    member.uname = member.gname = ""
    return member


def carry_libraries(programs: list[Path], libraries: list[Path], folder: Path) -> list[Path]:
    """Copies them under names of their own, so that another libxml2 in the process is not taken
    for ours. Returns all the binaries."""
    folder.mkdir()
    renamings: list[str] = []
    copies = []
    for library in libraries:
        digest = hashlib.sha256(library.read_bytes()).hexdigest()[:8]
        copy = folder / library.name.replace(".so", f"-{digest}.so")
        shutil.copy(library, copy)
        output_of("patchelf", "--set-soname", copy.name, copy)
        renamings += ["--replace-needed", library.name, copy.name]
        copies.append(copy)
    for binary in programs + copies:
        way = "../" * (len(binary.relative_to(folder.parent).parts) - 1) + folder.name
        output_of("patchelf", *renamings, binary)
        output_of("patchelf", "--force-rpath", "--set-rpath", f"$ORIGIN/{way}", binary)
    return programs + copies


def platform_tag(binaries: list[Path]) -> str:
    needed = re.findall(r"\bGLIBC_2\.(\d+)", output_of("objdump", "--private-headers", *binaries))
    return f"manylinux_2_{max(map(int, needed))}_{platform.machine()}"


def metadata(version: str) -> str:
    project = tomllib.loads((PROJECT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    fields = [
        ("Metadata-Version", "2.1"),
        ("Name", project["name"]),
        ("Version", version),
        ("Summary", project["description"]),
        ("Keywords", ",".join(project["keywords"])),
        ("Requires-Python", project["requires-python"]),
        *(("Classifier", each) for each in project["classifiers"]),
        ("Description-Content-Type", "text/markdown"),
    ]
    for extra, packages in project["optional-dependencies"].items():
        fields.append(("Provides-Extra", extra))
        fields += [("Requires-Dist", f'{each}; extra == "{extra}"') for each in packages]
    readme: str = (PROJECT / project["readme"]).read_text(encoding="utf-8")
    return "".join(f"{name}: {value}\n" for name, value in fields) + "\n" + readme


def zip_with_record(top: Path, record: str, target: Path) -> None:
    lines = []
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED, compresslevel=3) as archive:
        for path in sorted(filter(Path.is_file, top.rglob("*"))):
            name, content = path.relative_to(top), path.read_bytes()
            digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=")
            lines.append(f"{name},sha256={digest.decode()},{len(content)}\n")
            archive.write(path, name)
        archive.writestr(record, "".join(lines) + f"{record},,\n")


def pack_wheel(build: Path, version: str, work: Path) -> Path:
    built, package = build / "python/goddag", work / "goddag"
    shutil.copytree(PROJECT / "python/goddag", package,
                    ignore=shutil.ignore_patterns("meson.build", "__pycache__"))
    shutil.copy(PROJECT / "python/_goddag_command.py", work)
    extension = max(built.glob("_core.cpython-*.so"), key=lambda path: path.stat().st_mtime)
    programs = [copy_stripped(extension, package / extension.name),
                copy_stripped(build / "cli/goddag", package / "_bin/goddag")]
    libraries = [each for each in libraries_of(*programs) if not OF_THE_SYSTEM.match(each.name)]
    binaries = carry_libraries(programs, libraries, package / "_lib")

    python = "cp" + extension.name.split("-")[1]
    tag = f"{python}-{python}-{platform_tag(binaries)}"
    about = work / f"goddag-{version}.dist-info"
    copy_licences(libraries, about / "licenses")
    (about / "METADATA").write_text(metadata(version), encoding="utf-8")
    (about / "WHEEL").write_text(
        f"Wheel-Version: 1.0\nGenerator: goddag\nRoot-Is-Purelib: false\nTag: {tag}\n")
    (about / "entry_points.txt").write_text("[console_scripts]\ngoddag = _goddag_command:main\n")
    target = PROJECT / "dist" / f"goddag-{version}-{tag}.whl"
    zip_with_record(work, f"{about.name}/RECORD", target)
    return target


def main() -> None:
    pack, build = {"download": pack_download, "wheel": pack_wheel}[sys.argv[1]], Path(sys.argv[2])
    version = output_of(build / "cli/goddag", "--version").split()[1]
    (PROJECT / "dist").mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as work:
        print(pack(build, version, Path(work)))


if __name__ == "__main__":
    main()
