#include "render/queries/probe.h"

#include "render/passes/glass_pass.h"
#include "render/queries/probe_point.h"
#include "render/shading/baked_shading.h"
#include "render/shading/mesh_shading.h"
#include "scene/color.h"
#include "stage/ray_cast.h"

#include <QRegularExpression>
#include <glm/gtc/constants.hpp>
#include <numeric>

namespace lb {
namespace {

constexpr int fixedColumns = 7; ///< As in shaders/probe.frag.
constexpr int maxFactors = 16;

/// Has each `float x = ...;` or `vec3 x = ...;` that stands directly in reflection() record itself. Returns their
/// names.
QStringList recordFactors(QString& source) {
    static const QRegularExpression signature(R"(Reflected\s+reflection\s*\()");
    static const QRegularExpression declaration(R"(^\s*(?:float|vec3)\s+(\w+)\s*=[^;]*;)");
    QStringList names;
    QStringList lines = source.split('\n');
    bool inside = false;
    qsizetype depth = 0;
    for (QString& line : lines) {
        inside = (inside && depth > 0) || line.contains(signature) || (inside && line.trimmed() == "{");
        const QString code = line.section("//", 0, 0);
        if (const auto match = declaration.match(code);
            inside && depth == 1 && match.hasMatch() && names.size() < maxFactors) {
            line.insert(match.capturedEnd(),
                        QString(" recordFactor(%1, vec3(%2));").arg(names.size()).arg(match.captured(1)));
            names << match.captured(1);
        }
        depth += code.count('{') - code.count('}');
    }
    source = lines.join('\n');
    return names;
}

/// A vertex or a centroid, as the shaders' Point.
struct SitePoint {
    Vec3 position{0}, normal{0};
    glm::dvec4 tangent{0}, color{0}, uvs{0};
    Vec3 restPosition{0}, restNormal{0};
};

/// The values of shaders/probe.frag, row after row.
using ProbeTable = std::vector<glm::vec4>;
constexpr int tableColumns = fixedColumns + maxFactors;

class Prober {
public:
    Prober(Gpu& gpu, const Stage& stage, QSize frame, QPoint pixel, bool isDraft)
        : m_gpu(gpu), m_stage(stage), m_frame(frame), m_pixel(pixel.x() + 0.5, pixel.y() + 0.5),
          m_inQuad(pixel.x() & 1, (frame.height() - 1 - pixel.y()) & 1),
          m_view(stage, {frame, {QPoint(pixel.x(), frame.height() - 1 - pixel.y()) - m_inQuad, QSize(2, 2)}}, 0,
                 gpu.maxViewport) {
        m_view.isDraft = isDraft;
        if (!stage.scene.inspect.probe)
            return;
        const Camera& camera = stage.scene.camera;
        const Vec2 place(camera.project(probedPoint(stage), {frame.width(), frame.height()}));
        if (glm::floor(place) != glm::floor(m_pixel))
            return;
        m_pixel = place;
        m_pixelWidth = probeWidth(camera) * frame.height() / (2 * camera.tanHalfFov());
    }

