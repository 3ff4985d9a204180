#include "output/layered_picture.h"

#include "base/text.h"
#include "output/picture_file.h"
#include "trace/aov.h"

#include <QRegularExpression>

namespace lb {
namespace {

/// Empty for a light's layer.
QString fixedNameOf(const Aov& layer) {
    switch (layer.kind) {
    case TracedLight::Direct:
        return "direct";
    case TracedLight::Bounced:
        return "bounced";
    case TracedLight::OneBounce:
        return QString("bounce%1").arg(layer.number);
    case TracedLight::Surroundings:
        return "surroundings";
    default:
        return {};
    }
}

/// A dot would nest the layer, and a channel's name has at most 255 bytes.
QString asLayerName(const QString& name) {
    static const QRegularExpression refused(R"([\x00-\x1f.])");
    constexpr int longest = 60; // Letters, of up to four bytes.
    const QList<uint> letters = name.trimmed().toUcs4().mid(0, longest);
    QString safe;
    for (const uint letter : letters)
        safe += QChar::fromUcs4(letter);
    return safe.isEmpty() ? "_" : safe.replace(refused, "_");
}

int rowsOfBand(const SnapshotSettings& settings, qsizetype layers) {
    constexpr qsizetype bandBytes = 128 << 20;
    const qsizetype rowBytes = (layers + 1) * settings.size.width() * qsizetype(sizeof(glm::vec4));
    return std::min(int(std::max<qsizetype>(bandBytes / rowBytes / 2, 1)) * 2, settings.tileSide);
}

} // namespace

Result<> checkLayers(const Scene& scene) {
    if (scene.shading.transport != Transport::Traced)
        return fail("only a traced picture has layers, and shading.transport is not \"traced\"");
    if (!scene.isTraced())
        return fail("only a traced picture has layers, and inspect.view is not \"result\"");
    if (scene.compare.isOn())
        return fail("a comparison has no layers");
    return {};
}

QStringList layerNames(const Scene& scene) {
    const std::vector<Aov> layers = allAovs(scene);
    QStringList names;
    for (const Aov& layer : layers)
        names << fixedNameOf(layer);
    for (size_t index = 0; index < layers.size(); ++index)
        if (const Aov& layer = layers[index]; layer.kind == TracedLight::OneLight)
            names[qsizetype(index)] =
                unusedName(asLayerName(displayName(scene.lights[size_t(layer.number)], layer.number)), names);
    return names;
}

Result<> addLayeredPicture(FileBatch& batch, Renderer& renderer, const Stage& stage, const SnapshotSettings& settings,
                           const QString& path, Progress& progress) {
    if (const auto possible = checkLayers(stage.scene).and_then([&] { return checkPictureSize(settings.size); });
        !possible)
        return fail(path, possible);
    const ExrLayout layout{settings.size, settings.format.transparent, layerNames(stage.scene)};
    const int rows = rowsOfBand(settings, layout.layers.size());
    int top = settings.size.height();
    Result<> drawn; // Its failure is not the file's.
    const auto nextBand = [&] {
        const int bottom = (top - 1) / rows * rows;
        auto band = renderBand(renderer, stage, settings, bottom, top - bottom, progress);
        top = bottom;
        if (!band)
            drawn = fail(band);
        return band;
    };
    const Result<> written =
        batch.add(path, [&](QIODevice& file) { return writeExr(layout, nextBand, file, progress); });
    return drawn ? written : drawn;
}

} // namespace lb
