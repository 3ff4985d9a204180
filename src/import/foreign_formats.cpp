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

constexpr const char* fromCad = "Export it from a CAD program, such as FreeCAD, as glTF, 3MF or STL";
constexpr const char* fromItsProgram = "In the program that made it, export it as glTF, OBJ or STL";
constexpr const char* fromCloudCompare = "Open it in CloudCompare, and save it as PLY";

constexpr auto foreignFormats = std::to_array<ForeignFormat>({
    {"blend blend1", "BLENDER", "a Blender file", "In Blender, export it as glTF 2.0 (.glb)"},
    {"step stp", "ISO-10303-21", "a STEP file", fromCad},
    {"iges igs", "", "an IGES file", fromCad},
    {"brep", "DBRep_DrawableShape", "an Open CASCADE file", fromCad},
    {"x_t x_b", "", "a Parasolid file", fromItsProgram},
    {"sat sab", "", "an ACIS file", fromItsProgram},
    {"jt", "", "a JT file", fromItsProgram},
    {"fcstd", "", "a FreeCAD file", "In FreeCAD, export it as glTF, 3MF or STL"},
    {"scad", "", "an OpenSCAD script", "In OpenSCAD, render it and export it as 3MF or STL"},
    {"sldprt sldasm", "", "a SolidWorks file", "In SolidWorks, save it as glTF, 3MF or STL"},
    {"f3d f3z", "", "a Fusion file", "In Fusion, export it as OBJ, FBX or 3MF"},
    {"ipt iam", "", "an Inventor file", "In Inventor, export it as glTF, OBJ or STL"},
    {"rvt", "", "a Revit file", "In Revit, export it as FBX or IFC 2x3"},
    {"dwg", "AC10", "an AutoCAD drawing", "In AutoCAD, export it as STL or DXF"},
    {"3dm", "3D Geometry File Format", "a Rhino file (.3dm)", "In Rhino, export it as glTF or OBJ"},
    {"wrl wrz vrml", "#VRML", "a VRML file", "Open it in MeshLab or FreeCAD, and export it as OBJ or PLY"},
    {"x3dv x3dvz", "#X3D", "an X3D file in VRML's syntax", "Open it in MeshLab, and export it as OBJ or PLY"},
    {"vtk vtp vtu vti vts vtr vtm", "# vtk DataFile", "a VTK file",
     "In ParaView, extract its surface and save it as PLY or STL"},
    {"las laz", "LASF", "a LAS point cloud", fromCloudCompare},
    {"e57", "ASTM-E57", "an E57 point cloud", fromCloudCompare},
    {"pcd", "# .PCD", "a PCD point cloud", fromCloudCompare},
    {"vox", "VOX ", "a MagicaVoxel file", "In MagicaVoxel, export it as OBJ or PLY"},
    {"ztl zpr", "", "a ZBrush file", "In ZBrush, export it as OBJ or FBX"},
    {"usd usdc usdz", "PXR-USDC", "a USD file", "Import it into Blender, and export it as glTF 2.0 (.glb)"},
    {"usda", "#usda", "a USD file", "Import it into Blender, and export it as glTF 2.0 (.glb)"},
    {"abc", "Ogawa", "an Alembic file", "Import it into Blender, and export it as glTF 2.0 (.glb)"},
    {"skp", "", "a SketchUp file", "In SketchUp, export it as COLLADA (.dae) or glTF"},
    {"max", "", "a 3ds Max file", "In 3ds Max, export it as FBX or glTF"},
    {"ma mb", "//Maya ASCII", "a Maya file", "In Maya, export it as FBX"},
    {"c4d", "", "a Cinema 4D file", "In Cinema 4D, export it as glTF or FBX"},
});

/// Empty if it is of another schema than those of IFC 4 and later.
QString newIfcSchemaIn(const QByteArray& head) {
    static const QRegularExpression schema(R"(FILE_SCHEMA\s*\(\s*\(\s*'(IFC[4-9]\w{0,12})')",
                                           QRegularExpression::CaseInsensitiveOption);
    return schema.match(QString::fromLatin1(head)).captured(1).toUpper();
}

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
    constexpr qsizetype byteOrderAt = 22;
    if (head.startsWith("Kaydara FBX Binary") && head.mid(byteOrderAt, 1) == "\x01")
        return "is a big-endian FBX file, which Lightbench cannot read. Export it again on a current computer, as FBX "
               "or as glTF";
    if (const QString schema = newIfcSchemaIn(head); !schema.isEmpty())
        return "is an " + schema +
               " file, which Lightbench cannot read. Export it as IFC 2x3, or convert it to glTF with IfcConvert";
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
