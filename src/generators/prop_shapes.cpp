#include "generators/prop_shapes.h"

#include "generators/patches.h"
#include "scene/color.h"

#include <glm/gtc/constants.hpp>

namespace lb {
namespace {

struct ChartPatch {
    const char* name;
    Color srgb;
};

/// The sRGB values published for the ColorChecker (McCamy, Marcus and Davidson, 1976), row by row.
constexpr std::array<ChartPatch, 24> chartPatches{{
    {"Dark skin", {115, 82, 68}},   {"Light skin", {194, 150, 130}},  {"Blue sky", {98, 122, 157}},
    {"Foliage", {87, 108, 67}},     {"Blue flower", {133, 128, 177}}, {"Bluish green", {103, 189, 170}},
    {"Orange", {214, 126, 44}},     {"Purplish blue", {80, 91, 166}}, {"Moderate red", {193, 90, 99}},
    {"Purple", {94, 60, 108}},      {"Yellow green", {157, 188, 64}}, {"Orange yellow", {224, 163, 46}},
    {"Blue", {56, 61, 150}},        {"Green", {70, 148, 73}},         {"Red", {175, 54, 60}},
    {"Yellow", {231, 199, 31}},     {"Magenta", {187, 86, 149}},      {"Cyan", {8, 133, 161}},
    {"White", {243, 243, 242}},     {"Neutral 8", {200, 200, 200}},   {"Neutral 6.5", {160, 160, 160}},
    {"Neutral 5", {122, 122, 121}}, {"Neutral 3.5", {85, 85, 85}},    {"Black", {52, 52, 52}},
}};

MaterialEdits mattePaint(Color color) {
    return {{"reflection", QString("lambert")}, {"diffuse", color}};
}

MaterialEdits glossyPaint(Color color, double roughness, double metallic) {
    return {{"reflection", QString("pbr")}, {"diffuse", color}, {"roughness", roughness}, {"metallic", metallic}};
}

class PropMaker {
public:
    explicit PropMaker(int detail) : m_detail(detail), m_cells((detail + 3) / 4) {}

    /// A floor that curves up into a wall.
    void backdrop() {
        constexpr double floor = 0.85;
        constexpr double radius = 0.25;
        constexpr double wall = 0.5;
        constexpr double bend = radius * glm::half_pi<double>();
        constexpr double length = floor + bend + wall;
        startPart("Backdrop", mattePaint(Color(0.7)));
        addPatch(m_builder, m_cells, 2 * m_detail + 4,
                 [&](Vec2 uv) {
                     const double along = uv.y * length - floor;
                     const double angle = std::clamp(along, 0.0, bend) / radius;
                     const Vec3 normal(0, std::cos(angle), std::sin(angle));
                     const Vec3 onBend = Vec3(2 * uv.x - 1, radius, -radius) - normal * radius;
                     return SurfacePoint{onBend + Vec3(0, std::max(along - bend, 0.0), -std::min(along, 0.0)), normal};
                 },
                 {2, length});
    }

    void pedestal() {
        constexpr double bevel = 0.025;
        const int slices = 2 * (m_detail + 1);
        startPart("Pedestal", glossyPaint(Color(0.75), 0.45, 0));
        addPatch(m_builder, slices, m_cells,
                 [](Vec2 uv) {
                     return SurfacePoint{aroundY(uv.x) + Vec3(0, uv.y * (pedestalHeight - bevel), 0), aroundY(uv.x)};
                 },
                 {3, 0.25});
        addPatch(m_builder, slices, std::min(m_cells, 5),
                 [](Vec2 uv) {
                     const Vec3 normal = onSphere({uv.x, 0.5 + uv.y / 2});
                     return SurfacePoint{aroundY(uv.x) * (1 - bevel) + Vec3(0, pedestalHeight - bevel, 0) +
                                             normal * double(bevel),
                                         normal};
                 },
                 {3, 0.02});
        Mesh& mesh = m_builder.mesh;
        const size_t firstOfCaps = mesh.positions.size();
        addPatch(m_builder, slices, m_cells, [](Vec2 uv) {
            return SurfacePoint{aroundY(uv.x) * (1 - bevel) * (1 - uv.y) + Vec3(0, pedestalHeight, 0), {0, 1, 0}};
        });
        addPatch(m_builder, slices, 1, [](Vec2 uv) { return SurfacePoint{aroundY(uv.x) * uv.y, {0, -1, 0}}; });
        for (size_t vertex = firstOfCaps; vertex < mesh.positions.size(); ++vertex)
            mesh.uvs[0][vertex] = Vec2(mesh.positions[vertex].x, -mesh.positions[vertex].z) / 2.0;
    }

