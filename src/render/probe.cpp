#include "render/probe.h"

#include "render/gbuffer.h"
#include "render/mesh_shading.h"
#include "scene/color.h"

#include <QRegularExpression>
#include <glm/gtc/constants.hpp>

namespace lb {
namespace {

constexpr int fixedColumns = 7; ///< As in shaders/probe.frag.
constexpr int maxFactors = 12;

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
    glm::dvec4 color{0}, uvs{0};
};

class Prober {
public:
    Prober(Gpu& gpu, const Stage& stage, QSize frame, QPoint pixel)
        : m_gpu(gpu), m_stage(stage), m_inQuad(pixel.x() & 1, (frame.height() - 1 - pixel.y()) & 1),
          m_view(stage, {frame, {QPoint(pixel.x(), frame.height() - 1 - pixel.y()) - m_inQuad, QSize(2, 2)}}, 0,
                 gpu.maxViewport) {}

    Result<Probe> run() {
        std::vector<const Part*> parts;
        for (const Part& part : m_stage.mesh->parts)
            if (m_stage.isVisible(part))
                parts.push_back(&part);
        allocateDepthStencil(m_depth, {2, 2});
        if (auto drawn = m_surface.draw(m_gpu, m_stage, m_view, parts, GBuffer::Layers::Probe, {2, 2}, m_depth); !drawn)
            return fail(drawn);
        m_probe.lights.resize(m_stage.scene.lights.size());
        const glm::vec4 identity = m_surface.read(7, m_inQuad);
        if (identity.x == 0)
            return m_probe;
        const Part& part = m_stage.mesh->parts[size_t(identity.x) - 1];
        m_material = &m_stage.materials[part.material];
        m_probe.hit = true;
        m_probe.material = m_stage.model->materials[part.material].name;
        m_probe.reflection = m_stage.scene.reflectionOf(*m_material);
        m_probe.position = m_view.space.inScene(m_surface.read(0, m_inQuad));
        m_probe.normal = m_surface.read(1, m_inQuad);
        m_probe.opacity = m_surface.read(4, m_inQuad).a;

        ShaderRecipe recipe = meshRecipe(m_stage, part, *m_material);
        std::tie(recipe.vertex, recipe.geometry, recipe.fragment) = std::tuple("screen.vert", "", "probe.frag");
        m_factorNames = recordFactors(recipe.reflection);
        const QSize tableSize(fixedColumns + maxFactors, int(activeLights(m_stage.scene).size()) + 1);
        const auto program = prepareLighting(m_gpu, m_stage, m_view)
                                 .and_then([&] { return m_table.prepare(tableSize, {GL_RGBA32F}); })
                                 .and_then([&] { return m_gpu.programs.use(recipe); });
        if (!program)
            return fail(program);
        m_program = *program;
        addSites(part, part.first + 3 * (uint32_t(identity.y) * 4096 + uint32_t(identity.z)), identity.w);
        addUp();
        return addLobe().map([&] { return m_probe; });
    }

private:
    SitePoint cornerPoint(uint32_t offset, double side) const {
        const Mesh& mesh = *m_stage.mesh;
        const uint32_t vertex = mesh.indices[offset];
        SitePoint point{m_view.worldFromMesh * glm::dvec4(mesh.positions[vertex], 1),
                        glm::normalize(m_view.worldFromNormal * Vec3(mesh.normals[vertex])) * side, glm::dvec4(1)};
        if (m_material->vertexColors && !mesh.colors.empty()) {
            const bool decodes = mesh.colorsAreSrgb && m_stage.scene.display.encoding == Encoding::Srgb;
            point.color = {decodes ? linearFromSrgb(Color(mesh.colors[vertex])) : Color(mesh.colors[vertex]), 1};
        }
        const auto uv = [&](size_t set) { return mesh.uvs[set].empty() ? glm::vec2(0) : mesh.uvs[set][vertex]; };
        point.uvs = {uv(0), uv(1)};
        return point;
    }

    void addSites(const Part& part, uint32_t triangle, double side) {
        const Interpolation how =
            part.primitive == Primitive::Triangles ? m_stage.scene.shading.interpolation : Interpolation::Phong;
        if (how == Interpolation::Phong || how == Interpolation::Mixed)
            addSite({"Pixel", how == Interpolation::Phong ? 1.0 : 0.0}, nullptr);
        if (how == Interpolation::Phong)
            return;
        const std::array corners{cornerPoint(triangle, side), cornerPoint(triangle + 1, side),
                                 cornerPoint(triangle + 2, side)};
        const Vec3 area =
            glm::cross(corners[1].position - corners[0].position, corners[2].position - corners[0].position);
        if (how == Interpolation::Flat) {
            const auto mean = [&](auto member) {
                return (corners[0].*member + corners[1].*member + corners[2].*member) / 3.0;
            };
            const Vec3 middle = mean(&SitePoint::position);
            const SitePoint centroid{middle, glm::normalize(area) * glm::sign(glm::dot(area, m_view.eye - middle)),
                                     mean(&SitePoint::color), mean(&SitePoint::uvs)};
            m_probe.normal = centroid.normal;
            return addSite({"Centroid"}, &centroid);
        }
        const Vec3 here = m_view.space.point(m_probe.position);
        for (size_t i = 0; i < 3; ++i) {
            const double weight =
                glm::dot(area, glm::cross(corners[(i + 1) % 3].position - here, corners[(i + 2) % 3].position - here)) /
                glm::dot(area, area);
            addSite({QString("Vertex %1").arg(QChar('A' + int(i))), weight, how == Interpolation::Gouraud ? weight : 0},
                    &corners[i]);
        }
    }

