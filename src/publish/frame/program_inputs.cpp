#include "publish/frame/program_inputs.h"

#include "programs/program_recipe.h"
#include "publish/frame/lights.h"
#include "render/passes/program_pass.h"
#include "stage/program_values.h"

namespace lb {
namespace {

/// The player works these out, as they change with the camera or with the place of a light.
bool changesWithTheView(const Binding& binding) {
    const Feed feed = binding.feed;
    return binding.group() == FeedGroup::Matrix ||
           (feed >= Feed::CameraPosition && feed <= Feed::PictureHeight && feed != Feed::Time) ||
           (feed >= Feed::LightPosition && feed <= Feed::LightHalfVector);
}

Json describeFeed(const Binding& binding, const ValueType& type, const Wiring& wiring, const ProgramValues& values) {
    Json feed{{"feed", kindOfFeed(binding.feed).key},
              {"space", std::array{"world", "view", "object"}[size_t(binding.space)]},
              {"isReversed", binding.reversed},
              {"isInverse", binding.inverse},
              {"isTransposed", binding.transposed},
              {"rows", type.rows},
              {"columns", type.columns}};
    if (binding.isOfOneLight()) {
        feed["light"] = describePlaceOfLight(values.lightOf(binding));
        const auto fed = wiring.lightOf(binding.lights, binding.light);
        feed["light"]["place"] = fed ? int(fed->place) : -1;
    }
    return feed;
}

/// One without a picture is a single texel, which a control can change.
Result<Json> describeSampler(FrameTools& tools, const Stage& stage, const Material& material, const ProgramInput& input,
                             const Binding& binding, glm::dvec4 factor) {
    const bool isSky = binding.feed == Feed::Environment || binding.feed == Feed::BlurredEnvironment;
    if (isSky ? !stage.environment : !stage.texture(material, QString(kindOfFeed(binding.feed).key).section('.', 1)))
        return Json{{"texel", listOfNumbers(factor)}};
    return tools.gpu.programPictures.of(tools.gpu, stage, material, input, binding, factor)
        .map([&](const ProgramPictures::Bound& bound) {
            return Json(tools.textures.idOf(*bound.texture, bound.target, bound.sampler));
        });
}

Result<Json> describeProgramDraw(FrameTools& tools, const Stage& stage, const Wiring& wiring, const StagePart& each,
                                 bool isTyped) {
    const ShaderProgram& program = *stage.program;
    const Material& material = stage.materials[each.material];
    const View view(stage, Crop::whole({1, 1}), 0, 1);
    const ProgramValues values(stage, view, wiring, each.object, material);
    const bool blends = program.blends || stage.alphaMode(material) == AlphaMode::Blend;
    RecordedInputs inputs(tools.textures);
    setProgramAttributes(inputs, stage, each, values);
    inputs.set("lbBlends", int(blends));
    Json feeds = Json::object();
    for (size_t index = 0; index < program.inputs.size(); ++index) {
        const ProgramInput& input = program.inputs[index];
        const Binding& binding = wiring.binding(index);
        const QStringList names = uniformsOfInput(program, wiring, index);
        if (names.isEmpty())
            continue;
        const bool isFed = changesWithTheView(binding) && !wiring.ownValue(index);
        const Result<Json> value =
            input.type.isSampler() ? describeSampler(tools, stage, material, input, binding, values.factorOf(binding))
            : isFed                ? describeFeed(binding, input.type, wiring, values)
                                   : Json(values.numbersOf(index));
        if (!value)
            return fail(value);
        for (const QString& name : isTyped ? QStringList{QString(input.name).replace("gl_", "legacy_")} : names)
            (isFed ? feeds : inputs.values)[name.toStdString()] = *value;
    }
    return Json{{"uniforms", inputs.values}, {"feeds", feeds}, {"blends", blends}};
}

} // namespace

Result<Json> describeProgram(FrameTools& tools, const Stage& stage, bool isTyped) {
    const ShaderProgram& program = *stage.program;
    if (!program.error.isEmpty())
        return program.failure();
    const Wiring wiring(program, stage.scene);
    Json draws = Json::array();
    for (const StagePart& each : stage.parts()) {
        const Result<Json> draw = describeProgramDraw(tools, stage, wiring, each, isTyped);
        if (!draw)
            return fail(draw);
        draws.push_back(*draw);
    }
    Json variables = Json::array();
    for (const ProgramVariable& each : program.variables)
        variables.push_back(
            {{"name", each.name}, {"line", each.isVarying ? 0 : each.place.line}, {"rows", each.type.rows}});
    const Inspect& inspect = stage.scene.inspect;
    const std::optional<size_t> shown =
        isTyped || inspect.variableAs == VariableView::Arrow ? std::nullopt : program.findVariable(inspect.variable);
    const ProgramOutput output = !shown                                      ? ProgramOutput::Color
                                 : inspect.variableAs == VariableView::Color ? ProgramOutput::AsColor
                                                                             : ProgramOutput::AsSignedColor;
    return Json{
        {"kind", "program"},
        {"draws", draws},
        {"variables", variables},
        {"isTyped", isTyped},
        {"program", isTyped ? tools.assets.program(wrapperForTypedProgram())
                            : tools.assets.program(programRecipe(program, wiring, true))},
        {"uniforms", {{"lbGives", int(output)}, {"lbVariable", shown.value_or(0)}, {"lbTurnWanted", inspect.turn - 1}}},
        {"isDirect3D", program.language == ShaderLanguage::Hlsl},
        {"readsFaces", wiring.has(Feed::FaceNormal) || wiring.has(Feed::FaceCenter) || wiring.has(Feed::FaceColor)}};
}

} // namespace lb
