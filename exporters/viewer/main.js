// Joins the list, the tools and the 3D view.

class Tools {
  constructor(stage, panel) {
    this.stage = stage;
    this.panel = panel;
    this.labels = stage.wholes.flatMap((whole, index) => (whole ? [this.label(stage.models[index], whole)] : []));
    byId("tools").hidden = false;
    byId("stage").style.setProperty("--chosen", stage.data.colours.chosen);
    byId("legend").append(...Object.values(stage.data.roles).map(({ name, colour }) => {
      const swatch = element("i", "");
      swatch.style.background = colour;
      return element("li", "", swatch, name);
    }));
    this.listenToTools();
    this.listenToCanvas();
  }

  listenToTools() {
    const { models } = this.stage;
    const follow = (input, apply) => {
      const update = () => {
        apply();
        this.stage.redraw();
      };
      input.addEventListener("input", update);
      update();
    };
    follow(byId("opacity"), () => models.forEach((model) => model.setOpacity(byId("opacity").valueAsNumber)));
    for (const box of document.querySelectorAll("[data-kind]")) {
      const batches = models.flatMap((model) => model.batches).filter(({ kind }) => kind === box.dataset.kind);
      box.parentNode.hidden = batches.length === 0;
      follow(box, () => batches.forEach(({ mesh }) => (mesh.visible = box.checked)));
    }
    byId("fit").addEventListener("click", () => this.show(this.panel.structure, 0));
    byId("cut").addEventListener("input", () => this.aimCut());
    byId("position").addEventListener("input", () => this.moveCut());
    byId("flip").addEventListener("click", () => {
      this.sense *= -1;
      this.moveCut();
    });
  }

  listenToCanvas() {
    const { canvas } = this.stage;
    let pressed;
    canvas.addEventListener("pointerdown", (event) => {
      pressed = event;
      canvas.focus();
    });
    canvas.addEventListener("click", (event) => {
      const isDrag = !pressed || Math.hypot(event.clientX - pressed.clientX, event.clientY - pressed.clientY) > 4;
      if (!isDrag) byId("picked").textContent = this.stage.nameAt(event);
    });
    canvas.addEventListener("keydown", (event) => {
      if (event.ctrlKey || event.metaKey || event.altKey) return;
      if (event.key === "Home") byId("fit").click();
      if (event.key === "Home" || this.stage.steer(event)) event.preventDefault();
    });
  }

  // Over the top of the structure, where it is nearest to the middle.
  label(model, whole) {
    const box = new THREE.Box3().setFromPoints(whole.corners);
    const point = box.getCenter(new THREE.Vector3()).setZ(box.max.z);
    const tops = model.solids.flatMap(({ mesh }) => vectors(mesh.geometry.attributes.position.array));
    const onTop = tops.map((top) => top.applyMatrix4(model.group.matrix)).filter((top) => top.z > box.max.z - 0.01);
    onTop.sort((a, b) => a.distanceTo(point) - b.distanceTo(point));
    const { structure } = model;
    return { point: onTop[0] ?? point, node: element("span", `badge ${structure.verdict}`, `${structure.id} ${this.panel.verdictOf(structure)}`) };
  }

  show(index, number) {
    const { stage } = this;
    const model = stage.models[index];
    const view = model?.structure.views[number];
    this.chosen?.choose(null);
    (this.chosen = model)?.choose(view);
    this.view = view ? model.placed(view) : stage.all;
    this.whole = stage.wholes[index] ?? stage.all;
    const marks = this.view.marks.map((point, i) => ({ point, node: element("span", i ? "mark" : "mark worst") }));
    stage.pins = [...this.labels, ...marks];
    byId("pins").replaceChildren(...stage.pins.map(({ node }) => node));
    byId("picked").textContent = "";
    stage.look(this.view);
    this.aimCut();
  }

  // Through what is being looked at, square to the wall there, and taking away the side that the camera is on.
  aimCut() {
    const slider = byId("position");
    this.axis = this.view.axes[byId("cut").value];
    slider.disabled = byId("flip").disabled = !this.axis;
    if (this.axis) {
      const reach = this.whole.corners.map((corner) => corner.dot(this.axis));
      const through = (this.view.marks[0] ?? this.stage.controls.target).dot(this.axis);
      this.start = Math.min(...reach);
      this.sense = this.stage.camera.position.dot(this.axis) > through ? -1 : 1;
      slider.max = (Math.max(...reach) - this.start).toFixed(2);
      slider.value = through - this.start - 0.05 * this.sense; // just short of it, so that it is not cut away
    }
    this.moveCut();
  }

  moveCut() {
    const { axis, stage } = this;
    const distance = byId("position").valueAsNumber;
    byId("distance").value = axis ? `${distance.toFixed(2)} m` : "";
    stage.cut.set(axis?.clone().multiplyScalar(this.sense), axis?.clone().multiplyScalar(this.start + distance), stage.bounds);
    stage.redraw();
  }
}

async function start() {
  const data = JSON.parse(byId("data").textContent);
  let stage, tools;
  const panel = new Panel(data, (structure, view) => tools?.show(structure, view));
  const canvas = document.querySelector("canvas");
  try {
    stage = new Stage(canvas, data);
  } catch {
    canvas.hidden = true;
    byId("no-webgl").hidden = false;
    return;
  }
  await stage.load();
  tools = new Tools(stage, panel);
  tools.show(panel.structure, 0);
}

start();
