// Prints what web-ifc makes of a model: for each product, its meshes in the world, in metres, with z up.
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
  const faces = Array.from(api.GetIndexArray(geometry.GetIndexData(), geometry.GetIndexDataSize()));
  return { vertices, faces, colour: [part.color.x, part.color.y, part.color.z, part.color.w] };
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
