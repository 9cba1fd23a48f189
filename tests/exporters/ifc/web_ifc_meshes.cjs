// Prints what web-ifc makes of a model: for each product, the bounds and area of its meshes, in metres with z up.
const fs = require("fs");
const path = require("path");
const [modules, file] = process.argv.slice(2);
const { IfcAPI } = require(path.resolve(modules, "web-ifc"));

function placed(api, model, part) {
  const geometry = api.GetGeometry(model, part.geometryExpressID);
  const data = api.GetVertexArray(geometry.GetVertexData(), geometry.GetVertexDataSize());
  const m = part.flatTransformation;
  const vertices = [];
  for (let i = 0; i < data.length; i += 6) {
    const [x, up, back] = [0, 1, 2].map((k) => m[k] * data[i] + m[4 + k] * data[i + 1] + m[8 + k] * data[i + 2] + m[12 + k]);
    vertices.push([x, -back, up]);
  }
  const faces = api.GetIndexArray(geometry.GetIndexData(), geometry.GetIndexDataSize());
  let area = 0;
  for (let i = 0; i < faces.length; i += 3) {
    const [u, v] = [1, 2].map((j) => vertices[faces[i + j]].map((value, k) => value - vertices[faces[i]][k]));
    area += Math.hypot(u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]) / 2;
  }
  const bounds = [Math.min, Math.max].map((pick) => vertices.reduce((a, b) => a.map((value, k) => pick(value, b[k]))));
  return { bounds, area };
}

(async () => {
  const api = new IfcAPI();
  await api.Init();
  const model = api.OpenModel(fs.readFileSync(file));
  const products = {};
  api.StreamAllMeshes(model, ({ expressID, geometries }) => {
    products[expressID] = Array.from({ length: geometries.size() }, (_, i) => placed(api, model, geometries.get(i)));
  });
  process.stdout.write("\n" + JSON.stringify(products));
})();
