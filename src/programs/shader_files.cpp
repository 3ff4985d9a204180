#include "programs/shader_files.h"
#include "base/files.h"
#include "import/import_mesh.h"
#include "programs/shader_text.h"

#include <QDir>
#include <QRegularExpression>

namespace lb {

namespace {

/// What the two files of a pair have in common: "lit" for lit.vs, lit_frag.glsl and LitPixelShader.hlsl.
QString stemOfPair(const QString& path) {
    static const QRegularExpression stage(
        R"(vertex|fragment|pixel|shader|vert|frag|(?<![a-z])[vfp]sh?(?![a-z])|[VFP]S\b)");
    static const QRegularExpression capitalized("Vertex|Fragment|Pixel|Shader|Vert|Frag");
    static const QRegularExpression signs("[-_. ]");
    return QFileInfo(path).completeBaseName().remove(capitalized).remove(stage).remove(signs).toLower();
}

/// Beside a file, under its name. With `mayDiffer`, under any name if there is only one.
QString partnerOf(const QString& path, ShaderRole wanted, bool mayDiffer) {
    QStringList found;
    for (const QFileInfo& other : QDir(folderOf(path)).entryInfoList(QDir::Files, QDir::Name)) {
        QString file = other.absoluteFilePath();
        const bool isAlike = stemOfPair(file) == stemOfPair(path);
        if ((isAlike ? isShaderFile(file) : mayDiffer && shaderSuffixes().contains(suffixOf(file))) &&
            readShaderText(file).map(roleOfShader) == wanted) {
            if (isAlike)
                return file;
            found << file;
        }
    }
    return found.size() == 1 ? found.first() : QString();
}

Result<std::map<ShaderRole, QString>> filesByRole(const QStringList& paths) {
    std::map<ShaderRole, QString> files;
    for (const QString& path : paths) {
        const auto role = readShaderText(path).map(roleOfShader);
        if (!role)
            return fail(role);
        if (*role > ShaderRole::Effect)
            return fail(path + ": is a " + nameOfRole(*role) + ". Lightbench runs only vertex and fragment shaders");
        if (*role != ShaderRole::None && files.contains(*role) && !isSameFile(files[*role], path))
            return fail(path + ": is a second " + nameOfRole(*role) + " after " + fileNameOf(files[*role]) +
                        ". Choose the files of one program");
        files[*role] = absolutePath(path);
    }
    files.erase(ShaderRole::None);
    if (files.empty())
        return fail(paths.value(0) + ": holds no whole shader, as it has no main function and no technique. The file "
                                     "of a custom model is chosen in the Shader panel");
    return files;
}

} // namespace

QStringList shaderSuffixes() {
    return {"vert", "frag",  "vs",   "fs", "ps",   "vsh",  "fsh",  "psh",    "glsl",         "hlsl",          "fx",
            "fxh",  "hlsli", "geom", "gs", "tesc", "tese", "comp", "shader", "vertexshader", "fragmentshader"};
}

bool isShaderFile(const QString& path) {
    const QString suffix = suffixOf(path);
    if (shaderSuffixes().contains(suffix))
        return true;
    if (meshSuffixes().contains(suffix) || suffix == "json" || suffix.startsWith("lb") || !QFileInfo(path).isFile())
        return false;
    const QByteArray head = readHead(path, 1 << 16);
    static const QRegularExpression entry(R"(\bvoid\s+main\s*\(|:\s*SV_(?i)(Target|Position)|\bcompile\s+[vp]s_)");
    return !head.contains('\0') && QString::fromLatin1(head).contains(entry);
}

Result<ProgramSettings> programOfFiles(const QStringList& paths, const ProgramSettings& present) {
    return filesByRole(paths).map([&](std::map<ShaderRole, QString> files) {
        if (files.contains(ShaderRole::Effect))
            return ProgramSettings{.effect = {{.file = files[ShaderRole::Effect]}}};
        const auto stage = [&](ShaderRole role, const ShaderText& former) {
            const QString file =
                files.contains(role) ? files[role] : partnerOf(files.begin()->second, role, former.isEmpty());
            return file.isEmpty() ? former : ShaderText{{.file = file}};
        };
        return ProgramSettings{.vertex = stage(ShaderRole::Vertex, present.vertex),
                               .fragment = stage(ShaderRole::Fragment, present.fragment)};
    });
}

} // namespace lb
