#pragma once

#include "stage/stage.h"

namespace lb {

/// Squares of texels, one after the other, each in rows from the bottom. shaders/light_map.glsl says what they hold.
struct LightSheets {
    int side = 0;
    std::vector<glm::vec4> texels;
};

/// All that a light map depends on. The camera and the display are not among it.
struct BakeInputs {
    explicit BakeInputs(const Stage& given);

    Stage stage;
    std::vector<Light> lights;

    bool operator==(const BakeInputs&) const = default;
};

/// The light that a stage's surfaces get, apart from what comes straight from its lights.
struct LightMap {
    struct Object {
        std::shared_ptr<const Mesh> mesh; ///< With `lightUvs`. Null where it has no triangles, or is not visible.
        std::shared_ptr<const Mesh> draftMesh;
    };

    BakeInputs inputs;
    std::vector<Object> objects;
    LightSheets surfaces;
    LightSheets ground;  ///< Empty without one.
    Color openGround{0}; ///< What the ground would get with nothing on it.
    LightSheets plain;   ///< One square for the surfaces, as other programs can read it: one side, and no walls.
};

using LightMaps = std::vector<std::shared_ptr<const LightMap>>;

/// The stage as the map lights it, even if that is out of date. An object whose mesh has changed stays as it is.
Stage withLightMap(Stage stage, const std::shared_ptr<const LightMap>& map);
/// The stage with its own meshes again.
Stage withoutLightMap(Stage stage);
/// The one that is up to date for the stage, or null.
std::shared_ptr<const LightMap> currentLightMap(const Stage& stage, const LightMaps& maps);

/// Those that are drawn: the stage, or its variations.
std::vector<Stage*> drawnStages(Stage& stage);
/// The maps that the stage and its variations have.
LightMaps lightMapsIn(const Stage& stage);

} // namespace lb