    Result<Probe> run() {
        m_probe.lights.resize(m_stage.scene.lights.size());
        for (double beyond = 0;; beyond = m_hit.distance) {
            const auto hit = castThroughPixel(m_stage, m_frame, m_pixel, beyond);
            if (!hit || !*hit)
                return hit.map([&](const auto&) { return m_probe; });
            m_hit = **hit;
            if (auto ready = setUp(); !ready)
                return fail(ready);

            const ProbeTable atPixel = evaluate(nullptr);
            const glm::vec4 normalAndAlpha = atPixel[atPixel.size() - tableColumns + fixedColumns + 1];
            const AlphaMode mode = m_stage.alphaMode(*m_material);
            if (mode == AlphaMode::Mask && normalAndAlpha.a < m_material->alphaCutoff)
                continue;
            m_probe.hit = true;
            m_probe.object = m_hit.object;
            m_probe.material = m_stage.materialName(m_hit.object, m_hit.part);
            m_probe.reflection = m_stage.scene.reflectionOf(*m_material);
            m_probe.position = m_hit.position;
            m_probe.normal = normalAndAlpha;
            m_probe.passed = atPixel[atPixel.size() - tableColumns + fixedColumns + 2];
            m_probe.seen = atPixel[atPixel.size() - tableColumns + fixedColumns + 3];
            m_probe.opacity = mode == AlphaMode::Blend ? std::clamp(normalAndAlpha.a, 0.0F, 1.0F) : 1;
            addSites(atPixel);
            addUp();
            return addLobe().map([&] { return m_probe; });
        }
    }

private:
    const StageObject& object() const { return m_stage.objects[m_hit.object]; }
    const Part& part() const { return object().mesh->parts[m_hit.part]; }
    bool isBaked() const { return readsLightMap(m_stage, *object().mesh, part()); }

    Result<> setUp() {
        m_material = &m_stage.materials[object().firstMaterial + part().material];
        const ShaderRecipe recipe =
            probeRecipe(meshRecipe(m_stage, *object().mesh, part(), *m_material), m_factorNames);
        const QSize cells(tableColumns, int(activeLights(m_stage.scene).size()) + 1);
        m_probe.layers = recipe.isUsers ? std::nullopt : recipe.layers;
        // An input's view draws no glass, but the probe still tells of the light.
        Stage lit = m_stage;
        if (lit.scene.inspect.view >= InspectView::NdotL)
            lit.scene.inspect.view = {};
        const GlassPass::Job job{lit, m_view, {Depth::Float}};
        const StagePart probed{m_hit.object, object().firstMaterial + part().material, &object().mesh, &part()};
        const bool isGlass = m_stage.isGlass(*m_material);
        return prepareLighting(m_gpu, m_stage, m_view)
            .and_then([&] {
                return isGlass ? m_glass.prepareBehind(m_gpu, job, probed, m_hit.backFace ? Sides::Back : Sides::Both)
                               : Result<>();
            })
            .and_then([&] { return m_table.prepare(2 * cells, {GL_RGBA32F}); })
            .and_then([&] { return m_gpu.programs.use(recipe); })
            .map([&](Program* program) {
                m_program = program;
                setPlacement(*program, m_view, m_hit.object);
                m_skipping = m_stage.lightsSkipping(probed);
                setLighting(m_gpu, *program, m_stage, m_view, m_skipping);
                setMaterial(m_gpu, *program, m_stage, *m_material, part());
                if (isGlass)
                    m_glass.setBehind(*program, job, probed);
                program->set("frontFacing", m_hit.backFace ? 0 : 1);
                program->set("weights", quadWeights());
                for (uint32_t corner = 0; corner < 3; ++corner) {
                    setPoint("corners[" + std::to_string(corner) + ']', cornerPoint(corner, 1));
                    if (const Mesh& mesh = *object().mesh; isBaked())
                        program->set("lightUvs[" + std::to_string(corner) + ']',
                                     mesh.lightUvs[mesh.indices[m_hit.first + corner]]);
                }
            });
    }

    glm::mat4x3 quadWeights() const {
        glm::mat4x3 weights;
        for (int pixel = 0; pixel < 4; ++pixel) {
            const Vec2 place =
                m_pixel + m_pixelWidth * Vec2(glm::ivec2(pixel % 2 - m_inQuad.x(), m_inQuad.y() - pixel / 2));
            const Ray ray = m_stage.scene.camera.rayThrough(place, {m_frame.width(), m_frame.height()});
            const Vec3 own = part().primitive == Primitive::Triangles
                                 ? hitOnPlane(*object().mesh, m_hit.first, rayInMesh(object(), ray)).weights
                                 : m_hit.weights;
            weights[pixel] = std::isfinite(own.x) ? own : m_hit.weights;
        }
        return weights;
    }

