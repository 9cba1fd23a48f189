// The 3D view: the camera, and what is pinned over the picture. It draws only when something has changed.

const KEY_STEP = 0.1; // radians, or a share of the distance
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const ZOOMS = { "+": 0.8, "=": 0.8, ";": 0.8, "-": 1.25 }; // + shares a key with = or, in Japan, with ;

class Stage {
  // Throws where there is no WebGL.
  constructor(canvas, data) {
    this.data = data;
    this.canvas = canvas;
    this.renderer = new THREE.WebGLRenderer({ canvas, antialias: true, alpha: true, stencil: true });
    this.renderer.localClippingEnabled = true;
    this.camera = new THREE.PerspectiveCamera(data.camera.fieldOfView);
    this.camera.up.copy(UP);
    const lamp = new THREE.DirectionalLight("#fff", 1.5);
    lamp.position.set(0.4, 0.7, 1);
    this.camera.add(lamp, lamp.target);
    const sky = new THREE.HemisphereLight("#fff", "#888", 1.9);
    sky.position.copy(UP);
    this.scene = new THREE.Scene().add(this.camera, sky);
    this.cut = new Cut(this.scene);
    this.controls = new THREE.OrbitControls(this.camera, canvas);
    this.controls.zoomToCursor = true;
    this.controls.addEventListener("change", () => this.redraw());
    this.pins = [];
  }

  async load() {
    const shape = await readShapes(this.data.gltf);
    this.models = this.data.structures.map((_, index) => new StructureModel(this.data, index, shape, this.cut.planes));
    for (const model of this.models) {
      this.scene.add(model.group);
      for (const { mesh } of model.solids) this.cut.include(mesh);
    }
    this.cut.set(null);
    this.wholes = this.models.map((model) => model.structure.views[0] && model.placed(model.structure.views[0]));
    const shown = this.wholes.filter(Boolean);
    this.all = { corners: shown.flatMap((view) => view.corners), marks: [], axes: shown[0]?.axes ?? vectors([1, 0, 0, 0, 1, 0, 0, 0, 1]) };
    this.bounds = new THREE.Box3().setFromPoints(this.all.corners).expandByScalar(2).getBoundingSphere(new THREE.Sphere());
    this.resize();
    new ResizeObserver(() => this.resize()).observe(this.canvas);
    this.canvas.addEventListener("webglcontextrestored", () => this.redraw());
  }

  resize() {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    this.renderer.setPixelRatio(Math.min(devicePixelRatio, 2));
    this.renderer.setSize(width, height, false);
    this.camera.aspect = width / Math.max(height, 1);
    this.redraw();
  }

  redraw() {
    this.frame ??= requestAnimationFrame(() => {
      this.frame = null;
      this.draw();
    });
  }

  draw() {
    const { camera, canvas } = this;
    camera.near = Math.max(camera.position.distanceTo(this.controls.target) / 50, 0.01);
    camera.far = camera.position.distanceTo(this.bounds.center) + 2 * this.bounds.radius;
    camera.updateProjectionMatrix();
    this.renderer.render(this.scene, camera);
    for (const { node, point } of this.pins) {
      const { x, y, z } = point.clone().project(camera);
      node.hidden = Math.max(Math.abs(x), Math.abs(y), Math.abs(z)) > 1 || !this.cut.keeps(point);
      node.style.left = `${((1 + x) / 2) * canvas.clientWidth}px`;
      node.style.top = `${((1 - y) / 2) * canvas.clientHeight}px`;
    }
  }

  // Stands the camera just far enough away to see every corner of a view.
  look({ corners, axes }) {
    if (!corners.length) return;
    const centre = new THREE.Box3().setFromPoints(corners).getCenter(new THREE.Vector3());
    const eye = axes.reduce((sum, axis, i) => sum.addScaledVector(axis, this.data.camera.eye[i]), new THREE.Vector3());
    const right = UP.clone().cross(eye).normalize();
    const above = eye.clone().cross(right);
    const slope = 0.9 * Math.tan((this.camera.fov * Math.PI) / 360);
    const distances = corners.map((corner) => {
      const spoke = corner.clone().sub(centre);
      return spoke.dot(eye) + Math.max(Math.abs(spoke.dot(above)), Math.abs(spoke.dot(right)) / this.camera.aspect) / slope;
    });
    this.controls.target.copy(centre);
    this.camera.position.copy(centre).addScaledVector(eye, Math.max(...distances, 1));
    this.controls.update();
    this.redraw();
  }

  // Returns whether the key means anything here.
  steer({ key, shiftKey }) {
    if (!(key in ARROWS || key in ZOOMS)) return false;
    const { camera, controls } = this;
    const [x, y] = ARROWS[key] ?? [0, 0];
    const arm = camera.position.clone().sub(controls.target).multiplyScalar(ZOOMS[key] ?? 1);
    if (shiftKey) {
      controls.target.addScaledVector(new THREE.Vector3(x, y, 0).applyQuaternion(camera.quaternion), (KEY_STEP / 2) * arm.length());
    } else {
      const tilt = arm.angleTo(UP);
      const turn = Math.min(Math.max(tilt - y * KEY_STEP, 0.01), Math.PI - 0.01) - tilt;
      arm.applyAxisAngle(UP.clone().cross(arm).normalize(), turn).applyAxisAngle(UP, x * KEY_STEP);
    }
    camera.position.copy(controls.target).add(arm);
    controls.update();
    return true;
  }

  // The name of what is under the pointer. What is seen through concrete comes before the concrete.
  nameAt({ offsetX, offsetY }) {
    const raycaster = new THREE.Raycaster();
    const pointer = new THREE.Vector2((2 * offsetX) / this.canvas.clientWidth - 1, 1 - (2 * offsetY) / this.canvas.clientHeight);
    raycaster.setFromCamera(pointer, this.camera);
    const hits = this.models.flatMap((model) => model.hits(raycaster)).filter((hit) => this.cut.keeps(hit.point));
    hits.sort((a, b) => a.distance - b.distance);
    return (hits.find((hit) => !hit.isClear) ?? hits[0])?.name ?? "";
  }
}
