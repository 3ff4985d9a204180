#include "geometry/nearby_faces.h"
#include "import/fbx_records.h"
#include "import/import_mesh.h"
#include "scene/material_layers.h"
#include "support/twins.h"

namespace lb::test {
namespace {

class FbxOrColladaSample : public testing::TestWithParam<const char*> {};

TEST_P(FbxOrColladaSample, LooksLikeItsTwin) {
    expectLikeItsTwin(GetParam());
}

INSTANTIATE_TEST_SUITE_P(Exporters, FbxOrColladaSample,
                         testing::Values("dae-lambert-gets-highlight", "dae-skinned-mixamo-scale",
                                         "fbx-blender-mapping-node", "fbx-blender-metal",
                                         "fbx-blender-rough-metal-maps", "fbx-blender-stale-colour-under-texture",
                                         "fbx-instances-own-materials", "fbx-maya-standard-surface",
                                         "fbx-stingray-values-under-maps", "fbx-transparency-factor-only",
                                         "fbx-vertex-colours-srgb"));

using TextChanges = std::vector<std::pair<QByteArray, QByteArray>>;

/// Imports a sample with some of its text replaced, and with some assumptions refused.
MeshAsset alteredSample(const QString& folder, const TextChanges& changes = {}, const QStringList& literal = {}) {
    QByteArray bytes = contentOf(exporterFile(folder));
    for (const auto& [before, after] : changes) {
        EXPECT_TRUE(bytes.contains(before)) << before.toStdString();
        bytes.replace(before, after);
    }
    ImportJob job(exporterFile(folder), {.literal = literal});
    return must(importBytes(job, bytes));
}

/// Each of `properties` is a name and its values; each of `maps` is a property that color.png drives.
Material fbxMaterialWith(const std::vector<std::pair<QByteArray, QByteArray>>& properties,
                         const QByteArrayList& maps = {}) {
    QByteArray lines;
    for (const auto& [name, values] : properties)
        lines +=
            "P: \"" + name + R"(", ")" + (values.contains(',') ? "Color" : "Number") + R"(", "", "",)" + values + '\n';
    QByteArray connections = "Connections: {\n";
    for (const QByteArray& property : maps)
        connections += R"(C: "OP",400,200, ")" + property + "\"\n";
    return resolved(alteredSample("fbx-stingray-values-under-maps", {{"Maya|", "Unused|"},
                                                                     {"P: \"Unused|metallic", lines + "P: \"Unused"},
                                                                     {"Connections: {\n", connections}})
                        .materials.at(0)
                        .values);
}

QStringList partsSetAside(const MeshAsset& model) {
    QStringList names;
    for (const Part& part : model.mesh.parts)
        if (part.aside == Aside::ByFile)
            names << part.name;
    return names;
}

/// The far corner of the box around the model, in the file's coordinates.
Vec3 highCornerOf(const MeshAsset& model, const glm::dmat3& turn = glm::dmat3(1)) {
    Vec3 high(-1e30);
    for (const glm::vec3& position : model.mesh.positions)
        high = glm::max(high, turn * (model.mesh.origin + model.mesh.unit * Vec3(position)));
    return high;
}

