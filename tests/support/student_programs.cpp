#include "support/student_programs.h"

#include <QRegularExpression>

#include <algorithm>
#include <map>

namespace lb::test {
namespace {

/// Writes GLSL with $names for all that varies, and turns that into HLSL if it is asked for.
class StudentWriter {
public:
    StudentWriter(std::mt19937& random, bool inHlsl, QStringList mistakes)
        : m_random(random), m_inHlsl(inHlsl), m_mistakes(std::move(mistakes)) {
        const bool needsHighlight =
            makesAny({"highlightBehind", "highlightReversed", "viewNotNormalized", "eyeAtOrigin"});
        m_written.model = makes("halfNotNormalized")    ? "blinn-phong"
                          : makes("notANumber")         ? "phong"
                          : !needsHighlight && oneIn(5) ? "lambert"
                                                        : pick({"phong", "blinn-phong"});
        m_perVertex = !makesAny({"noRenormalize", "notANumber"}) && oneIn(4);
        m_written.interpolation = m_perVertex ? "gouraud" : "phong";
        m_inView = makes("mixedSpaces") || (!makes("eyeAtOrigin") && oneIn(2));
        if (makes("normalsAsPoints") && m_inView && m_mistakes.size() == 1)
            m_written.model = "lambert"; // All its normals then face away from the camera, and no highlight is seen.
        // A direction is handed over with the sign and in the space that the program uses, which would mend these.
        m_hasSun =
            !makesAny({"lightReversed", "lightNotNormalized", "untransformedPositions", "untransformedNormals"}) &&
            oneIn(3);
        m_saturates = oneIn(2);
        m_written.hasConstants = oneIn(2);
        m_written.ambient = pick({"0.05", "0.1", "0.2"}).toDouble();
        m_written.diffuse = pick({"0.5", "0.65", "0.8"}).toDouble();
        m_written.specular = pick({"0.25", "0.5", "1"}).toDouble();
        m_written.exponent = pick({"8", "16", "25", "32", "50", "64", "128"}).toDouble();
    }

    StudentProgram write() {
        QString declared = declarations();
        QString vertex = vertexBody();
        QString fragment = m_perVertex ? "vec3 $color = $vColor;\n" : lighting();
        const bool isRight = m_mistakes.isEmpty();
        fragment += isRight && oneIn(4) ? "$color = pow($color, vec3(1.0 / 2.2, 1.0 / 2.2, 1.0 / 2.2));\n"
                    : oneIn(3)          ? "$color = clamp($color, 0.0, 1.0);\n"
                                        : "";
        const QStringList varyings = m_perVertex ? QStringList{"$vColor"} : shuffled({"$vPosition", "$vNormal"});
        chooseNames();
        m_inHlsl ? writeHlsl(declared, varyings, vertex, fragment) : writeGlsl(declared, varyings, vertex, fragment);
        return m_written;
    }

private:
    bool makes(const QString& id) const { return m_mistakes.contains(id); }
    bool makesAny(const QStringList& ids) const {
        return std::ranges::any_of(ids, [&](const QString& id) { return makes(id); });
    }
    // The standard's distributions differ between libraries, and the seeds must give the same programs everywhere.
    bool oneIn(unsigned count) { return m_random() % count == 0; }
    QString pick(const QStringList& choices) { return choices[qsizetype(m_random() % unsigned(choices.size()))]; }
    QStringList shuffled(QStringList list) {
        for (qsizetype index = list.size() - 1; index > 0; --index)
            list.swapItemsAt(index, qsizetype(m_random() % unsigned(index + 1)));
        return list;
    }

    QString times(const QString& matrix, const QString& vector) const {
        return m_inHlsl ? "mul(" + vector + ", " + matrix + ')' : '(' + matrix + " * " + vector + ')';
    }
    QString upperLeft(const QString& matrix) const { return m_inHlsl ? "(float3x3)" + matrix : "mat3(" + matrix + ')'; }
    QString clamped(const QString& value) const {
        return !m_saturates ? "max(" + value + ", 0.0)"
               : m_inHlsl   ? "saturate(" + value + ')'
                            : "clamp(" + value + ", 0.0, 1.0)";
    }
    QString unitUnless(const QString& id, const QString& vector) const {
        return makes(id) ? '(' + vector + ')' : "normalize(" + vector + ')';
    }

    QString declarations() {
        QStringList lines{"mat4 $model",        "mat4 $view",  "mat4 $projection", "mat4 $modelView",
                          "mat4 $normalMatrix", "vec3 $light", "vec3 $lightColor", "vec3 $eye"};
        if (m_written.hasConstants)
            lines << "vec3 $objectColor";
        else
            lines << "vec3 $ambientLight"
                  << "vec3 $Ka"
                  << "vec3 $Kd"
                  << "vec3 $Ks"
                  << "float $shininess";
        return "uniform " + shuffled(lines).join(";\nuniform ") + ";\n";
    }