    void addSite(ProbeSite site, const SitePoint* point) {
        const QSize size = m_table.size();
        m_program->set("siteTexture", glm::vec3(m_surface.read(6, m_inQuad)));
        m_table.bind();

        setPlacement(*m_program, m_view);
        setLighting(m_gpu, *m_program, m_stage, m_view);
        setMaterial(m_gpu, *m_program, m_stage, *m_material);
        m_surface.bind(*m_program);
        m_program->set("pixel", glm::vec2(m_inQuad.x(), m_inQuad.y()));
        m_program->set("atThePixel", point ? 0 : 1);
        if (point) {
            m_program->set("site.position", point->position);
            m_program->set("site.normal", point->normal);
            m_program->set("site.color", point->color);
            m_program->set("site.uvs", point->uvs);
        }
        for (int row = 0; row < size.height(); ++row) {
            m_program->set("row", std::min(row, maxLights - 1));
            glViewport(0, row, size.width(), 1);
            m_gpu.programs.drawScreen();
        }
        std::vector<glm::vec4> table(size_t(size.width()) * size_t(size.height()));
        glReadPixels(0, 0, size.width(), size.height(), GL_RGBA, GL_FLOAT, table.data());

        const glm::vec4* row = table.data();
        for (const Light& light : m_stage.scene.lights)
            site.lights.push_back(light.enabled ? lightTermsIn(std::exchange(row, row + size.width())) : LightTerms());
        site.position = point ? m_view.space.inScene(point->position) : m_probe.position;
        std::tie(site.ambient, site.environmentDiffuse, site.environmentSpecular, m_probe.emissive, site.normal,
                 site.toCamera) = std::tuple(row[0], row[1], row[2], row[3], row[4], row[5]);
        site.values = {{"T", row[6]},
                       {"Ka", m_material->ambientColor()},
                       {"Kd", m_material->diffuse},
                       {"Ks", row[7]},
                       {"n", Vec3(row[3].w)},
                       {"roughness", Vec3(row[1].w)},
                       {"metallic", Vec3(row[2].w)},
                       {"N·V", Vec3(row[4].w)},
                       {"open", Vec3(row[0].w)}};
        m_probe.sites.push_back(std::move(site));
    }

    LightTerms lightTermsIn(const glm::vec4* row) const {
        LightTerms terms{row[0],
                         row[1],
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
        for (const ProbeSite& site : m_probe.sites) {
            m_probe.ambient += site.ambient * site.diffuseWeight;
            m_probe.environment +=
                site.environmentDiffuse * site.diffuseWeight + site.environmentSpecular * site.specularWeight;
            for (size_t i = 0; i < site.lights.size(); ++i) {
                m_probe.lights[i].diffuse += site.lights[i].diffuse * site.diffuseWeight;
                m_probe.lights[i].specular += site.lights[i].specular * site.specularWeight;
            }
        }
        m_probe.color = m_probe.emissive + m_probe.ambient + m_probe.environment;
        for (const LightTerms& light : m_probe.lights)
            m_probe.color += light.diffuse + light.specular;
    }

    Result<> addLobe() {
        constexpr size_t rings = 28;
        constexpr size_t spokes = 56;
        const ProbeSite& site = m_probe.sites.front();
        const auto light = size_t(m_stage.scene.inspect.light);
        if (!m_stage.scene.inspect.lobe || light >= site.lights.size())
            return {};
        // With a spoke through the light, the grid meets the peak.
        const Axes axes = axesLookingAlong(site.normal, site.lights[light].toLight);
        const glm::dmat3 worldFromLocal(axes.up, axes.right, axes.forward);
        std::vector<DirectionPair> directions;
        for (size_t ring = 0; ring < rings; ++ring) {
            for (size_t spoke = 0; spoke < spokes; ++spoke) {
                const double up = glm::half_pi<double>() * (double(ring) + 0.2) / (rings - 0.8);
                const double around = glm::two_pi<double>() * double(spoke) / spokes;
                directions.push_back({site.lights[light].toLight * worldFromLocal,
                                      Vec3(std::cos(up) * Vec2(std::cos(around), std::sin(around)), std::sin(up))});
            }
        }
        return reflectedColors(m_gpu, m_stage, *m_material, m_probe.reflection, directions)
            .map([&](const std::vector<Color>& colors) {
                const double brightest = luminance(*std::ranges::max_element(colors, {}, luminance));
                m_probe.lobe.resize(brightest > 0 ? rings : 0);
                for (size_t i = 0; i < m_probe.lobe.size() * spokes; ++i)
                    m_probe.lobe[i / spokes].push_back(worldFromLocal * Vec3(directions[i].toCamera) *
                                                       (luminance(colors[i]) / brightest));
            });
    }

    Gpu& m_gpu;
    const Stage& m_stage;
    QPoint m_inQuad; ///< Mipmaps depend on the neighbours, so the pixel is drawn within its own group of four.
    View m_view;
    GlTexture m_depth;
    GBuffer m_surface;
    RenderTarget m_table;
    Program* m_program = nullptr;
    const Material* m_material = nullptr;
    QStringList m_factorNames;
    Probe m_probe;
};

} // namespace

Result<Probe> probePixel(Gpu& gpu, const Stage& stage, QSize frame, QPoint pixel) {
    return Prober(gpu, stage, frame, pixel).run();
}

} // namespace lb