/// A triangle, a spot light and a camera with these properties, in a file whose up axis is Z and whose unit is the
/// metre.
MeshAsset zUpFbxWithCamera(const std::vector<std::pair<QByteArray, double>>& properties) {
    QByteArray lens;
    for (const auto& [name, value] : properties)
        lens +=
            "P: \"" + name +
            (name.endsWith("Mode") || name == "GateFit" ? R"(", "enum", "", "",)" : R"(", "double", "Number", "",)") +
            QByteArray::number(value, 'g', 9) + '\n';
    ImportJob job("scene.fbx", {});
    return must(importBytes(job, R"(; FBX 7.4.0 project file
FBXHeaderExtension: {
FBXVersion: 7400
}
GlobalSettings: {
Properties70: {
P: "UpAxis", "int", "Integer", "",2
P: "FrontAxis", "int", "Integer", "",1
P: "FrontAxisSign", "int", "Integer", "",-1
P: "UnitScaleFactor", "double", "Number", "",100
}
}
Objects: {
Geometry: 10, "Geometry::", "Mesh" {
Vertices: *9 {
a: 0,0,0,1,0,0,0,1,0
}
PolygonVertexIndex: *3 {
a: 0,1,-3
}
}
Model: 11, "Model::Triangle", "Mesh" {
Version: 232
}
NodeAttribute: 20, "NodeAttribute::", "Camera" {
Properties70: {
)" + lens + R"(}
}
Model: 21, "Model::Shot", "Camera" {
Properties70: {
P: "Lcl Translation", "Lcl Translation", "", "A",0,-5,1
P: "Lcl Rotation", "Lcl Rotation", "", "A",90,0,90
}
}
NodeAttribute: 30, "NodeAttribute::", "Light" {
Properties70: {
P: "LightType", "enum", "", "",2
}
}
Model: 31, "Model::Lamp", "Light" {
Properties70: {
P: "Lcl Translation", "Lcl Translation", "", "A",1,2,3
P: "Lcl Rotation", "Lcl Rotation", "", "A",90,0,0
}
}
}
Connections: {
C: "OO",11,0
C: "OO",10,11
C: "OO",21,0
C: "OO",20,21
C: "OO",31,0
C: "OO",30,31
}
)"));
}

TEST(Fbx, LeavesItsLightsAndCamerasInTheFilesOwnAxes) {
    const MeshAsset model = zUpFbxWithCamera({});
    ASSERT_EQ(model.cameras.size(), 1U);
    EXPECT_EQ(model.cameras[0].name, "Shot");
    EXPECT_THAT(model.cameras[0].camera.position, IsNear(Vec3(0, -5, 1), 1e-5));
    EXPECT_THAT(model.cameras[0].camera.axes().forward, IsNear(Vec3(0, 1, 0), 1e-5));
    EXPECT_THAT(model.cameras[0].camera.axes().up, IsNear(Vec3(0, 0, 1), 1e-5));
    EXPECT_THAT(model.lights.at(0).position, IsNear(Vec3(1, 2, 3), 1e-5));
    EXPECT_THAT(model.lights.at(0).direction, IsNear(Vec3(0, 0, -1), 1e-5));
}

TEST(Fbx, ACameraHasTheFieldOfViewOfItsLens) {
    // A lens of 50 mm on a film of 36 × 24 mm sees 39.6° across and 27.0° up. A 16:9 picture of that width sees 22.9°.
    const auto fovWith = [](double mode, double gateFit) {
        return zUpFbxWithCamera({{"ApertureMode", mode},
                                 {"GateFit", gateFit},
                                 {"FieldOfView", 39.5978},
                                 {"FieldOfViewY", 30},
                                 {"FocalLength", 50},
                                 {"FilmWidth", 36 / 25.4},
                                 {"FilmHeight", 24 / 25.4},
                                 {"AspectWidth", 1920},
                                 {"AspectHeight", 1080}})
            .cameras.at(0)
            .camera.fov;
    };
    EXPECT_NEAR(fovWith(3, 2), 22.895, 0.01); // As Blender writes its default camera.
    EXPECT_NEAR(fovWith(3, 3), 22.895, 0.01);
    EXPECT_NEAR(fovWith(3, 1), 26.991, 0.01);
    EXPECT_NEAR(fovWith(3, 4), 26.991, 0.01);
    EXPECT_NEAR(fovWith(1, 0), 22.895, 0.01);
    EXPECT_NEAR(fovWith(2, 0), 39.598, 0.01);
    EXPECT_NEAR(fovWith(0, 0), 30, 0.01);
}

TEST(Fbx, StatesItsUpAxisAndLeavesTheVerticesAlone) {
    const MeshAsset model = alteredSample("fbx-z-up");
    const MeshAsset twin = alteredSample("fbx-z-up/twin");
    EXPECT_THAT(model.upright * Vec3(0, 0, 1), IsNear(Vec3(0, 1, 0), 0));
    EXPECT_EQ(twin.upright, glm::dmat3(1));
    EXPECT_THAT(highCornerOf(model, model.upright), IsNear(highCornerOf(twin), 1e-3));
    EXPECT_THAT(highCornerOf(model, -model.upright), IsNear(highCornerOf(twin, glm::dmat3(-1)), 1e-3));
}

TEST(Fbx, SetsHiddenNodesAndLowerLevelsAside) {
    EXPECT_EQ(partsSetAside(alteredSample("fbx-hidden-node")), QStringList{"Collider"});
    EXPECT_EQ(partsSetAside(alteredSample("fbx-lod-group", {{"_LOD0", "Near"}, {"_LOD1", "Far"}})),
              QStringList{"RockFar"});
}

TEST(Fbx, ShowsAFileThatHidesEverything) {
    EXPECT_THAT(partsSetAside(alteredSample("fbx-hidden-node", {{"C: \"OO\",300,0", "C: \"OO\",300,301"}})),
                testing::IsEmpty());
}

TEST(Fbx, GivesInstancesOfOneNameTheirOwnMaterials) {
    const MeshAsset model = alteredSample("fbx-instances-own-materials", {{"Model::B", "Model::A"}});
    ASSERT_EQ(model.mesh.parts.size(), 2U);
    EXPECT_EQ(model.mesh.parts[1].name, "A (2)");
    EXPECT_EQ(model.materials.at(model.mesh.parts[1].material).name, "blue");
}

TEST(Fbx, AssumptionsCanBeRefused) {
    const MeshAsset metal = alteredSample("fbx-blender-metal", {}, {"blender-pbr"});
    EXPECT_FALSE(metal.materials.at(0).values.contains("metallic"));
    EXPECT_EQ(metal.assumptions.at(0).key, "blender-pbr");
    EXPECT_FALSE(alteredSample("fbx-vertex-colours-srgb", {}, {"srgb-colors"}).mesh.colorsAreSrgb);
    const auto refusing = [](const QString& folder, const QString& key) {
        return resolved(alteredSample(folder, {}, {key}).materials.at(0).values);
    };
    EXPECT_EQ(refusing("fbx-stingray-values-under-maps", "maps-replace").diffuse, Color(0.5));
    EXPECT_NEAR(refusing("fbx-blender-mapping-node", "blender-mapping").map("diffuseMap").tiling.y, 0.5, 1e-6);
}

TEST(Fbx, ReadsThePhysicalMaterial) {
    const Material material = fbxMaterialWith({{"3dsMax|Parameters|base_color", ".1,.2,.3,1"},
                                               {"3dsMax|Parameters|roughness", ".75"},
                                               {"3dsMax|Parameters|roughness_inv", "1"},
                                               {"3dsMax|Parameters|metalness", ".5"},
                                               {"3dsMax|Parameters|transparency", ".25"},
                                               {"3dsMax|Parameters|base_color_map_on", "0"}},
                                              {"3dsMax|Parameters|base_color_map", "3dsMax|Parameters|metalness_map"});
    EXPECT_EQ(material.reflection, "pbr");
    EXPECT_EQ(material.diffuse, Color(0.1, 0.2, 0.3));
    EXPECT_FALSE(material.has("diffuseMap"));
    EXPECT_EQ(material.roughness, 0.25);
    EXPECT_EQ(material.metallic, 1);
    EXPECT_TRUE(material.has("metallicMap"));
    EXPECT_EQ(material.opacity, 1);
    EXPECT_EQ(material.number("transmission"), 0.25);
}

TEST(Fbx, ReadsTheLayersOfStandardSurface) {
    const Material material = fbxMaterialWith({{"Maya|baseColor", ".1,.2,.3"},
                                               {"Maya|specularRoughness", ".5"},
                                               {"Maya|specular", ".5"},
                                               {"Maya|specularColor", "1,.5,.25"},
                                               {"Maya|specularIOR", "1.75"},
                                               {"Maya|specularAnisotropy", ".8333333333"},
                                               {"Maya|specularRotation", ".125"},
                                               {"Maya|coat", ".75"},
                                               {"Maya|coatRoughness", ".1"},
                                               {"Maya|sheen", ".5"},
                                               {"Maya|sheenColor", "1,0,.5"},
                                               {"Maya|sheenRoughness", ".25"},
                                               {"Maya|thinFilmThickness", "320"},
                                               {"Maya|thinFilmIOR", "2"},
                                               {"Maya|transmission", "1"},
                                               {"Maya|transmissionColor", ".5,1,.5"},
                                               {"Maya|transmissionDispersion", "40"}},
                                              {"Maya|coatRoughness"});
    for (const auto& [key, value] : std::map<QString, double>{{"specularWeight", 0.5},
                                                              {"ior", 1.75},
                                                              {"anisotropyRotation", 45},
                                                              {"clearcoat", 0.75},
                                                              {"clearcoatRoughness", 1},
                                                              {"sheenRoughness", 0.5},
                                                              {"iridescence", 1},
                                                              {"iridescenceThickness", 320},
                                                              {"iridescenceIor", 2},
                                                              {"transmission", 1},
                                                              {"dispersion", 0.5}})
        EXPECT_NEAR(material.number(key), value, 1e-6) << key.toStdString();
    EXPECT_TRUE(material.has("clearcoatRoughnessMap"));
    EXPECT_EQ(material.color("specularTint"), Color(1, 0.5, 0.25));
    EXPECT_EQ(material.color("sheen"), Color(0.5, 0, 0.25));
    EXPECT_EQ(material.diffuse, Color(0.5, 1, 0.5));
    // An α of 1/4 is doubled along the tangent and halved across it.
    const double alpha = std::pow(material.roughness, 2);
    EXPECT_NEAR(alpha, 0.125, 1e-6);
    EXPECT_NEAR(glm::mix(alpha, 1.0, std::pow(material.number("anisotropy"), 2)), 0.5, 1e-6);
}

TEST(Fbx, ReadsTheLayersOfMaxsMaterials) {
    const Material physical = fbxMaterialWith({{"3dsMax|Parameters|base_color", ".1,.2,.3,1"},
                                               {"3dsMax|Parameters|coating", "1"},
                                               {"3dsMax|Parameters|coat_roughness", ".75"},
                                               {"3dsMax|Parameters|coat_roughness_inv", "1"},
                                               {"3dsMax|Parameters|transparency", "1"},
                                               {"3dsMax|Parameters|trans_color", "1,.5,0,1"},
                                               {"3dsMax|Parameters|trans_depth", "3"},
                                               {"3dsMax|Parameters|trans_ior", "1.52"}},
                                              {"3dsMax|Parameters|coat_bump_map"});
    EXPECT_EQ(physical.number("clearcoatRoughness"), 0.25);
    EXPECT_FALSE(physical.has("clearcoatNormalMap")); // The picture holds no normals.
    EXPECT_EQ(physical.diffuse, Color(1));
    EXPECT_EQ(physical.color("attenuationColor"), Color(1, 0.5, 0));
    EXPECT_EQ(physical.number("attenuationDistance"), 3);
    EXPECT_NEAR(physical.number("ior"), 1.52, 1e-6);

    const Material open = fbxMaterialWith({{"3dsMax|Parameters|base_color", "1,1,1,1"},
                                           {"3dsMax|Parameters|thin_film_weight", ".5"},
                                           {"3dsMax|Parameters|thin_film_thickness", ".25"},
                                           {"3dsMax|Parameters|fuzz_weight", ".5"},
                                           {"3dsMax|Parameters|geometry_thin_walled", "1"},
                                           {"3dsMax|Parameters|subsurface_weight", "1"}});
    EXPECT_EQ(open.number("iridescenceThickness"), 250);
    EXPECT_EQ(layersOf(open), Layer::Iridescence | Layer::Sheen | Layer::DiffuseTransmission);

    const Material gltf = fbxMaterialWith({{"3dsMax|main|baseColor", "1,1,1,1"},
                                           {"3dsMax|extension|enableClearCoat", "0"},
                                           {"3dsMax|extension|clearcoat", "1"},
                                           {"3dsMax|extension|enableSheen", "1"},
                                           {"3dsMax|extension|sheenColor", "1,0,0,1"},
                                           {"3dsMax|extension|transmission", "1"},
                                           {"3dsMax|extension|volumeThickness", "2"}});
    EXPECT_EQ(layersOf(gltf), Layer::Sheen | Layer::Transmission | Layer::Volume);
}

TEST(Fbx, LayersAtTheirExportersDefaultsLeaveNoTrace) {
    EXPECT_THAT(fbxMaterialWith({{"3dsMax|Parameters|base_color", ".5,.5,.5,1"},
                                 {"3dsMax|Parameters|roughness", ".5"},
                                 {"3dsMax|Parameters|reflectivity", "1"},
                                 {"3dsMax|Parameters|refl_color", "1,1,1,1"},
                                 {"3dsMax|Parameters|anisotropy", "1"},
                                 {"3dsMax|Parameters|anisoangle", ".25"},
                                 {"3dsMax|Parameters|transparency", "0"},
                                 {"3dsMax|Parameters|trans_ior", "1.52"},
                                 {"3dsMax|Parameters|coating", "0"},
                                 {"3dsMax|Parameters|coat_roughness", ".1"},
                                 {"3dsMax|Parameters|thin_film", "0"},
                                 {"3dsMax|Parameters|thin_film_thickness", "555"}})
                    .others,
                testing::IsEmpty());
    EXPECT_THAT(resolved(alteredSample("fbx-blender-metal").materials.at(0).values).others, testing::IsEmpty());
}

TEST(Fbx, ReadsStingraysTiling) {
    const Material material = fbxMaterialWith({{"Maya|uv_scale", "3,2,0"}}, {"Maya|TEX_color_map"});
    EXPECT_EQ(material.map("diffuseMap").tiling, Vec2(3, 2));
}

TEST(Fbx, ReadsTransparencyAsEachExporterWritesIt) {
    EXPECT_EQ(fbxMaterialWith({{"TransparencyFactor", "1"}}).opacity, 1);
    EXPECT_EQ(fbxMaterialWith({{"TransparencyFactor", "1"}, {"TransparentColor", ".25,.25,.25"}}).opacity, 0.75);
    EXPECT_EQ(fbxMaterialWith({{"TransparencyFactor", ".25"}, {"TransparentColor", "1,1,1"}}).opacity, 0.75);
    EXPECT_EQ(fbxMaterialWith({{"TransparencyFactor", "1"}, {"Opacity", ".5"}}).opacity, 0.5);
}

TEST(Fbx, LambertHasNoHighlight) {
    EXPECT_EQ(resolved(alteredSample("fbx-lod-group").materials.at(0).values).specular, Color(0));
}

TEST(Fbx, AppliesTheWeightOfABlendShape) {
    const QByteArray objects = R"(Objects: {
        Deformer: 600, "Deformer::d", "BlendShape" { Version: 100
        }
        Deformer: 601, "SubDeformer::c", "BlendShapeChannel" { DeformPercent: 25
        }
        Geometry: 602, "Geometry::s", "Shape" {
            Indexes: *1 { a: 4 }
            Vertices: *3 { a: 0,4,0 }
            Normals: *3 { a: 0,0,0 }
        })";
    const QByteArray links = "Connections: {\nC: \"OO\",600,100\nC: \"OO\",601,600\nC: \"OO\",602,601";
    const MeshAsset model =
        alteredSample("fbx-maya-standard-surface", {{"Objects: {", objects}, {"Connections: {", links}});
    EXPECT_NEAR(highCornerOf(model).y, 2.6, 1e-5);
}