    QString vertexBody() {
        const QString placing = m_inView ? "$modelView" : "$model";
        QString normal = makes("untransformedNormals")    ? "$normal"
                         : makes("normalsAsPoints")       ? times(placing, "vec4($normal, 1.0)") + ".xyz"
                         : !makes("normalsByModelMatrix") ? times(upperLeft("$normalMatrix"), "$normal")
                         : oneIn(2)                       ? times(upperLeft(placing), "$normal")
                                                          : times(placing, "vec4($normal, 0.0)") + ".xyz";
        if (oneIn(2))
            normal = "normalize(" + normal + ')';
        const QString own = m_perVertex ? "vec3 " : "";
        const QStringList lines{
            own + "$vNormal = " + normal + ";\n",
            own + "$vPosition = " + (makes("untransformedPositions") ? "$position" : "placed.xyz") + ";\n",
            "$clip = " + times("$projection", m_inView ? "placed" : times("$view", "placed")) + ";\n"};
        return "vec4 placed = " + times(placing, "vec4($position, 1.0)") + ";\n" + shuffled(lines).join("") +
               (m_perVertex ? lighting() + "$vColor = $color;\n" : "");
    }

    QString highlight() {
        const bool isPhong = m_written.model == "phong";
        const bool reversesR = makes("highlightReversed") && isPhong && oneIn(2);
        QString toEye = m_inView || makes("eyeAtOrigin") ? "-$vPosition" : "$eye - $vPosition";
        if (makes("highlightReversed") && !reversesR)
            toEye = toEye.startsWith('-') ? "$vPosition" : "$vPosition - $eye";
        QString code = "vec3 $V = " + unitUnless("viewNotNormalized", toEye) + ";\n";
        code += !isPhong    ? "vec3 $lobe = " + unitUnless("halfNotNormalized", pick({"$L + $V", "$V + $L"}))
                : reversesR ? "vec3 $lobe = reflect($L, $N)"
                            : "vec3 $lobe = " + pick({"reflect(-$L, $N)", "2.0 * dot($N, $L) * $N - $L"});
        const QString cosine = isPhong ? pick({"dot($lobe, $V)", "dot($V, $lobe)"}) : "dot($N, $lobe)";
        const QString power = "pow(" + (makes("notANumber") ? cosine : clamped(cosine)) + ", " +
                              (m_written.hasConstants ? QString::number(m_written.exponent, 'f', 1) : "$shininess") +
                              ')';
        if (makes("highlightBehind"))
            return code + ";\nfloat $spec = " + power + ";\n";
        return code + ";\n" +
               pick({"float $spec = dot($N, $L) > 0.0 ? " + power + " : 0.0;\n",
                     "float $spec = 0.0;\nif ($diff > 0.0)\n    $spec = " + power + ";\n"});
    }

    QString lighting() {
        const QString toLight = m_hasSun                 ? pick({"$light", "-$light"})
                                : makes("lightReversed") ? "$vPosition - $light"
                                                         : "$light - $vPosition";
        QString code = shuffled({"vec3 $N = " + unitUnless("noRenormalize", "$vNormal") + ";\n",
                                 "vec3 $L = " + unitUnless("lightNotNormalized", toLight) + ";\n"})
                           .join("");
        const QString cosine = pick({"dot($N, $L)", "dot($L, $N)"});
        code += "float $diff = " + (makes("noClamp") ? cosine : clamped(cosine)) + ";\n";
        const auto number = [](double value) { return QString::number(value, 'f', 2); };
        QStringList terms =
            m_written.hasConstants
                ? QStringList{number(m_written.ambient) + " * $objectColor",
                              number(m_written.diffuse) + " * $diff * $objectColor * $lightColor",
                              number(m_written.specular) + " * $spec * $lightColor"}
                : QStringList{"$Ka * $ambientLight", "$Kd * $lightColor * $diff", "$spec * $Ks * $lightColor"};
        if (m_written.model == "lambert")
            terms.removeLast();
        else
            code += highlight();
        return code + "vec3 $color = " + shuffled(terms).join(" + ") + ";\n";
    }

