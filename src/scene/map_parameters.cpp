#include "scene/material_inputs.h"
#include "scene/parameters.h"

namespace lb {

ParameterTable<TextureMap> mapParameters(const MapSlot& slot) {
    const auto filled = [](const TextureMap& map, const Scene&) { return !map.source.empty(); };
    const std::vector<Choice> wraps{{"repeat", "Repeat"}, {"clamp", "Clamp"}, {"mirror", "Mirror"}};
    const std::vector<Choice> patterns{{"checker", "Checker"}, {"uv-grid", "UV grid"}, {"noise", "Noise"},
                                       {"bricks", "Bricks"},   {"wood", "Wood"},       {"veins", "Leaf veins"},
                                       {"streaks", "Streaks"}, {"cracks", "Cracks"}};
    const std::vector<Choice> reliefs{{"noise-normals", "Noise"}, {"brick-normals", "Bricks"}};

    ParameterTable<TextureMap> table;
    table.group(slot.key);
    table.add(Kind::Source, "", at(&TextureMap::source), slot.label, slot.help,
              slot.content == MapContent::Normals ? reliefs : patterns);
    table
        .add(Kind::Number, "strength", at(&TextureMap::strength), "Strength",
             "How much the map counts: 0 is as if there were none. Normal and bump maps take up to 100.")
        .within(0, slot.isRelief() ? 100 : 1)
        .usually(0, slot.isRelief() ? 4 : 1)
        .when(filled);
    if (slot.content == MapContent::Normals)
        table
            .add(Kind::Choice, "green", at(&TextureMap::green), "Green",
                 "Where green points in a normal map: up for OpenGL and glTF, down for DirectX.",
                 {{"up", "Up"}, {"down", "Down"}})
            .when(filled);
    if (slot.hasChannel())
        table
            .add(Kind::Choice, "channel", at(&TextureMap::channel), "Channel",
                 "The channel that a map of one number is read from.", {{"r", "R"}, {"g", "G"}, {"b", "B"}, {"a", "A"}})
            .when(filled);
    table
        .add(Kind::Flag, "invert", at(&TextureMap::invert), "Invert",
             "Uses 1 minus the picture, which makes gloss or smoothness into roughness, and bumps into dents.")
        .when(filled);
    table.add(Kind::Pair, "tiling", at(&TextureMap::tiling), "Tiling", "How often the picture repeats.")
        .within(-1e6, 1e6)
        .usually(0.1, 10)
        .components({"U", "V"})
        .when(filled);
    table.add(Kind::Pair, "offset", at(&TextureMap::offset), "Offset", "Shifts the coordinates, last.")
        .within(-1e6, 1e6)
        .usually(-1, 1)
        .components({"U", "V"})
        .when(filled);
    table
        .add(Kind::Number, "rotation", at(&TextureMap::rotation), "Rotation",
             "Turns the coordinates anticlockwise, after tiling.")
        .usually(-180, 180)
        .in("°")
        .when(filled);
    table
        .add(Kind::Choice, "wrapU", at(&TextureMap::wrapU), "Wrap U", "What lies left and right of the picture.", wraps)
        .when(filled);
    table.add(Kind::Choice, "wrapV", at(&TextureMap::wrapV), "Wrap V", "What lies above and below the picture.", wraps)
        .when(filled);
    table
        .add(Kind::Choice, "filter", at(&TextureMap::filter), "Filter", "How magnified texels look.",
             {{"smooth", "Smooth"}, {"nearest", "Nearest"}})
        .when(filled);
    table
        .add(Kind::Integer, "uvSet", at(&TextureMap::uvSet), "UV set",
             "Which of the mesh's first two sets of texture coordinates to use.")
        .within(0, 1)
        .when(filled);
    return table;
}

} // namespace lb