/// A text file with one model, which has this geometry. More objects and connections may follow.
MeshAsset fbxWithGeometry(const QByteArray& kind, const QByteArray& geometry, const QByteArray& objects = {},
                          const QByteArray& links = {}) {
    ImportJob job("/nowhere/a.fbx", {});
    return must(importBytes(job, "; FBX 7.5.0 project file\nFBXHeaderExtension: {\nFBXVersion: 7500\n}\nObjects: "
                                 "{\nGeometry: 100, \"Geometry::\", \"" +
                                     kind + "\" {\n" + geometry + "\n}\nModel: 300, \"Model::Thing\", \"" + kind +
                                     "\" {\nVersion: 232\n}\n" + objects +
                                     "\n}\nConnections: {\nC: \"OO\",300,0\nC: \"OO\",100,300\n" + links + "\n}\n"));
}

TEST(Fbx, AMorphedMeshGetsTheNormalsOfItsShape) {
    const Mesh mesh = fbxWithGeometry("Mesh", R"(Vertices: *9 { a: 0,0,0,1,0,0,0,1,0 }
        PolygonVertexIndex: *3 { a: 0,1,-3 }
        LayerElementNormal: 0 { MappingInformationType: "ByPolygonVertex"
            ReferenceInformationType: "Direct"
            Normals: *9 { a: 0,0,1,0,0,1,0,0,1 }
        }
        Layer: 0 { LayerElement: { Type: "LayerElementNormal"
            TypedIndex: 0
        } })",
                                      R"(Deformer: 600, "Deformer::d", "BlendShape" { Version: 100
        }
        Deformer: 601, "SubDeformer::c", "BlendShapeChannel" { DeformPercent: 100
        }
        Geometry: 602, "Geometry::s", "Shape" {
            Indexes: *1 { a: 2 }
            Vertices: *3 { a: 0,0,-1 }
            Normals: *3 { a: 0,0,0 }
        })",
                                      "C: \"OO\",600,100\nC: \"OO\",601,600\nC: \"OO\",602,601")
                          .mesh;
    EXPECT_THAT(mesh.normals.at(0), IsNear(glm::normalize(Vec3(0, 1, 1)), 1e-5));
}

