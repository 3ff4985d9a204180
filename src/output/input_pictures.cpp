#include "output/input_pictures.h"

#include "scene/color.h"

#include <glm/gtc/type_precision.hpp>

namespace lb {
namespace {

using FlatTexels = std::vector<glm::vec4>;

/// The pictures of one tile. Each value is drawn once, however many pictures need it.
class TilePainter {
public:
    TilePainter(Renderer& renderer, const Stage& stage, FlatDrawing drawing,
                std::shared_ptr<const Mesh> withNewTangents, const Progress& progress)
        : m_renderer(renderer), m_stage(stage), m_drawing(std::move(drawing)),
          m_withNewTangents(std::move(withNewTangents)), m_progress(progress) {}

    /// As it is stored, from 0 to 1, and in w how much of the texel is covered.
    Result<FlatTexels> texelsOf(const InputPicture& wanted) {
        const MaterialInput& input = *wanted.input;
        if (input.map->content == MapContent::Normals)
            return inNewFrame(input.key == "normal" ? "s.N" : "s.coatN");
        if (input.map->content == MapContent::Directions)
            return grain();
        const QString value = input.key == "diffuse"   ? "s.T * s.Kd"
                              : input.key == "opacity" ? "alphaAt(p)"
                                                       : "s." + input.glsl;
        return draw(m_drawing.mesh, "vec3(" + value + ')').map([&](FlatTexels texels) {
            for (glm::vec4& texel : texels) {
                const Color share = Color(texel) / wanted.factor;
                texel = {input.isColor() && texel.w > 0 ? srgbFromLinear(share) : share, texel.w};
            }
            return texels;
        });
    }

private:
    Result<FlatTexels> draw(const std::shared_ptr<const Mesh>& mesh, const QString& value) const {
        FlatDrawing drawing = m_drawing;
        drawing.mesh = mesh;
        drawing.value = value;
        return m_renderer.laidFlat(m_stage, drawing, m_progress);
    }

    /// A direction along the new U, the new V and the normal, as a normal map holds it.
    Result<FlatTexels> inNewFrame(const QString& direction) {
        if (m_normals.empty()) {
            // The length of the tangent tells the side of the bitangent.
            auto tangents = draw(m_withNewTangents, "unit(p.tangent.xyz) * (p.tangent.w < 0.0 ? 2.0 : 1.0)");
            auto normals = tangents ? draw(m_withNewTangents, "p.normal") : tangents;
            if (!normals)
                return normals;
            m_tangents = std::move(*tangents);
            m_normals = std::move(*normals);
        }
        return draw(m_drawing.mesh, direction).map([&](FlatTexels texels) {
            for (size_t at = 0; at < texels.size(); ++at) {
                const glm::vec3 normal = unitOrZero(m_normals[at]);
                const glm::vec3 tangent(m_tangents[at]);
                const glm::vec3 alongU = unitOrZero(tangent - normal * glm::dot(normal, tangent));
                const glm::vec3 alongV = glm::cross(normal, alongU) * (glm::length(tangent) > 1.5F ? -1.0F : 1.0F);
                texels[at] = {0.5F + 0.5F * unitOrZero(glm::vec3(texels[at]) * glm::mat3(alongU, alongV, normal)),
                              texels[at].w};
            }
            return texels;
        });
    }

    Result<FlatTexels> grain() {
        return draw(m_drawing.mesh, "vec3(s.anisotropy)").and_then([&](const FlatTexels& strengths) {
            return inNewFrame("s.grain").map([&](FlatTexels texels) {
                for (size_t at = 0; at < texels.size(); ++at)
                    texels[at].b = strengths[at].r;
                return texels;
            });
        });
    }

    Renderer& m_renderer;
    const Stage& m_stage;
    FlatDrawing m_drawing;
    std::shared_ptr<const Mesh> m_withNewTangents;
    const Progress& m_progress;
    FlatTexels m_normals;
    FlatTexels m_tangents;
};

/// Alpha says which texels are covered.
void putTile(QImage& picture, const QRect& tile, const FlatTexels& texels) {
    auto texel = texels.begin();
    for (int y = tile.top(); y <= tile.bottom(); ++y) {
        auto* row = reinterpret_cast<glm::u8vec4*>(picture.scanLine(picture.height() - 1 - y));
        for (int x = tile.left(); x <= tile.right(); ++x, ++texel)
            row[x] = {glm::clamp(glm::vec3(*texel), 0.0F, 1.0F) * 255.0F + 0.5F, texel->w > 0 ? 255 : 0};
    }
}

/// Each empty texel takes the colour of the nearest chart, so that neither a filter nor a mipmap draws a seam.
void padCharts(QImage& picture) {
    const int side = picture.width();
    const std::span texels(reinterpret_cast<glm::u8vec4*>(picture.bits()), size_t(side) * size_t(side));
    std::vector<uint32_t> rim;
    for (uint32_t at = 0; at < texels.size(); ++at)
        if (texels[at].a > 0)
            rim.push_back(at);
    for (std::vector<uint32_t> next; !rim.empty(); rim = std::exchange(next, {})) {
        for (const uint32_t from : rim) {
            const glm::ivec2 place(int(from) % side, int(from) / side);
            for (const glm::ivec2 step : {glm::ivec2(1, 0), {-1, 0}, {0, 1}, {0, -1}}) {
                const glm::ivec2 beside = glm::clamp(place + step, 0, side - 1);
                if (const auto to = uint32_t(beside.y * side + beside.x); texels[to].a == 0) {
                    texels[to] = texels[from];
                    next.push_back(to);
                }
            }
        }
    }
    picture.convertTo(QImage::Format_RGBX8888);
}

} // namespace

Result<> drawInputPictures(Renderer& renderer, const Stage& stage, size_t object, const MapLayout& layout,
                           const MapSet& set, std::vector<InputPicture>& pictures, Progress& progress) {
    constexpr int tileSide = 1024;
    const int side = stage.scene.mapExport.size;
    for (InputPicture& each : pictures) {
        each.picture = QImage(side, side, QImage::Format_RGBA8888);
        if (each.picture.isNull())
            return fail(QString("there is not enough memory for maps of %1×%1").arg(side));
    }
    Mesh placed = *layout.baked;
    placed.lightUvs = placed.uvs[0];
    const auto withNewTangents = std::make_shared<const Mesh>(std::move(placed));

    const int across = (side + tileSide - 1) / tileSide;
    size_t done = 0;
    for (int number = 0; number < across * across; ++number) {
        const QRect tile =
            QRect(number % across * tileSide, number / across * tileSide, tileSide, tileSide) & QRect(0, 0, side, side);
        TilePainter painter(renderer, stage, {object, layout.source, set.parts, {}, side, tile}, withNewTangents,
                            progress);
        for (InputPicture& each : pictures) {
            const auto texels = painter.texelsOf(each);
            if (!texels)
                return fail(texels);
            putTile(each.picture, tile, *texels);
            progress.fraction = double(++done) / (double(pictures.size()) * across * across);
        }
    }
    for (InputPicture& each : pictures)
        padCharts(each.picture);
    return {};
}

} // namespace lb