    void setPoint(const std::string& name, const SitePoint& point) {
        m_program->set(name + ".position", point.position);
        m_program->set(name + ".normal", point.normal);
        m_program->set(name + ".tangent", point.tangent);
        m_program->set(name + ".color", point.color);
        m_program->set(name + ".uvs", point.uvs);
        m_program->set(name + ".restPosition", point.restPosition);
        m_program->set(name + ".restNormal", point.restNormal);
    }

    /// As shaders/mesh.vert gives it. A line or a point repeats its last corner.
    SitePoint cornerPoint(uint32_t corner, double side) const {
        const Mesh& mesh = *object().mesh;
        const Placement& placement = m_view.placements[m_hit.object];
        const uint32_t vertex = mesh.indices[m_hit.first + std::min(corner, uint32_t(part().primitive) - 1)];
        SitePoint point{.position = placement.worldFromMesh * glm::dvec4(mesh.positions[vertex], 1),
                        .normal = Vec3(unitOrZero(placement.normalInWorld(mesh.normals[vertex]))) * side,
                        .color = glm::dvec4(1)};
        if (!mesh.tangents.empty())
            point.tangent = {glm::dmat3(placement.worldFromMesh) * Vec3(mesh.tangents[vertex]),
                             mesh.tangents[vertex].w * glm::determinant(placement.worldFromNormal)};
        if (m_material->vertexColors && !mesh.colors.empty()) {
            const bool decodes = mesh.colorsAreSrgb && m_stage.scene.display.encoding == Encoding::Srgb;
            point.color = {decodes ? linearFromSrgb(Color(mesh.colors[vertex])) : Color(mesh.colors[vertex]),
                           mesh.colors[vertex].a};
        }
        const auto uv = [&](size_t set) { return mesh.uvs[set].empty() ? glm::vec2(0) : mesh.uvs[set][vertex]; };
        point.uvs = {uv(0), uv(1)};
        if (mesh.isPosed())
            std::tie(point.restPosition, point.restNormal) =
                std::pair(mesh.restPositions[vertex], side * Vec3(mesh.restNormals[vertex]));
        return point;
    }

    /// With the light computed at a site, or without one at the pixel.
    ProbeTable evaluate(const SitePoint* point) {
        m_program->set("atThePixel", point ? 0 : 1);
        if (point)
            setPoint("site", *point);
        const QSize size = m_table.size();
        for (int row = 0; row < size.height() / 2; ++row) {
            m_program->set("row", std::min(row, maxLights - 1));
            glViewport(0, 2 * row, size.width(), 2);
            m_gpu.programs.drawScreen();
        }
        std::vector<glm::vec4> pixels(size_t(size.width()) * size_t(size.height()));
        glReadPixels(0, 0, size.width(), size.height(), GL_RGBA, GL_FLOAT, pixels.data());
        ProbeTable table;
        for (int y = m_inQuad.y(); y < size.height(); y += 2)
            for (int x = m_inQuad.x(); x < size.width(); x += 2)
                table.push_back(pixels[size_t(y) * size_t(size.width()) + size_t(x)]);
        return table;
    }

    void addSites(const ProbeTable& atPixel) {
        const Interpolation how =
            part().primitive == Primitive::Triangles ? m_stage.scene.shading.interpolation : Interpolation::Phong;
        if (how == Interpolation::Phong || how == Interpolation::Mixed)
            addSite({"Pixel", how == Interpolation::Phong ? 1.0 : 0.0}, m_probe.position, atPixel);
        if (how == Interpolation::Phong)
            return;
        const double side = m_hit.backFace ? -1 : 1;
        const std::array corners{cornerPoint(0, side), cornerPoint(1, side), cornerPoint(2, side)};
        const Vec3 area =
            glm::cross(corners[1].position - corners[0].position, corners[2].position - corners[0].position);
        if (how == Interpolation::Flat) {
            const auto mean = [&](auto member) {
                return (corners[0].*member + corners[1].*member + corners[2].*member) / 3.0;
            };
            const Vec3 middle = mean(&SitePoint::position);
            const SitePoint centroid{middle,
                                     glm::normalize(area) * glm::sign(glm::dot(area, m_view.eye - middle)),
                                     mean(&SitePoint::tangent),
                                     mean(&SitePoint::color),
                                     mean(&SitePoint::uvs),
                                     mean(&SitePoint::restPosition),
                                     side * Vec3(object().mesh->restFaceNormal(m_hit.first))};
            m_probe.normal = centroid.normal;
            return addSite({"Centroid"}, m_view.space.inScene(middle), evaluate(&centroid));
        }
        for (size_t i = 0; i < 3; ++i) {
            const double weight = m_hit.weights[int(i)];
            addSite({QString("Vertex %1").arg(QChar('A' + int(i))), weight, how == Interpolation::Gouraud ? weight : 0},
                    m_view.space.inScene(corners[i].position), evaluate(&corners[i]));
        }
    }