TEST(Fbx, AHoleIsNotDrawnAndIsCutOutOfThePolygonAroundIt) {
    const auto areaWithHoleAt = [](const QByteArray& z) {
        const Mesh mesh = fbxWithGeometry("Mesh", "Vertices: *24 { a: 0,0,0,4,0,0,4,4,0,0,4,0," +
                                                      QByteArray("1,1,Z,2,1,Z,2,3,Z,1,3,Z").replace("Z", z) + R"( }
            PolygonVertexIndex: *8 { a: 0,1,2,-4,4,5,6,-8 }
            LayerElementMaterial: 0 { MappingInformationType: "AllSame"
                Materials: *1 { a: 0 }
            }
            LayerElementHole: 0 { MappingInformationType: "ByPolygon"
                Hole: *2 { a: 0,1 }
            })")
                              .mesh;
        return areaOf(mesh, mesh.parts.at(0)) * mesh.unit * mesh.unit;
    };
    EXPECT_NEAR(areaWithHoleAt("0"), 14, 1e-4);
    EXPECT_NEAR(areaWithHoleAt("1"), 16, 1e-4);
}

TEST(Fbx, ALineHasItsOwnColourAndStaysOpen) {
    const MeshAsset model = fbxWithGeometry("Line", R"(Properties70: { P: "Color", "ColorRGB", "Color", "",1,0,0
        }
        Points: *9 { a: 0,0,0,1,0,0,1,1,0 }
        PointsIndex: *3 { a: 0,1,2 })");
    EXPECT_EQ(model.mesh.count(Primitive::Lines), 2U);
    EXPECT_EQ(resolved(model.materials.at(0).values).diffuse, Color(1, 0, 0));
}

