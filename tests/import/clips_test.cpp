#include "support/rigs.h"

namespace lb::test {
namespace {

class Clips : public testing::Test {
protected:
    Scene sceneWith(const QByteArray& bytes, const QString& name = "rig.gltf") const {
        return showing(folder.write(name, bytes));
    }

    /// `expected` gives a vertex's place from its place at rest, both in the file's coordinates.
    static void expectPose(const Scene& scene, const QString& clip, double seconds,
                           const std::function<Vec3(Vec3)>& expected) {
        const Stage stage = stageOf(posed(scene, clip, seconds));
        const Mesh& mesh = *stage.model().mesh;
        ASSERT_TRUE(mesh.isPosed()) << warningsOf(stage).toStdString();
        for (size_t vertex = 0; vertex < mesh.positions.size(); ++vertex)
            ASSERT_THAT(inFile(mesh, mesh.positions[vertex]),
                        IsNear(expected(inFile(mesh, mesh.restPositions[vertex])), 1e-4))
                << clip.toStdString() << " at " << seconds;
    }

    Folder folder;
};

TEST_F(Clips, ASkinFollowsItsJointsByNameOrNumberAndStartsAgainAfterItsEnd) {
    const Scene arm = sceneWith(armRig().bytes());
    EXPECT_EQ(warningsOf(stageOf(arm)), "");
    for (const auto& [clip, seconds, degrees] : {std::tuple("Bend", 0.5, 22.5), {"0", 2.0, 90.0}, {"Bend", 3.0, 45.0}})
        expectPose(arm, clip, seconds, [bent = degrees](Vec3 point) { return onBentArm(point, bent); });
    expectPose(changed(arm, {"timeline.time=0.5", "model.clipSpeed=2"}), "Bend", 0.5,
               [](Vec3 point) { return onBentArm(point, 67.5); });
    EXPECT_EQ(stageOf(posed(arm, "Bend", 2)).model().worldFromMesh, stageOf(arm).model().worldFromMesh);
    EXPECT_THAT(warningsOf(stageOf(posed(arm, "Wave", 0))), Mentions(R"(no clip "Wave"; it has Bend, Swell, Roll)"));
}

TEST_F(Clips, APoseIsExactWhereTheRestPoseIsNotTheBindPose) {
    GltfBuilder rig = armRig();
    rig.json["nodes"][3]["rotation"] = {0, 0, -0.5, std::sqrt(0.75)};
    rig.json["meshes"][0]["weights"] = {0};
    const Stage bent = stageOf(posed(sceneWith(rig.bytes()), "Bend", 1));
    const Stage straight = stageOf(posed(sceneWith(armRig().bytes(), "straight.gltf"), "Bend", 1));
    const Mesh& mesh = *bent.model().mesh;
    const Mesh& other = *straight.model().mesh;
    for (size_t vertex = 0; vertex < mesh.positions.size(); ++vertex) {
        EXPECT_THAT(inFile(mesh, mesh.positions[vertex]), IsNear(inFile(other, other.positions[vertex]), 1e-5));
        EXPECT_THAT(mesh.normals[vertex], IsNear(other.normals[vertex], 1e-5));
    }
}

TEST_F(Clips, NormalsAndTangentsFollowJointsAndMorphTargets) {
    GltfBuilder rig = armRig(9, 64);
    std::vector<float> tangents;
    for (int vertex = 0; vertex < 9 * 64; ++vertex)
        tangents.insert(tangents.end(), {1, 0, 0, 1});
    const size_t accessor = rig.add("VEC4", 4, tangents);
    rig.json["meshes"][0]["primitives"][0]["attributes"]["TANGENT"] = accessor;
    const Scene arm = sceneWith(rig.bytes());
    const Stage bent = stageOf(posed(arm, "Bend", 2));
    const Mesh& tip = *bent.model().mesh;
    EXPECT_THAT(tip.normals.back(), IsNear(glm::rotateZ(Vec3(tip.restNormals.back()), glm::half_pi<double>()), 1e-5));
    EXPECT_THAT(tip.tangents.back(), IsNear(Vec3(0, 1, 0), 1e-5));

    expectPose(arm, "Swell", 0.5, [](Vec3 point) { return point + Vec3(0, point.x / 8, 0); });
    const Stage swollen = stageOf(posed(arm, "Swell", 1));
    const Mesh& sheared = *swollen.model().mesh;
    for (size_t vertex = 64; vertex < size_t(8) * 64; ++vertex) {
        const Vec3 rest = sheared.restNormals[vertex];
        ASSERT_THAT(sheared.normals[vertex], IsNear(glm::normalize(rest - Vec3(rest.y / 4, 0, 0)), 0.01));
    }
}

TEST_F(Clips, NodesMoveByAllThreeInterpolations) {
    GltfBuilder rig = armRig();
    rig.json["nodes"][1].erase("skin");
    rig.addClip("Step", 1, "translation", "STEP", {1, 2}, {0, 1, 0, 0, 3, 0});
    rig.addClip("Linear", 1, "scale", "LINEAR", {0, 2}, {1, 1, 1, 3, 1, 1});
    // y = t³, by its values and slopes at 0 and at 2.
    rig.addClip("Cubic", 1, "translation", "CUBICSPLINE", {0, 2},
                {0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 12, 0, 0, 8, 0, 0, 0, 0});
    rig.addClip("Shorter way", 1, "rotation", "LINEAR", {0, 1}, {0, 0, 0, 1, 0, -halfRoot, 0, -halfRoot});
    const Scene scene = sceneWith(rig.bytes());
    expectPose(scene, "Step", 0.5, [](Vec3 point) { return point + Vec3(0, 1, 0); });
    expectPose(scene, "Step", 1.99, [](Vec3 point) { return point + Vec3(0, 1, 0); });
    expectPose(scene, "Step", 2, [](Vec3 point) { return point + Vec3(0, 3, 0); });
    expectPose(scene, "Linear", 0.5, [](Vec3 point) { return point * Vec3(1.5, 1, 1); });
    expectPose(scene, "Cubic", 1.5, [](Vec3 point) { return point + Vec3(0, 3.375, 0); });
    expectPose(scene, "Shorter way", 1 / 3.0, [](Vec3 point) { return glm::rotateY(point, glm::radians(30.0)); });
}

TEST_F(Clips, APartThatGrowsOutOfNothingIsKept) {
    GltfBuilder rig = armRig();
    rig.json["nodes"][1].erase("skin");
    rig.json["nodes"][1]["scale"] = {0, 0, 0};
    rig.addClip("Grow", 1, "scale", "LINEAR", {0, 1}, {0, 0, 0, 1, 1, 1});
    const Stage grown = stageOf(posed(sceneWith(rig.bytes()), "Grow", 1));
    EXPECT_NEAR(inFile(*grown.model().mesh, grown.model().mesh->positions.back()).x, 2, 1e-3);
}

TEST_F(Clips, APoseSurvivesNewNormalsAndSimplifying) {
    const Scene arm = sceneWith(armRig(41, 32).bytes());
    for (const char* change : {"model.normals=faces", "model.simplify=300", "material.anisotropy=1"})
        expectPose(changed(arm, {change}), "Bend", 1, [](Vec3 point) { return onBentArm(point, 45); });
}

TEST_F(Clips, ABrokenOneIsNamedAndTheMeshStillOpens) {
    GltfBuilder rig = armRig(9, 8, 3);
    rig.addClip("Lost", 99, "translation", "LINEAR", {0, 1}, {0, 0, 0, 1, 1, 1});
    rig.addClip("Jumbled", 0, "translation", "LINEAR", {2, 0}, {0, 4, 0, 0, 0, 0});
    rig.addClip("Odd", 0, "translation", "LINEAR", {0, 1, 2}, {0, 0, 0, NAN, 0, 0, 0, 0, 2});
    rig.addClip("Short", 0, "translation", "CUBICSPLINE", {0, 1}, {0, 0, 0});
    rig.addClip("Cut", 0, "translation", "LINEAR", {0, 1}, {0, 0, 0, 1, 1, 1});
    rig.json["accessors"].back()["count"] = 1000;
    const Scene scene = sceneWith(rig.bytes());
    EXPECT_THAT(warningsOf(stageOf(scene)),
                testing::AllOf(Mentions(R"("Lost" moves joints or nodes that the file does not have)"),
                               Mentions(R"("Jumbled" has keys whose times are out of order)"),
                               Mentions(R"("Odd" has keys that are not numbers)"),
                               Mentions(R"("Short" has not as many values)"), Mentions(R"("Cut" is damaged)"),
                               Mentions(R"("Arm" has weights that do not add up)")));
    expectPose(scene, "Jumbled", 0.5, [](Vec3 point) { return point + Vec3(0, 1, 0); });
    expectPose(scene, "Odd", 1, [](Vec3 point) { return point + Vec3(0, 0, 1); });
    expectPose(scene, "Bend", 1, [](Vec3 point) { return onBentArm(point, 45); });

    rig = armRig();
    rig.json["skins"][0]["joints"][1] = 77;
    const Scene jointless = sceneWith(rig.bytes(), "jointless.gltf");
    EXPECT_THAT(warningsOf(stageOf(jointless)), Mentions(R"("Arm" names joints that the file does not have)"));
    expectPose(jointless, "Bend", 1, std::identity());
}

TEST_F(Clips, MoreThanTheLimitsIsRefusedByItsCountsAndTheMeshStillOpens) {
    const auto warningOf = [&](const std::function<void(Json&)>& change) {
        GltfBuilder rig = armRig();
        change(rig.json);
        const Stage stage = stageOf(sceneWith(rig.bytes(), QString("big%1.gltf").arg(folder.entries().size())));
        EXPECT_TRUE(stage.model().asset->rig.clips.empty());
        EXPECT_EQ(stage.model().mesh->count(Primitive::Triangles), 128);
        return warningsOf(stage);
    };
    EXPECT_THAT(warningOf([](Json& json) { json["accessors"].back()["count"] = 4e9; }),
                Mentions("keys, more than the limit of 10000000"));
    EXPECT_THAT(warningOf([](Json& json) {
                    json["meshes"][0]["primitives"][0]["targets"] = std::vector(maxMorphTargets + 1, Json::object());
                }),
                Mentions("10001 morph targets"));
    EXPECT_THAT(warningOf([](Json& json) { json["skins"][0]["joints"] = std::vector(maxJoints + 1, 2); }),
                Mentions("100001 joints"));
}

constexpr const char* animatedFbx = R"(; FBX 7.4.0 project file
FBXHeaderExtension: {
FBXHeaderVersion: 1003
FBXVersion: 7400
}
Objects: {
Geometry: 10, "Geometry::Leaf", "Mesh" {
Vertices: *9 { a: 0,0,0,2,0,0,0,2,0 }
PolygonVertexIndex: *3 { a: 0,1,-3 }
}
Model: 20, "Model::Leaf", "Mesh" {
Version: 232
}
Model: 21, "Model::Bone", "LimbNode" {
Version: 232
Properties70: {
P: "Lcl Translation", "Lcl Translation", "", "A",1,0,0
}
}
Deformer: 30, "Deformer::", "Skin" {
}
Deformer: 31, "SubDeformer::", "Cluster" {
Indexes: *3 { a: 0,1,2 }
Weights: *3 { a: 1,1,1 }
Transform: *16 { a: 1,0,0,0,0,1,0,0,0,0,1,0,-1,0,0,1 }
TransformLink: *16 { a: 1,0,0,0,0,1,0,0,0,0,1,0,1,0,0,1 }
}
Deformer: 32, "Deformer::Shapes", "BlendShape" {
}
Deformer: 33, "SubDeformer::Tall", "BlendShapeChannel" {
DeformPercent: 0
FullWeights: *1 { a: 100 }
}
Geometry: 34, "Geometry::Tall", "Shape" {
Indexes: *1 { a: 2 }
Vertices: *3 { a: 0,2,0 }
Normals: *3 { a: 0,0,0 }
}
AnimationStack: 40, "AnimStack::Turn", "" {
Properties70: {
P: "LocalStart", "KTime", "Time", "",46186158000
P: "LocalStop", "KTime", "Time", "",138558474000
}
}
AnimationLayer: 41, "AnimLayer::Base", "" {
}
AnimationCurveNode: 42, "AnimCurveNode::R", "" {
}
AnimationCurve: 43, "AnimCurve::", "" {
KeyTime: *2 { a: 46186158000,138558474000 }
KeyValueFloat: *2 { a: 0,360 }
KeyAttrFlags: *1 { a: 4 }
KeyAttrDataFloat: *4 { a: 0,0,0,0 }
KeyAttrRefCount: *1 { a: 2 }
}
AnimationStack: 50, "AnimStack::Grow", "" {
}
AnimationLayer: 51, "AnimLayer::Base", "" {
}
AnimationCurveNode: 52, "AnimCurveNode::DeformPercent", "" {
}
AnimationCurve: 53, "AnimCurve::", "" {
KeyTime: *2 { a: 0,46186158000 }
KeyValueFloat: *2 { a: 0,100 }
KeyAttrFlags: *1 { a: 8 }
KeyAttrDataFloat: *4 { a: 0,1128792064,0,0 }
KeyAttrRefCount: *1 { a: 2 }
}
}
Connections: {
C: "OO",20,0
C: "OO",21,0
C: "OO",10,20
C: "OO",30,10
C: "OO",31,30
C: "OO",21,31
C: "OO",32,10
C: "OO",33,32
C: "OO",34,33
C: "OO",41,40
C: "OO",42,41
C: "OP",42,21, "Lcl Rotation"
C: "OP",43,42, "d|Z"
C: "OO",51,50
C: "OO",52,51
C: "OP",52,33, "DeformPercent"
C: "OP",53,52, "d|DeformPercent"
}
)";

TEST_F(Clips, AnFbxFileHasItsTakesWithSkinsShapesAndCurves) {
    const Scene leaf = sceneWith(animatedFbx, "leaf.fbx");
    const Stage stage = stageOf(leaf);
    EXPECT_THAT(stage.model().asset->rig.clipNames(), testing::ElementsAre("Turn", "Grow"));
    EXPECT_EQ(stage.model().asset->rig.clips.at(0).seconds, 2);
    expectPose(leaf, "Turn", 1.25,
               [](Vec3 point) { return Vec3(1, 0, 0) + glm::rotateZ(point - Vec3(1, 0, 0), glm::radians(225.0)); });
    // Its slopes, 0 and 200 a second, make the weight t².
    expectPose(leaf, "Grow", 0.5, [](Vec3 point) { return point * Vec3(1, 1.25, 1); });
}

QByteArray colladaNumbers(const QByteArray& id, const QByteArray& numbers, const QByteArrayList& parameters) {
    const auto count = int(numbers.count(' ') + 1);
    QByteArray source =
        "<source id=\"" + id + "\"><float_array id=\"" + id + "-a\" count=\"" + QByteArray::number(count) + "\">" +
        numbers + "</float_array><technique_common><accessor source=\"#" + id + "-a\" count=\"" +
        QByteArray::number(count / parameters.size()) + "\" stride=\"" + QByteArray::number(parameters.size()) + "\">";
    for (const QByteArray& name : parameters)
        source += "<param name=\"" + name + "\" type=\"float\"/>";
    return source + "</accessor></technique_common></source>";
}

TEST_F(Clips, TheAnimationsOfAColladaFilePlayTogetherWithItsMorphs) {
    const auto geometry = [](const QByteArray& id, const QByteArray& positions) -> QByteArray {
        return "<geometry id=\"" + id + "\"><mesh>" + colladaNumbers(id + "-p", positions, {"X", "Y", "Z"}) +
               "<vertices id=\"" + id + "-v\"><input semantic=\"POSITION\" source=\"#" + id +
               "-p\"/></vertices><triangles count=\"1\"><input semantic=\"VERTEX\" source=\"#" + id +
               "-v\" offset=\"0\"/><p>1 2 0</p></triangles></mesh></geometry>";
    };
    const auto animation = [](const QByteArray& id, const QByteArray& times, const QByteArray& values,
                              const QByteArray& target) -> QByteArray {
        return "<animation id=\"" + id + "\">" + colladaNumbers(id + "-t", times, {"TIME"}) +
               colladaNumbers(id + "-x", values, {"X"}) + "<sampler id=\"" + id +
               "-s\"><input semantic=\"INPUT\" source=\"#" + id + "-t\"/><input semantic=\"OUTPUT\" source=\"#" + id +
               "-x\"/></sampler><channel source=\"#" + id + "-s\" target=\"" + target + "\"/></animation>";
    };
    const QByteArray xml =
        R"(<?xml version="1.0"?><COLLADA xmlns="http://www.collada.org/2005/11/COLLADASchema" version="1.4.1"><library_geometries>)" +
        geometry("leaf", "0 0 0 2 0 0 0 2 0") + geometry("tall", "0 0 0 2 0 0 0 6 0") +
        R"(</library_geometries><library_controllers><controller id="shapes"><morph source="#leaf" method="NORMALIZED">
        <source id="targets"><IDREF_array id="targets-a" count="1">tall</IDREF_array></source>)" +
        colladaNumbers("Leaf-weights", "0", {"MORPH_WEIGHT"}) +
        R"(<targets><input semantic="MORPH_TARGET" source="#targets"/><input semantic="MORPH_WEIGHT" source="#Leaf-weights"/></targets>
        </morph></controller></library_controllers><library_animations>)" +
        animation("slide", "0 2", "0 4", "Leaf/place.X") + animation("lift", "0 1", "0 2", "Stem/place.Z") +
        animation("grow", "0 2", "0 1", "Leaf-weights(0)") +
        R"(</library_animations><library_visual_scenes><visual_scene id="scene"><node id="Stem"><translate sid="place">0 0 0</translate>
        <node id="Leaf"><translate sid="place">0 0 0</translate><instance_geometry url="#shapes"/></node></node></visual_scene></library_visual_scenes>
        <scene><instance_visual_scene url="#scene"/></scene></COLLADA>)";
    expectPose(sceneWith(xml, "leaf.dae"), "0", 0.5,
               [](Vec3 point) { return point * Vec3(1, 1.5, 1) + Vec3(1, 0, 1); });
}

} // namespace
} // namespace lb::test
