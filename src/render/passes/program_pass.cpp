#include "render/passes/program_pass.h"
#include "programs/program_recipe.h"
#include "render/gpu.h"
#include "render/passes/part_drawing.h"
#include "render/passes/strips.h"
#include "scene/material_inputs.h"
#include "stage/ray_cast.h"

namespace lb {

namespace {

void setNumbers(GLint location, const ValueType& type, const std::vector<double>& numbers) {
    const auto row = size_t(type.rows);
    if (type.base == ValueType::Base::Float) {
        const std::vector<GLfloat> floats(numbers.begin(), numbers.end());
        const std::array vectors{glUniform1fv, glUniform2fv, glUniform3fv, glUniform4fv};
        const std::array matrices{glUniformMatrix2fv,   glUniformMatrix2x3fv, glUniformMatrix2x4fv,
                                  glUniformMatrix3x2fv, glUniformMatrix3fv,   glUniformMatrix3x4fv,
                                  glUniformMatrix4x2fv, glUniformMatrix4x3fv, glUniformMatrix4fv};
        return type.isMatrix() ? matrices[size_t(type.columns - 2) * 3 + row - 2](location, 1, GL_FALSE, floats.data())
                               : vectors[row - 1](location, 1, floats.data());
    }
    std::vector<GLint> whole(numbers.size());
    std::ranges::transform(numbers, whole.begin(),
                           [](double number) { return GLint(std::lround(std::clamp(number, -2e9, 2e9))); });
    if (type.base == ValueType::Base::Uint)
        std::array{glUniform1uiv, glUniform2uiv, glUniform3uiv,
                   glUniform4uiv}[row - 1](location, 1, std::vector<GLuint>(whole.begin(), whole.end()).data());
    else
        std::array{glUniform1iv, glUniform2iv, glUniform3iv, glUniform4iv}[row - 1](location, 1, whole.data());
}

/// A program has one set of coordinates for all maps, so they follow the first.
std::pair<TextureMap, QSize> leadingMap(const Stage& stage, const Material& material) {
    for (const MapSlot& slot : mapSlots())
        if (const Texture* picture = stage.texture(material, slot.key))
            return {material.map(slot.key), picture->tiles};
    return {{}, {1, 1}};
}

} // namespace

void setProgramAttributes(ShaderInputs& program, const Stage& stage, const StagePart& each,
                          const ProgramValues& values) {
    const Mesh& mesh = **each.mesh;
    const Material& material = stage.materials[each.material];
    const auto [map, tiles] = leadingMap(stage, material);
    glm::dmat3 placeFromTexture(1.0 / tiles.width(), 0, 0, 0, 1.0 / tiles.height(), 0, 0, 0, 1);
    if (stage.program->language == ShaderLanguage::Hlsl)
        placeFromTexture = glm::dmat3(1, 0, 0, 0, -1, 0, 0, 1, 1) * placeFromTexture;
    program.set("lbPlaceFromUv", placeFromTexture * map.textureFromUv());
    program.set("lbMaterialColor", values.factorOf({Feed::VertexColor}));
    program.set("lbHasTangents", int(!mesh.tangents.empty()));
    program.set("lbHasUvs", int(each.part->hasUvs));
    program.set("lbHasSecondUvs", int(!mesh.uvs[1].empty()));
    program.set("lbMapsOnSecondUvs", map.uvSet);
    program.set("lbHasColors", int(material.vertexColors && !mesh.colors.empty()));
    program.set("lbEncodesColors", int(!mesh.colorsAreSrgb && stage.scene.display.encoding == Encoding::Srgb));
}

ProgramPass::ProgramPass(Gpu& gpu, const Stage& stage, const View& view, bool probes)
    : m_gpu(gpu), m_stage(stage), m_view(view), m_probes(probes), m_wiring(*stage.program, stage.scene) {}

Result<> ProgramPass::prepare() {
    const ShaderProgram& program = *m_stage.program;
    if (!program.error.isEmpty())
        return program.failure();
    for (const StagePart& each : m_stage.parts()) {
        const Material& material = m_stage.materials[each.material];
        for (size_t input = 0; input < program.inputs.size(); ++input) {
            if (!program.inputs[input].type.isSampler() || m_pictures.contains({each.material, input}))
                continue;
            const Binding& binding = m_wiring.binding(input);
            const glm::dvec4 factor = ProgramValues(m_stage, m_view, m_wiring, each.object, material).factorOf(binding);
            const auto bound =
                m_gpu.programPictures.of(m_gpu, m_stage, material, program.inputs[input], binding, factor);
            if (!bound)
                return fail(bound);
            m_pictures[{each.material, input}] = *bound;
        }
    }
    return {};
}

bool ProgramPass::blends(const StagePart& each) const {
    return m_stage.program->blends || m_stage.alphaMode(m_stage.materials[each.material]) == AlphaMode::Blend;
}

void ProgramPass::choose(Program& program, ProgramOutput output, size_t variable) const {
    program.set("lbGives", int(output));
    program.set("lbVariable", int(variable));
    program.set("lbTurnWanted", m_stage.scene.inspect.turn - 1);
}

void ProgramPass::setUp(Program& program, const StagePart& each) const {
    const ShaderProgram& translated = *m_stage.program;
    const ProgramValues values(m_stage, m_view, m_wiring, each.object, m_stage.materials[each.material]);
    setProgramAttributes(program, m_stage, each, values);
    program.set("lbWorldFromMesh", values.fromObjectTo(Space::World));
    program.set("lbViewFromMesh", values.fromObjectTo(Space::View));
    program.set("lbClipFromClip", values.clipFromClip());
    program.set("lbCorner", Vec2(m_view.crop.window.x(), m_view.crop.window.y()));
    program.set("lbFrameHeight", double(m_view.crop.frame.height()));
    program.set("lbBlends", int(blends(each)));
    program.set("lbTriesLoops", 0);
    for (size_t input = 0; input < translated.inputs.size(); ++input) {
        const ValueType& type = translated.inputs[input].type;
        for (const QString& name : uniformsOfInput(translated, m_wiring, input)) {
            if (type.isSampler()) {
                const ProgramPictures::Bound& picture = m_pictures.at({each.material, input});
                program.bind(name.toStdString(), *picture.texture, picture.target, picture.sampler);
            } else if (const GLint location = program.location(name.toStdString()); location >= 0) {
                setNumbers(location, type, values.numbersOf(input));
            }
        }
    }
}

Result<> ProgramPass::forEachPart(const std::vector<StagePart>& parts, const Draw& draw, bool takesStandIns) {
    const ShaderRecipe recipe = programRecipe(*m_stage.program, m_wiring, m_probes);
    const bool readsFaces =
        m_wiring.has(Feed::FaceNormal) || m_wiring.has(Feed::FaceCenter) || m_wiring.has(Feed::FaceColor);
    const auto setSides = [&](const StagePart& each) {
        glPointSize(float(pointSize(*each.part, m_view.crop.frame.height())));
        glCullFace(GL_BACK);
        setEnabled(GL_CULL_FACE, !showsItsBack(*each.part, m_stage.materials[each.material]));
    };
    PartPass pass{[&](const StagePart&) -> const ShaderRecipe& { return recipe; },
                  [&](Program& program, const StagePart& each) { setUp(program, each); },
                  [&](Program& program, const StagePart& each, const GpuMesh& mesh) {
                      setSides(each);
                      draw(program, each, readsFaces ? m_gpu.faces.of(*each.mesh, m_gpu.profile).mesh() : mesh);
                  }};
    if (takesStandIns)
        pass.drawStandIn = [&](const StagePart& each, const GpuMesh& mesh) {
            setSides(each);
            mesh.draw(*each.part);
        };
    return drawParts(m_gpu, m_view, parts, pass);
}

Result<> ProgramPass::drawAll(const std::function<void(Program&)>& setMore) {
    std::vector<StagePart> parts = m_stage.parts();
    std::ranges::stable_sort(parts, {}, [&](const StagePart& each) { // Of the blended ones, the farthest first.
        const Vec3 middle =
            m_view.placements[each.object].worldFromMesh * glm::dvec4((each.part->low + each.part->high) / 2.0F, 1);
        return blends(each) ? -glm::distance(m_view.eye, middle) : -INFINITY;
    });
    const Strips strips(m_gpu, m_stage);
    glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    const auto draw = [&](Program& program, const StagePart& each, const GpuMesh& mesh) {
        const bool showsBacksFirst = blends(each) && showsItsBack(*each.part, m_stage.materials[each.material]) &&
                                     each.part->primitive == Primitive::Triangles;
        setMore(program);
        setEnabled(GL_BLEND, blends(each));
        strips.draw({{0, 0}, m_view.crop.window.size()}, [&] {
            if (showsBacksFirst) {
                glEnable(GL_CULL_FACE);
                glCullFace(GL_FRONT);
                mesh.draw(*each.part);
                glCullFace(GL_BACK);
            }
            mesh.draw(*each.part);
        });
    };
    auto drawn = forEachPart(parts, draw, true);
    glDisable(GL_BLEND);
    return drawn;
}

} // namespace lb