    void chooseNames() {
        const bool saysWorld = makes("mixedSpaces"); // Any other name is handed the light in view space.
        m_names = {{"position", pick({"aPos", "inPosition", "vertexPosition", "a_position"})},
                   {"normal", pick({"aNormal", "inNormal", "vertexNormal", "a_normal"})},
                   {"model", pick({"model", "uModel", "modelMatrix", "World"})},
                   {"view", pick({"view", "uView", "viewMatrix", "matView"})},
                   {"projection", pick({"projection", "uProj", "projectionMatrix", "matProjection"})},
                   {"modelView", pick({"modelView", "uModelView", "modelViewMatrix", "WorldView"})},
                   {"normalMatrix", m_inView ? pick({"normalMatrix", "uNormalMatrix", "WorldViewInverseTranspose"})
                                             : pick({"normalMatrix", "uNormalMatrix", "WorldInverseTranspose"})},
                   {"light", saysWorld  ? (m_hasSun ? "worldLightDir" : pick({"worldLightPos", "lightPositionWorld"}))
                             : m_hasSun ? pick({"lightDir", "uLightDirection", "sunDirection"})
                                        : pick({"lightPos", "uLightPosition", "lampPos", "light_position"})},
                   {"lightColor", pick({"lightColor", "uLightColour", "light_color"})},
                   {"eye", pick({"viewPos", "cameraPosition", "eyePos", "uCamPos"})},
                   {"objectColor", pick({"objectColor", "baseColor", "albedo"})},
                   {"ambientLight", pick({"ambientLight", "globalAmbient"})},
                   {"Ka", pick({"Ka", "materialAmbient"})},
                   {"Kd", pick({"Kd", "materialDiffuse"})},
                   {"Ks", pick({"Ks", "materialSpecular"})},
                   {"shininess", pick({"shininess", "specularPower", "uShininess"})},
                   {"vPosition", pick({"FragPos", "vPos", "surfacePoint"})},
                   {"vNormal", pick({"Normal", "vN", "surfaceNormal"})},
                   {"vColor", pick({"litColor", "vCol"})},
                   {"N", pick({"N", "norm", "n"})},
                   {"L", pick({"L", "toLight", "s"})},
                   {"V", pick({"V", "viewDir", "e"})},
                   {"lobe", pick({"R", "h", "tmp"})},
                   {"diff", pick({"diff", "lambertian", "d"})},
                   {"spec", pick({"spec", "gloss", "k"})},
                   {"color", pick({"result", "sum", "c"})}};
    }

    QString named(QString code) const {
        for (const auto& [key, name] : m_names)
            code.replace(QRegularExpression("\\$" + key + "\\b"), name);
        return code;
    }

    void writeGlsl(const QString& declared, const QStringList& varyings, QString vertex, const QString& fragment) {
        const bool isOld = oneIn(3);
        const QString start = (isOld ? "#version 120\n" : "#version 330 core\n") + declared;
        const auto lines = [](const QString& qualifier, const QStringList& names) {
            return qualifier + " vec3 " + names.join(";\n" + qualifier + " vec3 ") + ";\n";
        };
        ProgramSettings& program = m_written.scene.program;
        program.vertex.source = named(start + lines(isOld ? "attribute" : "in", shuffled({"$position", "$normal"})) +
                                      lines(isOld ? "varying" : "out", varyings) + "void main() {\n" +
                                      vertex.replace("$clip", "gl_Position") + "}\n");
        program.fragment.source =
            named(start + lines(isOld ? "varying" : "in", varyings) + (isOld ? "" : "out vec4 fragColor;\n") +
                  "void main() {\n" + fragment + (isOld ? "gl_FragColor" : "fragColor") + " = vec4($color, 1.0);\n}\n");
    }

    void writeHlsl(const QString& declared, const QStringList& varyings, QString vertex, QString fragment) {
        QString members;
        for (const QString& varying : varyings) {
            members += "    vec3 " + varying + QString(" : TEXCOORD%1;\n").arg(varyings.indexOf(varying));
            vertex.replace(varying, "output." + varying);
            fragment.replace(varying, "input." + varying);
        }
        const QString code = declared + "struct Between {\n    vec4 clip : SV_Position;\n" + members +
                             "};\nBetween VS(vec3 $position : POSITION, vec3 $normal : NORMAL) {\nBetween output;\n" +
                             vertex.replace("$clip", "output.clip") +
                             "return output;\n}\nvec4 PS(Between input) : SV_Target {\n" + fragment +
                             "return vec4($color, 1.0);\n}\n";
        m_written.scene.program.effect.source =
            named(code).replace(QRegularExpression("\\bvec(\\d)"), "float\\1").replace("mat4 ", "float4x4 ") +
            "technique Lit { pass P0 { VertexShader = compile vs_3_0 VS(); PixelShader = compile ps_3_0 PS(); } }\n";
    }

    std::mt19937& m_random;
    bool m_inHlsl;
    QStringList m_mistakes;
    bool m_perVertex = false, m_inView = false, m_hasSun = false, m_saturates = false;
    std::map<QString, QString> m_names;
    StudentProgram m_written;
};

} // namespace

const QStringList& plantedMistakes() {
    static const QStringList ids{"noRenormalize",
                                 "noClamp",
                                 "highlightBehind",
                                 "untransformedNormals",
                                 "untransformedPositions",
                                 "normalsByModelMatrix",
                                 "normalsAsPoints",
                                 "mixedSpaces",
                                 "eyeAtOrigin",
                                 "lightReversed",
                                 "highlightReversed",
                                 "lightNotNormalized",
                                 "viewNotNormalized",
                                 "halfNotNormalized",
                                 "notANumber"};
    return ids;
}

bool canPlantTogether(const QString& one, const QString& other) {
    const std::vector<QStringList> exclusive{{"untransformedNormals", "normalsByModelMatrix", "normalsAsPoints"},
                                             {"mixedSpaces", "eyeAtOrigin"},
                                             {"halfNotNormalized", "notANumber"}};
    return std::ranges::none_of(exclusive,
                                [&](const QStringList& ids) { return ids.contains(one) && ids.contains(other); });
}

StudentProgram writeStudentProgram(std::mt19937& random, bool inHlsl, const QStringList& mistakes) {
    return StudentWriter(random, inHlsl, mistakes).write();
}

} // namespace lb::test
