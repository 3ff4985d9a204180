#include "programs/shader_program.h"

namespace lb {

QString ValueType::inGlsl() const {
    if (isSampler())
        return std::array{
            "sampler2D", "sampler1D", "samplerCube", "sampler3D", "sampler2DArray", "sampler2DShadow"}[size_t(shape)];
    if (isMatrix())
        return rows == columns ? QString("mat%1").arg(rows) : QString("mat%1x%2").arg(columns).arg(rows);
    if (rows == 1)
        return std::array{"float", "int", "uint", "bool"}[size_t(base)];
    return std::array{"vec", "ivec", "uvec", "bvec"}[size_t(base)] + QString::number(rows);
}

QString ShaderProgram::messageAt(SourcePlace place, const QString& cause) const {
    if (place.file < 0 || size_t(place.file) >= sources.size())
        return "program: " + cause;
    return sources[size_t(place.file)].name + (place.line > 0 ? QString(", line %1").arg(place.line) : QString()) +
           ": " + cause;
}

std::optional<size_t> ShaderProgram::findVariable(const QString& name) const {
    const int line = name.section(':', 1).toInt();
    const auto distanceOf = [&](size_t index) { return line > 0 ? std::abs(variables[index].place.line - line) : 0; };
    std::optional<size_t> found;
    for (size_t index = 0; index < variables.size(); ++index)
        if (variables[index].name == name.section(':', 0, 0) && (!found || distanceOf(index) <= distanceOf(*found)))
            found = index;
    return found;
}

size_t ShaderProgram::bytes() const {
    qsizetype letters = code[0].size() + code[1].size();
    for (const SourceFile& source : sources)
        letters += source.text.size();
    return size_t(letters) * sizeof(QChar) + inputs.size() * sizeof(ProgramInput);
}

} // namespace lb