    void addSite(ProbeSite site, Vec3 position, const ProbeTable& table) {
        const glm::vec4* row = table.data();
        for (const Light& light : m_stage.scene.lights)
            site.lights.push_back(light.enabled ? lightTermsIn(std::exchange(row, row + tableColumns)) : LightTerms());
        for (size_t place = 0; place < site.lights.size(); ++place)
            site.lights[place].isSkipped = m_skipping[place] && m_stage.scene.lights[place].enabled;
        site.position = position;
        site.meteredAround = row[5].w;
        std::tie(site.ambient, site.environmentDiffuse, site.environmentSpecular, m_probe.emissive, site.normal,
                 site.toCamera) = std::tuple(row[0], row[1], row[2], row[3], row[4], row[5]);
        site.values = {{"T", row[6]},
                       {"Ka", row[13]},
                       {"Kd", row[14]},
                       {"Ks", row[7]},
                       {"n", Vec3(row[3].w)},
                       {"roughness", Vec3(row[1].w)},
                       {"metallic", Vec3(row[2].w)},
                       {"N·V", Vec3(row[4].w)},
                       {"open", Vec3(row[0].w)}};
        if (m_probe.layers)
            site.values.emplace_back("underLayers", row[7].w);
        m_probe.subsurface = m_stage.scatters(*m_material) ? row[14].w : 0;
        site.tangent = row[11];
        site.bitangent = row[12];
        m_probe.sites.push_back(std::move(site));
    }

    LightTerms lightTermsIn(const glm::vec4* row) const {
        LightTerms terms{row[0],
                         row[1],
                         row[5].w,
                         row[2],
                         row[3],
                         row[4],
                         {{"reach", Vec3(row[0].w)},
                          {"shadow", Vec3(row[1].w)},
                          {"N·L", Vec3(row[2].w)},
                          {"R·V", Vec3(row[3].w)},
                          {"N·H", Vec3(row[4].w)},
                          {"Ed", row[5]},
                          {"Es", row[6]}}};
        for (qsizetype i = 0; i < m_factorNames.size(); ++i)
            terms.values.emplace_back(m_factorNames[i], row[fixedColumns + i]);
        return terms;
    }

    void addUp() {
        Color& matte = isBaked() ? m_probe.baked.emplace(0) : m_probe.environment;
        for (const ProbeSite& site : m_probe.sites) {
            m_probe.ambient += site.ambient * site.diffuseWeight;
            matte += site.environmentDiffuse * site.diffuseWeight;
            m_probe.environment += site.environmentSpecular * site.specularWeight;
            for (size_t i = 0; i < site.lights.size(); ++i) {
                m_probe.lights[i].diffuse += site.lights[i].diffuse * site.diffuseWeight;
                m_probe.lights[i].specular += site.lights[i].specular * site.specularWeight;
            }
        }
        m_probe.color = m_probe.emissive + m_probe.ambient + m_probe.environment + m_probe.baked.value_or(Color(0)) +
                        m_probe.passed * m_probe.seen;
        for (const LightTerms& light : m_probe.lights)
            m_probe.color += light.diffuse + light.specular;
    }

