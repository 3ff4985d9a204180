#include "scene/parameters.h"

namespace lb {
namespace {

void addShapeParameters(ParameterTable<SceneObject>& table) {
    const auto isTerrain = [](const SceneObject& object, const Scene&) { return object.source.builtin == "terrain"; };

    table.group("Shape");
    table
        .add(Kind::Source, "", at(&SceneObject::source), "Shape", "A mesh file or a built-in shape.",
             {{"sphere", "Sphere"},
              {"cube", "Cube"},
              {"cylinder", "Cylinder"},
              {"torus", "Torus"},
              {"torus-knot", "Torus knot"},
              {"gem", "Gem"},
              {"plane", "Plane"},
              {"terrain", "Terrain"},
              {"material-ball", "Material ball"},
              {"backdrop", "Backdrop"},
              {"pedestal", "Pedestal"},
              {"card", "Bounce card"},
              {"room", "Room"},
              {"balls", "Grey and chrome balls"},
              {"chart", "Colour chart"}})
        .neverZero()
        .saveAlways();
    table
        .add(Kind::Integer, "detail", at(&SceneObject::detail), "Detail",
             "How finely a built-in shape is cut into triangles. 1 is the coarsest.")
        .within(1, 512)
        .usually(1, 128)
        .onLogScale()
        .when([](const SceneObject& object, const Scene&) { return object.source.file.isEmpty(); });
    table
        .add(Kind::Integer, "simplify", at(&SceneObject::simplify), "Simplify",
             "The most triangles that a mesh from a file is drawn, traced and counted with. 0 leaves it whole.")
        .within(0, 50'000'000)
        .usually(100, 100'000)
        .onLogScale()
        .zeroIs("Whole")
        .alsoCalled("decimate, coarse, low poly, reduce triangles")
        .when([](const SceneObject& object, const Scene&) { return !object.source.file.isEmpty(); });
    table
        .add(Kind::Source, "heightMap", at(&SceneObject::heightMap), "Height map",
             "The terrain's heights: white is high.", {{"hills", "Hills"}, {"ripples", "Ripples"}, {"folds", "Folds"}})
        .neverZero()
        .when(isTerrain);
    table
        .add(Kind::Number, "height", at(&SceneObject::height), "Height",
             "The height of white in the height map, on a terrain 2 wide.")
        .within(0, 100)
        .usually(0, 1)
        .when(isTerrain);
    table.add(Kind::Choice, "normals", at(&SceneObject::normals), "Normals", "Where the normals come from.",
              {{"file", "From the model", "The model's own normals, averaged where it has none."},
               {"faces", "From the faces", "Each triangle's own normal."},
               {"averaged", "Averaged", "The mean of the faces around a vertex, up to the crease angle."}});
    table
        .add(Kind::Number, "creaseAngle", at(&SceneObject::creaseAngle), "Crease angle",
             "With averaged normals, faces that meet at more than this keep a sharp edge.")
        .within(0, 180)
        .in("°")
        .when([](const SceneObject& object, const Scene&) { return object.normals == NormalSource::Averaged; });

    table.group("Parts");
    table.add(Kind::Flag, "visible", at(&SceneObject::visible), "Visible",
              "A hidden object is not drawn, casts no shadow and is not exported.");
    table.add(Kind::Names, "hidden", at(&SceneObject::hidden), "Hidden parts",
              "The names of the parts that are not drawn.");
    table.add(Kind::Names, "shown", at(&SceneObject::shown), "Shown parts",
              "The names of the parts that start hidden, such as colliders, but are drawn.");
    table.add(Kind::Names, "ownMaterials", at(&SceneObject::ownMaterials), "Own materials",
              "The names of the parts that get a copy of each material that they share, named \"MATERIAL (PART)\".");
    table.add(Kind::Text, "entry", at(&SceneObject::entry), "Mesh in the zip",
              "Which of the meshes in a zip file is opened. If empty, the likeliest.");
    table.add(Kind::Text, "variant", at(&SceneObject::variant), "Variant",
              "One of the sets of materials that a glTF file offers. If empty, its usual one.");
    table.add(Kind::Names, "literal", at(&SceneObject::literal), "Refused assumptions",
              "The keys of the assumptions about the file's exporter that are not to be made.");
    table.add(Kind::Folders, "searchFolders", at(&SceneObject::searchFolders), "Search folders",
              "More folders in which to look for the files that the mesh refers to.");
}

void addPlacementParameters(ParameterTable<SceneObject>& table) {
    table.group("Placement");
    table
        .add(Kind::Flag, "fit", at(&SceneObject::fit), "Fit",
             "Centres the model and scales its farthest vertex to distance 1, so that one setup suits every mesh.")
        .saveAlways();
    table
        .add(Kind::Flag, "subjectOnly", at(&SceneObject::subjectOnly), "Subject only",
             "Hides a huge floor and stray far faces, and fits only the parts that start out shown.")
        .when([](const SceneObject& object, const Scene&) { return !object.source.file.isEmpty(); });
    table.add(Kind::Choice, "up", at(&SceneObject::up), "Up axis",
              "The axis of the file that points up. STL and PLY files are often Z-up.",
              {{"y", "Y"},
               {"z", "Z"},
               {"x", "X"},
               {"file", "As the file says", "The axis that an FBX file declares; Z for 3MF; otherwise Y."}});
    table.add(Kind::Vector, "scale", at(&SceneObject::scale), "Scale", "Stretches the model, after fitting.")
        .within(-1e9, 1e9)
        .usually(0.1, 3)
        .neverZero();
    table
        .add(Kind::Vector, "rotation", at(&SceneObject::rotation), "Rotation",
             "Turns the model about X, then Z, then Y, after scaling.")
        .usually(-180, 180)
        .in("°");
    table.add(Kind::Vector, "position", at(&SceneObject::position), "Position", "Moves the model, last.")
        .usually(-3, 3);
}

void addClipParameters(ParameterTable<SceneObject>& table) {
    const auto hasClip = [](const SceneObject& object, const Scene&) { return !object.clip.isEmpty(); };
    table.group("Pose");
    table
        .add(Kind::Text, "clip", at(&SceneObject::clip), "Clip",
             "One of the animations in the mesh's file, by its name or by its number from 0. If empty, the mesh "
             "stands in its rest pose.")
        .alsoCalled("animation, pose, action, take, skeleton, rig, morph")
        .when([](const SceneObject& object, const Scene&) { return !object.source.file.isEmpty(); });
    table
        .add(Kind::Number, "clipTime", at(&SceneObject::clipTime), "Clip time",
             "How many seconds into the clip the mesh is at the start of the timeline. Past its end, the clip starts "
             "again.")
        .within(0, 1e6)
        .usually(0, 5)
        .when(hasClip);
    table
        .add(Kind::Number, "clipSpeed", at(&SceneObject::clipSpeed), "Clip speed",
             "How fast the clip plays along with the timeline. At 0 the mesh holds the pose of its clip time.")
        .within(0, 1000)
        .usually(0, 2)
        .zeroIs("Still")
        .when(hasClip);
}

} // namespace

const ParameterTable<SceneObject>& objectParameters() {
    static const ParameterTable<SceneObject> parameters = [] {
        ParameterTable<SceneObject> table;
        addShapeParameters(table);
        addPlacementParameters(table);
        addClipParameters(table);
        table["position"].asLength().alsoCalled("move, translate, location");
        table["rotation"].alsoCalled("turn, rotate, orientation");
        table["normals"].alsoCalled("smooth shading, faceted");
        table["detail"].alsoCalled("tessellation, subdivision, resolution");
        table.group("Prop");
        table.add(Kind::Text, "name", at(&SceneObject::name), "Name", "What the list, the probe and exports call it.");
        table.addList("decals", at(&SceneObject::decals), decalParameters(), "decal", maxDecals);
        return table;
    }();
    return parameters;
}

} // namespace lb
