#include "render/queries/program_probe.h"
#include "base/text.h"
#include "render/canvas.h"
#include "render/gpu.h"
#include "render/passes/program_pass.h"
#include "stage/ray_cast.h"

namespace lb {

namespace {

/// The program may move its vertices, so it is asked itself which triangle covers the pixel. Then that one triangle is
/// drawn once for each answer, side by side.
class ProgramProber {
public:
    ProgramProber(Gpu& gpu, const Stage& stage, QSize frame, QPoint pixel)
        : m_stage(stage), m_frame(frame), m_pixel(pixel), m_inQuad(pixel.x() & 1, (frame.height() - 1 - pixel.y()) & 1),
          m_view(stage, {frame, {QPoint(pixel.x(), frame.height() - 1 - pixel.y()) - m_inQuad, QSize(2, 2)}}, 0,
                 gpu.maxViewport),
          m_pass(gpu, stage, m_view, true) {}

    Result<Probe> run() {
        m_probe.lights.resize(m_stage.scene.lights.size());
        auto done = m_pass.prepare().and_then([&] { return findTriangle(); }).and_then([&] {
            return m_probe.hit ? readVariables().and_then([&] { return findPlace(); }) : Result<>();
        });
        return done.map([&] { return m_probe; });
    }

private:
    std::vector<glm::vec4> readRow(int cells) const {
        std::vector<glm::vec4> pixels(2 * size_t(cells));
        glReadPixels(0, m_inQuad.y(), 2 * cells, 1, GL_RGBA, GL_FLOAT, pixels.data());
        std::vector<glm::vec4> row(pixels.size() / 2);
        for (size_t cell = 0; cell < row.size(); ++cell)
            row[cell] = pixels[2 * cell + size_t(m_inQuad.x())];
        return row;
    }

    Result<> findTriangle() {
        constexpr uint32_t indicesAtOnce = 600'000; // Each draw counts its triangles from 0.
        std::vector<std::pair<StagePart, Part>> pieces;
        const auto draw = [&](Program& program, const StagePart& each, const GpuMesh& mesh) {
            m_pass.choose(program, ProgramOutput::Triangle);
            for (uint32_t done = 0; done < each.part->count; done += indicesAtOnce) {
                Part& piece = pieces.emplace_back(each, *each.part).second;
                piece.first += done;
                piece.count = std::min(indicesAtOnce, each.part->count - done);
                program.set("lbPart", int(pieces.size()));
                mesh.draw(piece);
            }
        };
        auto drawn = m_canvas.start(m_view).and_then([&] { return m_pass.forEachPart(m_stage.parts(), draw); });
        glDisable(GL_DEPTH_TEST);
        return drawn.map([&] {
            const glm::vec4 found = readRow(1)[0];
            m_probe.hit = found.x >= 1 && found.x <= float(pieces.size());
            if (!m_probe.hit)
                return;
            std::tie(m_part, m_triangle) = pieces[size_t(found.x) - 1];
            m_triangle.count = uint32_t(m_triangle.primitive);
            m_triangle.first += uint32_t(found.y) * m_triangle.count;
        });
    }

    Result<> readVariables() {
        const size_t count = m_stage.program->variables.size();
        const auto cells = int(2 * count + 1);
        const auto draw = [&](Program& program, const StagePart&, const GpuMesh& mesh) {
            glEnable(GL_SCISSOR_TEST);
            for (int cell = 0; cell < cells; ++cell) {
                m_pass.choose(program,
                              cell + 1 == cells ? ProgramOutput::Color
                              : cell % 2 == 0   ? ProgramOutput::Value
                                                : ProgramOutput::Count,
                              size_t(cell) / 2);
                program.set("lbCorner", Vec2(m_view.crop.window.x() - 2 * cell, m_view.crop.window.y()));
                setViewport(m_view.viewport.translated(2 * cell, 0));
                glScissor(2 * cell, 0, 2, 2);
                mesh.draw(m_triangle);
            }
            glDisable(GL_SCISSOR_TEST);
        };
        return m_table.prepare({2 * cells, 2}, {GL_RGBA32F})
            .and_then([&] {
                glClear(GL_COLOR_BUFFER_BIT);
                return m_pass.forEachPart({m_part}, draw);
            })
            .map([&] {
                const std::vector<glm::vec4> row = readRow(cells);
                for (size_t variable = 0; variable < count; ++variable)
                    m_probe.variables.push_back(
                        {row[2 * variable], int(std::clamp(row[2 * variable + 1].x, 0.0F, 1e9F))});
                m_probe.color = row.back();
            });
    }

    Result<> findPlace() {
        const Vec2 place(m_pixel.x() + 0.5, m_pixel.y() + 0.5);
        const Camera& camera = m_stage.scene.camera;
        const StageObject& object = m_stage.objects[m_part.object];
        m_probe.object = m_part.object;
        m_probe.material = object.asset->materials[m_part.part->material].name;
        return castThroughPixel(m_stage, m_frame, place).map([&](const std::optional<Hit>& hit) {
            m_probe.position = hit ? hit->position
                                   : camera.rayThrough(place, {m_frame.width(), m_frame.height()})
                                         .at(glm::distance(camera.eye(), camera.target));
            m_probe.normal = hit ? hit->normal : -camera.axes().forward;
            for (size_t index = 0; index < m_probe.variables.size(); ++index)
                m_probe.variables[index].inWorld =
                    worldFrom(m_stage.program->variables[index].space) * Vec3(m_probe.variables[index].value);
        });
    }

    glm::dmat3 worldFrom(Space space) const {
        const Axes axes = m_stage.scene.camera.axes();
        const StageObject& object = m_stage.objects[m_part.object];
        const Mesh& mesh = **m_part.mesh;
        if (space == Space::Tangent && !mesh.tangents.empty()) {
            const glm::vec4 tangent = mesh.tangents[mesh.indices[m_triangle.first]];
            const Vec3 across =
                unitOrZero(glm::cross(m_probe.normal, glm::dmat3(object.worldFromMesh) * Vec3(tangent)));
            return {glm::cross(across, m_probe.normal), across * (tangent.w < 0 ? -1.0 : 1.0), m_probe.normal};
        }
        return space == Space::View     ? glm::dmat3(axes.right, axes.up, -axes.forward)
               : space == Space::Object ? glm::dmat3(object.worldFromMesh)
                                        : glm::dmat3(1);
    }

    const Stage& m_stage;
    QSize m_frame;
    QPoint m_pixel;
    QPoint m_inQuad; ///< Mipmaps depend on the neighbours, so the pixel is drawn within its own group of four.
    View m_view;
    ProgramPass m_pass;
    Canvas m_canvas;
    RenderTarget m_table;
    StagePart m_part;
    Part m_triangle;
    Probe m_probe;
};

} // namespace

Result<Probe> probeProgram(Gpu& gpu, const Stage& stage, QSize frame, QPoint pixel) {
    return ProgramProber(gpu, stage, frame, pixel).run();
}

QString textOfVariable(const ProgramVariable& variable, const VariableValue& value) {
    QStringList numbers;
    for (int row = 0; row < variable.type.rows; ++row) {
        const double number = value.value[row];
        numbers << (variable.type.base == ValueType::Base::Bool ? (number != 0 ? "true" : "false")
                    : std::isnan(number)                        ? "NaN"
                    : variable.type.base != ValueType::Base::Float
                        ? formatNumber(number, 9)
                        : formatNumber(std::abs(number) < 1e-6 ? 0 : number, 3));
    }
    return numbers.size() == 1 ? numbers.first() : '(' + numbers.join(", ") + ')';
}

} // namespace lb