    void card() {
        startPart("Card", mattePaint(Color(0.9)));
        addBoard({1.4, 2, 0.03});
    }

    /// Open at the front. Its walls are not drawn from behind, so that one can orbit around it.
    void room() {
        const auto addWall = [&](const QString& name, Vec3 corner, Vec3 right, Vec3 up) {
            startPart(name, overlaid(mattePaint(Color(0.7)), {{"doubleSided", false}}));
            addRectangle(corner, right, up);
        };
        addWall("Floor", {-1, 0, 1}, {2, 0, 0}, {0, 0, -2});
        addWall("Back wall", {-1, 0, -1}, {2, 0, 0}, {0, 2, 0});
        addWall("Left wall", {-1, 0, 1}, {0, 0, -2}, {0, 2, 0});
        addWall("Right wall", {1, 0, -1}, {0, 0, 2}, {0, 2, 0});
        addWall("Ceiling", {-1, 2, -1}, {2, 0, 0}, {0, 0, 2});
    }

    void balls() {
        const auto addBall = [&](double x) {
            addPatch(m_builder, 2 * (m_detail + 1), m_detail + 1, [x](Vec2 uv) {
                return SurfacePoint{Vec3(x, 1, 0) + onSphere(uv), onSphere(uv)};
            });
        };
        startPart("Grey", mattePaint(Color(0.18)));
        addBall(-1.1);
        startPart("Chrome", glossyPaint(Color(0.9), 0.03, 1));
        addBall(1.1);
    }

    void chart() {
        constexpr double pitch = 0.32;
        constexpr double gap = 0.05;
        constexpr double rim = 0.04;
        const Vec3 size(6 * pitch + 2 * rim, 4 * pitch + 2 * rim, 0.04);
        startPart("Frame", mattePaint(Color(0.012)));
        addBoard(size);
        int index = 0;
        for (const ChartPatch& patch : chartPatches) {
            const int column = index % 6;
            const int row = 3 - index++ / 6;
            startPart(patch.name, mattePaint(linearFromSrgb(patch.srgb / 255.0)));
            addRectangle({(column - 3) * pitch + gap / 2, rim + row * pitch + gap / 2, size.z + 0.01},
                         {pitch - gap, 0, 0}, {0, pitch - gap, 0});
        }
    }

    MeshAsset finish() {
        QStringList warnings;
        m_asset.mesh = m_builder.finish(warnings).value();
        return std::move(m_asset);
    }

private:
    void startPart(const QString& name, const MaterialEdits& material) {
        m_builder.usePart(name, uint32_t(m_asset.materials.size()));
        m_asset.materials.push_back({name, material});
    }

    void addRectangle(Vec3 corner, Vec3 right, Vec3 up) {
        const Vec3 normal = glm::normalize(glm::cross(right, up));
        addPatch(m_builder, m_cells, m_cells, [&](Vec2 uv) {
            return SurfacePoint{corner + right * uv.x + up * uv.y, normal};
        });
    }

    /// Its lower back edge runs through the origin, so that it stays on the floor when it leans back.
    void addBoard(Vec3 size) {
        const Vec3 low(-size.x / 2, 0, 0);
        const glm::dmat3 edges({size.x, 0, 0}, {0, size.y, 0}, {0, 0, size.z});
        addRectangle(low + edges[2], edges[0], edges[1]);
        addRectangle(low + edges[0], -edges[0], edges[1]);
        addRectangle(low, edges[2], edges[1]);
        addRectangle(low + edges[0] + edges[2], -edges[2], edges[1]);
        addRectangle(low + edges[1] + edges[2], edges[0], -edges[2]);
        addRectangle(low, edges[0], edges[2]);
    }

    int m_detail;
    int m_cells;
    MeshBuilder m_builder;
    MeshAsset m_asset;
};

} // namespace

std::optional<MeshAsset> propShape(const QString& name, int detail) {
    for (const auto& [key, make] : {std::pair("backdrop", &PropMaker::backdrop),
                                    {"pedestal", &PropMaker::pedestal},
                                    {"card", &PropMaker::card},
                                    {"room", &PropMaker::room},
                                    {"balls", &PropMaker::balls},
                                    {"chart", &PropMaker::chart}}) {
        if (name != key)
            continue;
        PropMaker maker(detail);
        (maker.*make)();
        return maker.finish();
    }
    return std::nullopt;
}

} // namespace lb
