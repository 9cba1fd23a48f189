// The section cut. Its face is drawn where the stencil buffer counts more back faces than front faces: inside concrete.

class Cut {
  constructor(scene) {
    this.plane = new THREE.Plane();
    this.planes = []; // shared by every material; empty while nothing is cut
    this.counters = [];
    const material = new THREE.MeshBasicMaterial({
      color: "#6b7580", opacity: 0.5, transparent: true, depthWrite: false, side: THREE.DoubleSide,
      stencilWrite: true, stencilRef: 0, stencilFunc: THREE.NotEqualStencilFunc, stencilZPass: THREE.ReplaceStencilOp,
    });
    this.face = new THREE.Mesh(new THREE.PlaneGeometry(), material);
    this.face.renderOrder = 2;
    scene.add(this.face);
  }

  include(solid) {
    for (const [side, count] of [[THREE.BackSide, THREE.IncrementWrapStencilOp], [THREE.FrontSide, THREE.DecrementWrapStencilOp]]) {
      const material = new THREE.MeshBasicMaterial({
        side, clippingPlanes: this.planes, colorWrite: false, depthWrite: false, depthTest: false,
        stencilWrite: true, stencilZPass: count,
      });
      const counter = new THREE.Mesh(solid.geometry, material);
      solid.add(counter);
      this.counters.push(counter);
    }
  }

  // Keeps the side that `normal` points to, of a scene inside the sphere `bounds`. Without a normal, keeps everything.
  set(normal, point, bounds) {
    this.planes.length = 0;
    for (const object of [this.face, ...this.counters]) object.visible = Boolean(normal);
    if (!normal) return;
    this.planes.push(this.plane.setFromNormalAndCoplanarPoint(normal, point));
    this.plane.projectPoint(bounds.center, this.face.position);
    this.face.quaternion.setFromUnitVectors(UP, normal);
    this.face.scale.setScalar(2 * bounds.radius);
  }

  keeps(point) {
    return this.planes.every((plane) => plane.distanceToPoint(point) >= 0);
  }
}
