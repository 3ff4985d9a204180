#include "output/light_map_export.h"

#include "bake/light_map.h"
#include "base/file_writing.h"
#include "base/files.h"
#include "output/picture_file.h"
#include "scene/color.h"

#include <QBuffer>

namespace lb {
namespace {

template <class Convert>
QImage imageOfSheet(const LightSheets& sheet, Convert convert) {
    QImage image(sheet.side, sheet.side, QImage::Format_RGBX32FPx4);
    auto texel = sheet.texels.begin();
    for (int y = sheet.side - 1; y >= 0; --y)
        for (int x = 0; x < sheet.side; ++x)
            reinterpret_cast<glm::vec4*>(image.scanLine(y))[x] = glm::vec4(convert(*texel++), 1);
    return image;
}

template <class Write>
Result<> writeInto(QByteArray& bytes, Write write) {
    QBuffer file(&bytes);
    file.open(QIODevice::WriteOnly);
    return write(file);
}

/// The brightest few texels, beside a lamp, must not take all 8 bits.
double nearlyBrightest(const LightSheets& sheet) {
    std::vector<double> levels(sheet.texels.size());
    std::ranges::transform(sheet.texels, levels.begin(), [](glm::vec4 texel) { return largestChannel(Color(texel)); });
    const auto place = levels.begin() + std::ptrdiff_t(levels.size() - 1 - levels.size() / 1000);
    std::ranges::nth_element(levels, place);
    return *place > 0 ? *place : 1;
}

} // namespace

bool takesLightMap(const Scene& scene, const QString& path) {
    return scene.isBaked() && scene.bake.exported && suffixOf(path) == "glb";
}

Result<Stage> bakedForExport(Stage stage, const QString& path, const std::function<Result<Stage>(const Stage&)>& bake) {
    if (!takesLightMap(stage.scene, path))
        return stage;
    const auto map = currentLightMap(stage, lightMapsIn(stage));
    stage.variations.clear();
    return map ? withLightMap(stage, map) : checkWritable(path).and_then([&] { return bake(stage); });
}

Result<LightMapPictures> picturesOf(const LightMap& map, const Progress& progress) {
    LightMapPictures made{.intensity = nearlyBrightest(map.plain)};
    const auto png = [&](QByteArray& bytes, const QImage& image, bool isSrgb) {
        return writeInto(bytes, [&](QIODevice& file) {
            return writePng(image.convertToFormat(QImage::Format_RGBX8888), {isSrgb}, file, progress);
        });
    };
    const auto open = [](glm::vec4 texel) { return Color(texel.a); };
    const auto light = [](glm::vec4 texel) { return Color(texel); };
    const auto encoded = [&](glm::vec4 texel) { return srgbFromLinear(glm::min(Color(texel) / made.intensity, 1.0)); };
    return png(made.occlusionPng, imageOfSheet(map.plain, open), false)
        .and_then([&] { return png(made.lightPng, imageOfSheet(map.plain, encoded), true); })
        .and_then([&] {
            return writeInto(made.lightExr,
                             [&](QIODevice& file) { return writeExr(imageOfSheet(map.plain, light), file, progress); });
        })
        .map([&] { return made; });
}

size_t lightUvSetOf(const Stage& merged) {
    const Mesh& mesh = *merged.model().mesh;
    const auto readsSecond = [](const Material& material) {
        return std::ranges::any_of(
            material.maps, [](const auto& entry) { return !entry.second.source.empty() && entry.second.uvSet == 1; });
    };
    return !mesh.uvs[1].empty() && mesh.uvs[1] != mesh.lightUvs && std::ranges::any_of(merged.materials, readsSecond)
               ? 2
               : 1;
}

} // namespace lb
