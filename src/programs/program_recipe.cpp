#include "programs/program_recipe.h"

namespace lb {

namespace {

bool isFedByMesh(const Wiring& wiring, size_t input) {
    return wiring.binding(input).group() == FeedGroup::Mesh && !wiring.ownValue(input);
}

QString uniformForAttribute(size_t input) {
    return QString("lbAttribute%1").arg(input);
}

} // namespace

QString attributeCall(const Binding& binding, const ValueType& type) {
    const QString name = QString(kindOfFeed(binding.feed).key).section('.', 1);
    QString argument;
    if (kindOfFeed(binding.feed).hasSpace)
        argument = std::array{"lbWorldFromMesh", "lbViewFromMesh", "mat4(1.0)"}[size_t(binding.space)];
    if (binding.feed == Feed::VertexColor || binding.feed == Feed::FaceColor)
        argument = binding.alone ? "vec4(1.0)" : "lbMaterialColor";
    return type.inGlsl() + "(lb" + name.left(1).toUpper() + name.mid(1) + '(' + argument + "))";
}

ShaderRecipe programRecipe(const ShaderProgram& program, const Wiring& wiring, bool probes) {
    QString declarations;
    QString feeding;
    for (size_t index = 0; index < program.inputs.size(); ++index) {
        const ProgramInput& input = program.inputs[index];
        if (!input.isAttribute)
            continue;
        const bool isFromMesh = isFedByMesh(wiring, index);
        if (!isFromMesh)
            declarations += QString("uniform %1 %2;\n").arg(input.type.inGlsl(), uniformForAttribute(index));
        feeding += QString("    %1 = %2;\n")
                       .arg(input.glslNames.first(),
                            isFromMesh ? attributeCall(wiring.binding(index), input.type) : uniformForAttribute(index));
    }
    return ShaderRecipe{.vertex = "programs/program.vert",
                        .fragment = "programs/program.frag",
                        .constants = program.vertexHasLoops ? "#define VERTEX_LOOPS\n" : "",
                        .usersVertex =
                            program.code[0] + declarations + "\nvoid lbFeedAttributes() {\n" + feeding + "}\n",
                        .usersFragment = program.code[1]}
        .flag("lbProbes", probes)
        .flag("lbIsDirect3D", program.language == ShaderLanguage::Hlsl);
}

QStringList uniformsOfInput(const ShaderProgram& program, const Wiring& wiring, size_t input) {
    if (!program.inputs[input].isAttribute)
        return program.inputs[input].glslNames;
    return isFedByMesh(wiring, input) ? QStringList() : QStringList{uniformForAttribute(input)};
}

} // namespace lb
