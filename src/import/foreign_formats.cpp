#include "import/foreign_formats.h"

#include <QRegularExpression>
#include <QStringList>
#include <QtEndian>

#include <array>

namespace lb {
namespace {

struct ForeignFormat {
    const char* suffixes;
    const char* signature;
    const char* name;
    const char* advice;
};

constexpr std::array<ForeignFormat, 10> foreignFormats{{
    {"blend blend1", "BLENDER", "a Blender file", "In Blender, export it as glTF 2.0 (.glb)"},
    {"step stp", "ISO-10303-21", "a STEP file", "Export it from a CAD program, such as FreeCAD, as glTF, 3MF or STL"},
    {"iges igs", "", "an IGES file", "Export it from a CAD program, such as FreeCAD, as glTF, 3MF or STL"},
    {"usd usdc usdz", "PXR-USDC", "a USD file", "Import it into Blender, and export it as glTF 2.0 (.glb)"},
    {"usda", "#usda", "a USD file", "Import it into Blender, and export it as glTF 2.0 (.glb)"},
    {"abc", "Ogawa", "an Alembic file", "Import it into Blender, and export it as glTF 2.0 (.glb)"},
    {"skp", "", "a SketchUp file", "In SketchUp, export it as COLLADA (.dae) or glTF"},
    {"max", "", "a 3ds Max file", "In 3ds Max, export it as FBX or glTF"},
    {"ma mb", "//Maya ASCII", "a Maya file", "In Maya, export it as FBX"},
    {"c4d", "", "a Cinema 4D file", "In Cinema 4D, export it as glTF or FBX"},
}};

/// 0 for anything else.
uint fbxVersionIn(const QByteArray& head) {
    constexpr qsizetype versionAt = 23;
    if (head.startsWith("Kaydara FBX Binary") && head.size() >= versionAt + 4)
        return qFromLittleEndian<quint32>(head.constData() + versionAt);
    static const QRegularExpression inText(R"(FBXVersion:\s*(\d+))");
    return inText.match(QString::fromLatin1(head)).captured(1).toUInt();
}

} // namespace

std::optional<QString> foreignFormat(const QString& suffix, const QByteArray& head) {
    constexpr uint oldestFbx = 7100;
    if (const uint version = fbxVersionIn(head); version > 0 && version < oldestFbx)
        return QString("is an FBX file of the old version %1.%2, which Lightbench cannot read. Export it as FBX 2011 "
                       "or later, or as glTF")
            .arg(version / 1000)
            .arg(version % 1000 / 100);
    for (const ForeignFormat& format : foreignFormats)
        if (QString(format.suffixes).split(' ').contains(suffix) ||
            (*format.signature && head.startsWith(format.signature) && suffix != "ifc"))
            return QString("is %1, which Lightbench cannot read. %2").arg(format.name, format.advice);
    return std::nullopt;
}

} // namespace lb