    Result<> addLobe() {
        constexpr size_t rings = 28;
        constexpr size_t spokes = 56;
        const ProbeSite& site = m_probe.sites.front();
        const size_t light = m_stage.scene.lights.placeOf(m_stage.scene.inspect.light);
        if (!m_stage.scene.inspect.lobe || light >= site.lights.size())
            return {};
        // With a spoke through the light, the grid meets the peak.
        const Axes axes = axesLookingAlong(site.normal, site.lights[light].toLight);
        const glm::dmat3 worldFromLocal(axes.up, axes.right, axes.forward);
        const glm::dmat3 worldFromSurface(site.tangent, site.bitangent, site.normal);
        std::vector<DirectionPair> directions;
        for (size_t ring = 0; ring < rings; ++ring) {
            for (size_t spoke = 0; spoke < spokes; ++spoke) {
                const double up = glm::half_pi<double>() * (double(ring) + 0.2) / (rings - 0.8);
                const double around = glm::two_pi<double>() * double(spoke) / spokes;
                const Vec3 toCamera =
                    worldFromLocal * Vec3(std::cos(up) * Vec2(std::cos(around), std::sin(around)), std::sin(up));
                directions.push_back({site.lights[light].toLight * worldFromSurface, toCamera * worldFromSurface});
            }
        }
        return reflectedColors(m_gpu, m_stage, *m_material, m_probe.reflection, directions)
            .map([&](const std::vector<Color>& colors) {
                const double brightest = luminance(*std::ranges::max_element(colors, {}, luminance));
                m_probe.lobe.resize(brightest > 0 ? rings : 0);
                for (size_t i = 0; i < m_probe.lobe.size() * spokes; ++i)
                    m_probe.lobe[i / spokes].push_back(worldFromSurface * Vec3(directions[i].toCamera) *
                                                       (luminance(colors[i]) / brightest));
            });
    }

    Gpu& m_gpu;
    const Stage& m_stage;
    QSize m_frame;
    Vec2 m_pixel;            ///< Its centre or the scene's probe, from the top left.
    double m_pixelWidth = 1; ///< How far away its neighbours are taken to be.
    QPoint m_inQuad;         ///< Mipmaps depend on the neighbours, so the pixel is drawn within its own group of four.
    View m_view;
    Hit m_hit;
    GlassPass m_glass;
    RenderTarget m_table;
    Program* m_program = nullptr;
    const Material* m_material = nullptr;
    QStringList m_factorNames;
    LightSet m_skipping;
    Probe m_probe;
};

} // namespace

ShaderRecipe probeRecipe(ShaderRecipe ofMesh, QStringList& factorNames) {
    std::tie(ofMesh.vertex, ofMesh.geometry, ofMesh.fragment) = std::tuple("screen.vert", "", "probe.frag");
    factorNames = recordFactors(ofMesh.reflection);
    return ofMesh;
}

std::optional<KeyToFill> keyToFill(const Probe& probe) {
    std::vector<double> metered(probe.lights.size(), 0.0);
    double fill = 0;
    for (const ProbeSite& site : probe.sites) {
        fill += site.meteredAround * site.diffuseWeight;
        for (size_t index = 0; index < metered.size(); ++index)
            metered[index] += site.lights[index].metered * site.diffuseWeight;
    }
    const auto strongest = std::ranges::max_element(metered);
    if (strongest == metered.end() || *strongest <= 0)
        return std::nullopt;
    const double key = std::exchange(*strongest, 0);
    fill += std::accumulate(metered.begin(), metered.end(), 0.0);
    return KeyToFill{size_t(strongest - metered.begin()), fill > 0 ? key / fill : INFINITY};
}

Result<Probe> probePixel(Gpu& gpu, const Stage& stage, QSize frame, QPoint pixel, bool isDraft) {
    return Prober(gpu, stage, frame, pixel, isDraft).run();
}

} // namespace lb
