"""Rebuild exporters/viewer/third_party/: the parts of three.js that the viewer uses, as one script. Needs npm."""

import shutil
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

PACKAGES = ("three@0.187.0", "esbuild@0.28.2")
TARGET = Path(__file__).resolve().parents[1] / "exporters" / "viewer" / "third_party"
ENTRY = """
export {
  BackSide, Box3, BufferGeometry, Color, DecrementWrapStencilOp, DirectionalLight, DoubleSide, EdgesGeometry, FrontSide,
  Group, HemisphereLight, IncrementWrapStencilOp, InstancedMesh, LineBasicMaterial, LineSegments, Matrix4, Mesh,
  MeshBasicMaterial, MeshLambertMaterial, NotEqualStencilFunc, PerspectiveCamera, Plane, PlaneGeometry, Raycaster,
  ReplaceStencilOp, Scene, Sphere, Spherical, Vector2, Vector3, WebGLRenderer,
} from "three";
export { GLTFLoader } from "three/addons/loaders/GLTFLoader.js";
export { OrbitControls } from "three/addons/controls/OrbitControls.js";
"""


def main() -> None:
    npm = shutil.which("npm") or sys.exit("npm is not on PATH. Install Node.js.")
    with TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "entry.js").write_text(ENTRY, encoding="utf-8")
        install = ("install", "--silent", "--no-package-lock", "--no-audit", "--no-fund", "--prefix", name)
        subprocess.run([npm, *install, *PACKAGES], cwd=folder, check=True)
        options = ("--bundle", "--minify", "--format=iife", "--global-name=THREE", "--legal-comments=none")
        banner = f"--banner:js=/* {PACKAGES[0]}, MIT licence */"
        subprocess.run(
            [npm, "exec", "--", "esbuild", "entry.js", *options, banner, "--outfile=out.js"], cwd=folder, check=True
        )
        shutil.copyfile(folder / "out.js", TARGET / "three.min.js")
        shutil.copyfile(folder / "node_modules" / "three" / "LICENSE", TARGET / "LICENSE")


if __name__ == "__main__":
    main()
