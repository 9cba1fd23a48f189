// The structures as three.js objects. Each stands in a group whose matrix is its frame; z is up.

const UP = new THREE.Vector3(0, 0, 1);
const PLAIN_CONCRETE = "#aab2bb";
const FADED = new THREE.Color("#aeb6bf"); // what other bars tend to while some are chosen

function vectors(numbers) {
  return Array.from({ length: numbers.length / 3 }, (_, i) => new THREE.Vector3().fromArray(numbers, 3 * i));
}

async function readShapes(base64) {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  const { scene } = await new THREE.GLTFLoader().parseAsync(bytes.buffer, "");
  return (name) => scene.getObjectByName(name).geometry;
}

// One matrix for each straight of each copy, which takes the unit rod there.
function* straightsOf(rods) {
  const line = vectors(rods.line);
  const offsets = vectors(rods.offsets);
  for (let i = 1; i < line.length; i++) {
    const matrix = new THREE.Matrix4().lookAt(line[i], line[i - 1], UP);
    matrix.scale(new THREE.Vector3(rods.diameter, rods.diameter, line[i].distanceTo(line[i - 1])));
    const middle = line[i].clone().lerp(line[i - 1], 0.5);
    for (const offset of offsets) yield matrix.setPosition(middle.x + offset.x, middle.y + offset.y, middle.z + offset.z);
  }
}

class StructureModel {
  constructor(data, index, shape, planes) {
    this.data = data;
    this.structure = data.structures[index];
    this.group = new THREE.Group();
    this.group.matrixAutoUpdate = false;
    this.group.matrix.fromArray(this.structure.frame);
    this.solids = this.structure.solids.map((_, number) => this.addSolid(shape(`solid-${index}-${number}`), planes));
    const kinds = new Set(this.structure.rods.map((rods) => rods.kind));
    this.batches = [...kinds].map((kind) => this.addBatch(kind, shape(kind), planes));
    this.choose(null);
  }

  addSolid(geometry, clippingPlanes) {
    const look = { clippingPlanes, flatShading: true, side: THREE.DoubleSide, transparent: true };
    const behindEdges = { polygonOffset: true, polygonOffsetFactor: 1, polygonOffsetUnits: 1 };
    const mesh = new THREE.Mesh(geometry, new THREE.MeshLambertMaterial({ ...look, ...behindEdges }));
    const edges = new THREE.LineSegments(new THREE.EdgesGeometry(geometry, 25), new THREE.LineBasicMaterial({ clippingPlanes }));
    this.group.add(mesh, edges);
    return { mesh, edges };
  }

  // All the rods of one kind are one draw call. `owners` says which entry of the data each instance is part of.
  addBatch(kind, geometry, clippingPlanes) {
    const members = [...this.structure.rods.entries()].filter(([, rods]) => rods.kind === kind);
    const count = members.reduce((sum, [, rods]) => sum + (rods.line.length / 3 - 1) * (rods.offsets.length / 3), 0);
    const material = new THREE.MeshLambertMaterial({ clippingPlanes, flatShading: true, side: THREE.DoubleSide });
    const mesh = new THREE.InstancedMesh(geometry, material, count);
    const owners = [];
    for (const [owner, rods] of members) {
      for (const matrix of straightsOf(rods)) mesh.setMatrixAt(owners.push(owner) - 1, matrix);
    }
    this.group.add(mesh);
    return { kind, mesh, owners };
  }

  // Marks what a view is about; null clears it.
  choose(view) {
    const { colours, roles } = this.data;
    const verdict = new THREE.Color(colours[this.structure.verdict]);
    this.solids.forEach(({ mesh, edges }, number) => {
      mesh.material.color.set(PLAIN_CONCRETE).lerp(verdict, 0.8);
      edges.material.color.set(view?.solids.includes(number) ? colours.chosen : verdict.clone().multiplyScalar(0.45));
      edges.renderOrder = view?.solids.includes(number) ? 1 : 0;
    });
    const chosen = new Set(view?.rods);
    const isBody = (rods) => rods.kind === "pile" && this.solids.length === 0; // of a pile group by itself
    const ordinary = (rods) => new THREE.Color(isBody(rods) ? verdict : roles[rods.role].colour).lerp(FADED, chosen.size && rods.kind === "bar" ? 0.85 : 0);
    const inks = this.structure.rods.map((rods, i) => (chosen.has(i) ? new THREE.Color(colours.chosen) : ordinary(rods)));
    for (const { mesh, owners } of this.batches) {
      owners.forEach((owner, instance) => mesh.setColorAt(instance, inks[owner]));
      if (mesh.instanceColor) mesh.instanceColor.needsUpdate = true;
    }
  }

  setOpacity(opacity) {
    for (const { mesh } of this.solids) Object.assign(mesh.material, { opacity, depthWrite: opacity === 1 });
    const piles = this.batches.find(({ kind }) => kind === "pile")?.mesh.material;
    if (piles) Object.assign(piles, { opacity: Math.min(1.5 * opacity, 1), depthWrite: opacity === 1, transparent: true });
  }

  // A view of the data, in the scene's coordinates.
  placed(view) {
    const inScene = (numbers) => vectors(numbers).map((point) => point.applyMatrix4(this.group.matrix));
    const axes = vectors(view.axes).map((axis) => axis.transformDirection(this.group.matrix));
    return { corners: inScene(view.corners), marks: inScene(view.marks), axes };
  }

  // What a ray meets, each with its name.
  hits(raycaster) {
    const { name, rods, solids } = this.structure;
    const meet = (mesh, nameOf) => raycaster.intersectObject(mesh, false).map(({ point, distance, instanceId }) =>
      ({ point, distance, isClear: mesh.material.opacity < 1, name: `${name} ${nameOf(instanceId)}`.trim() }));
    return [
      ...this.batches.flatMap(({ mesh, owners }) => (mesh.visible ? meet(mesh, (instance) => rods[owners[instance]].name) : [])),
      ...this.solids.flatMap(({ mesh }, number) => meet(mesh, () => solids[number])),
    ];
  }
}
