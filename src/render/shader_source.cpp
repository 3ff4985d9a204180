#include "render/shader_source.h"

#include "scene/files.h"

namespace lb {
namespace {

void appendWithIncludes(QString& out, const QString& file, const QString& reflection, QStringList& included) {
    const QString directive = "#include \"";
    for (const QString& line : shaderFile(file).split('\n')) {
        if (!line.startsWith(directive)) {
            out += line + '\n';
            continue;
        }
        const QString name = line.section('"', 1, 1);
        if (included.contains(name))
            continue;
        if (name != "varyings.glsl") // The one file that is meant to be repeated.
            included << name;
        if (name == "reflection.glsl")
            out += reflection + '\n';
        else
            appendWithIncludes(out, name, reflection, included);
    }
}

} // namespace

ShaderRecipe& ShaderRecipe::flag(const QString& name, bool value) {
    constants += "const bool " + name + (value ? " = true;\n" : " = false;\n");
    return *this;
}

ShaderRecipe& ShaderRecipe::choice(const QString& name, const QStringList& values, int chosen) {
    for (qsizetype i = 0; i < values.size(); ++i)
        constants += "const int " + values[i] + " = " + QString::number(i) + ";\n";
    constants += "const int " + name + " = " + values[chosen] + ";\n";
    return *this;
}

QString ShaderRecipe::assemble(const QString& file) const {
    QString source = "#version 330 core\n" + constants;
    QStringList included;
    appendWithIncludes(source, file, reflection, included);
    return source;
}

QString shaderFile(const QString& name) {
    return QString::fromUtf8(readFile(":/shaders/" + name, 1 << 20).value());
}

QString builtinReflectionSource(const QString& modelKey) {
    return shaderFile("reflection/" + modelKey + ".glsl");
}

} // namespace lb
