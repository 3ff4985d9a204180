#include "publish/web/geometry_stage.h"

#include <QRegularExpression>

namespace lb {

QString vertexStageWithGeometry(const ShaderRecipe& recipe) {
    static const QRegularExpression layout(R"(layout\((?:triangles|\w+, max_vertices = \d+)\) (?:in|out);)");
    static const QRegularExpression inputBlock(R"(in Varyings (\{[^}]*\}) corners\[\];)");
    static const QRegularExpression outputBlock(R"(out Varyings \{[^}]*\} vertex;)");
    static const QRegularExpression input(R"(\bin (\w+) (\w+)\[\];)");
    static const QRegularExpression output(R"(\bout (\w+) (\w+);)");
    static const QRegularExpression attribute(R"(layout\(location = (\d+)\) in (\w+) (\w+);)");
    const QString camera = "uniform mat4 clipFromWorld;";

    const QStringList stages =
        recipe.assemble(recipe.geometry, ShaderForm::Specialized, recipe.vertex).split(stageBorder);
    QString geometry = stages.first();
    QString vertex = stages.last();
    const QString emitted = geometry.section("max_vertices = ", 1).section(')', 0, 0);

    QString pulling;
    for (const QRegularExpressionMatch& match : attribute.globalMatch(vertex))
        pulling += QString("%3 = %2(pulledAttribute(%1, corner));\n")
                       .arg(match.captured(1), match.captured(2), match.captured(3));
    QString renaming = "#define vertex pulledVertex\n";
    QString keeping = vertex.contains(outputBlock) ? "corners[i] = pulledVertex;\n" : "";
    QString endOfRenaming;
    for (const QRegularExpressionMatch& match : output.globalMatch(vertex)) {
        renaming += QString("#define %1 %1OfCorner\n").arg(match.captured(2));
        endOfRenaming += QString("#undef %1\n").arg(match.captured(2));
        keeping += QString("%1[i] = %1OfCorner;\n").arg(match.captured(2));
    }

    vertex.replace(attribute, "\\2 \\3;").replace(outputBlock, "Corner vertex;").replace(output, "\\1 \\2;");
    vertex.replace("void main()", "void vertexMain()");
    if (geometry.contains(camera))
        vertex.remove(camera);
    geometry.remove(layout).replace(inputBlock, "struct Corner \\1;\nCorner corners[3];").replace(input, "\\1 \\2[3];");
    geometry.replace("void main()", "void geometryMain()").replace("gl_in[i].gl_Position", "cornerPositions[i]");
    // A vertex that is never emitted lies outside the picture.
    geometry.insert(geometry.indexOf('\n') + 1, QString(R"(
vec4 cornerPositions[3], keptPosition = vec4(2.0, 2.0, 2.0, 1.0);
int emittedVertices = 0;
#define EmitVertex() if (emittedVertices++ == gl_VertexID % %1) { keptPosition = gl_Position; return; }
#define EndPrimitive()
)")
                                                    .arg(emitted));
    return geometry + renaming + vertex + endOfRenaming + shaderFile("page/pulling.glsl") +
           QString(R"(
uniform int firstCorner;
void main() {
    for (int i = 0; i < 3; ++i) {
        int corner = firstCorner + 3 * (gl_VertexID / %1) + i;
        %2
        vertexMain();
        cornerPositions[i] = gl_Position;
        %3
    }
    geometryMain();
    gl_Position = keptPosition;
}
)")
               .arg(emitted, pulling, keeping);
}

} // namespace lb