TEST(Fbx, AnOrthographicCameraKeepsTheHeightOfItsPicture) {
    const Camera camera = zUpFbxWithCamera({{"CameraProjectionType", 1},
                                            {"OrthoZoom", 0.5},
                                            {"GateFit", 2},
                                            {"AspectWidth", 300},
                                            {"AspectHeight", 200}})
                              .cameras.at(0)
                              .camera;
    EXPECT_TRUE(camera.orthographic);
    EXPECT_NEAR(2 * camera.halfHeightAt(0), 10, 1e-6);
}

TEST(Fbx, RecordsOfAFileThatIsCutAnywhereStayInsideIt) {
    for (const char* folder : {"fbx-z-up", "fbx-lod-group"}) {
        const std::string whole = contentOf(exporterFile(folder)).toStdString();
        EXPECT_FALSE(readFbxRecords(whole)["Connections"].children.empty());
        for (size_t size = 0; size < whole.size(); size += 37) {
            const FbxRecord root = readFbxRecords({whole.data(), size});
            for (const FbxRecord& record : root.children)
                EXPECT_LE(size_t(record.name.data() - whole.data()) + record.name.size(), size);
        }
    }
}

TEST(Collada, AppliesTheWeightsOfAMorph) {
    const QByteArray file = contentOf(exporterFile("dae-lambert-gets-highlight"));
    const qsizetype start = file.indexOf("<geometry ");
    QByteArray taller = file.mid(start, file.indexOf("</library_geometries>") - start);
    taller.replace("g0", "g1").replace("p0", "p1").replace("n0", "n1").replace("1.6", "5.6");
    const QByteArray morph = R"(</library_geometries><library_controllers><controller id="c"><morph source="#g0">
        <source id="t"><IDREF_array id="ta" count="2">g1 g1</IDREF_array></source>
        <source id="w"><float_array id="wa" count="2">0.25 0</float_array></source>
        <targets><input semantic="MORPH_TARGET" source="#t"/><input semantic="MORPH_WEIGHT" source="#w"/></targets>
        </morph></controller></library_controllers>)";
    const TextChanges plain{{"</library_geometries>", taller + morph}};
    const TextChanges throughController{
        plain[0], {"url=\"#g0\"", "url=\"#c\""}, {"instance_geometry", "instance_controller"}};
    const double height = highCornerOf(alteredSample("dae-lambert-gets-highlight")).y;
    for (const TextChanges& changes : {plain, throughController})
        EXPECT_NEAR(highCornerOf(alteredSample("dae-lambert-gets-highlight", changes)).y / height, 2.6 / 1.6, 1e-5);
}

TEST(Collada, SetsAHiddenNodeAside) {
    const QByteArray node = R"(<node id="Sphere" name="Sphere" type="NODE">)";
    const QByteArray hidden = R"(<extra><technique profile="FCOLLADA"><visibility>0</visibility></technique></extra>)";
    EXPECT_EQ(partsSetAside(alteredSample("dae-skinned-mixamo-scale", {{node, node + hidden}})), QStringList{"Sphere"});
}

} // namespace
} // namespace lb::test
