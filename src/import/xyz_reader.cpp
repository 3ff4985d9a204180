// A point cloud as a table of text. It has no standard, so what the further columns mean is told by their values.

#include "base/text.h"
#include "import/readers.h"
#include "import/text_cursor.h"

#include <QRegularExpression>

namespace lb {
namespace {

constexpr size_t mostXyzColumns = 12;

struct XyzRow {
    std::array<double, mostXyzColumns> numbers{};
    size_t count = 0;

    Vec3 vectorAt(size_t column) const { return {numbers[column], numbers[column + 1], numbers[column + 2]}; }
};

XyzRow xyzRowOf(TextCursor line) {
    XyzRow row;
    while (const auto number = row.count < mostXyzColumns ? line.number() : std::nullopt)
        row.numbers[row.count++] = *number;
    return row;
}

/// With spaces between the columns. A comma is a decimal mark only where something else already parts them.
QByteArray withSpacedColumns(QByteArray text) {
    static const QRegularExpression commaTable(R"(^\s*[-+.\deE]+ *, *[-+.\deE]+ *, *[-+.\deE]+ *(,|\r|$))",
                                               QRegularExpression::MultilineOption);
    if (commaTable.match(QString::fromLatin1(text.left(4096))).hasMatch())
        text.replace(',', ' ');
    return text.replace(';', ' ');
}

struct XyzColumns {
    size_t normal = 0; ///< 0 if there is none, like the next.
    size_t color = 0;
};

XyzColumns xyzColumnsOf(const QByteArray& text) {
    constexpr size_t enough = 1000;
    std::vector<XyzRow> rows;
    for (TextCursor cursor(text); !cursor.atEnd() && rows.size() < enough;)
        if (const XyzRow row = xyzRowOf(cursor.line()); row.count >= 3)
            rows.push_back(row);
    const size_t count = rows.empty() ? 0 : rows[rows.size() / 2].count;
    const auto mostlyAre = [&](size_t column, auto fits) {
        return column + 3 <= count &&
               10 * size_t(std::ranges::count_if(rows, [&](const XyzRow& row) { return fits(row.vectorAt(column)); })) >
                   9 * rows.size();
    };
    const auto isNormal = [](Vec3 vector) { return std::abs(glm::length(vector) - 1) < 0.02; };
    const auto isColor = [](Vec3 vector) { return vector == glm::clamp(vector, 0.0, 65535.0); };
    // A scanner's intensity stands before the colour.
    const size_t first = count % 3 == 1 && !mostlyAre(3, isNormal) ? 4 : 3;
    XyzColumns columns;
    for (const size_t column : {first, first + 3}) {
        if (columns.normal == 0 && mostlyAre(column, isNormal))
            columns.normal = column;
        else if (columns.color == 0 && mostlyAre(column, isColor))
            columns.color = column;
    }
    return columns;
}

} // namespace

Result<> readXyz(ImportJob& job, QByteArray bytes) {
    static const QRegularExpression molecule(R"(\A\s*\d+[ \t]*\r?\n[^\n]*\n\s*[A-Za-z]{1,3}\s+-?\d)");
    bytes = withSpacedColumns(narrowed(std::move(bytes)));
    if (molecule.match(QString::fromLatin1(bytes.left(1024))).hasMatch())
        return fail("is a molecule in the XYZ format of chemistry, not a point cloud. Export it from a molecule "
                    "viewer as glTF or OBJ");
    const XyzColumns columns = xyzColumnsOf(bytes);
    Mesh& mesh = job.builder.mesh;
    job.model.materials.emplace_back();
    job.builder.usePart({}, 0);
    size_t unreadable = 0;
    float brightest = 0;
    for (TextCursor cursor(bytes); !cursor.atEnd();) {
        const TextCursor line = cursor.line();
        const XyzRow row = xyzRowOf(line);
        if (row.count < std::max(columns.normal, columns.color) + 3) {
            unreadable += row.count > 0 && job.builder.hasFaces() ? 1 : 0; // Before the points stands a header.
            continue;
        }
        job.builder.addFace({job.builder.addPosition(row.vectorAt(0))});
        if (columns.normal > 0)
            mesh.normals.emplace_back(row.vectorAt(columns.normal));
        if (columns.color > 0) {
            const glm::vec4 color = mesh.colors.emplace_back(row.vectorAt(columns.color), 1);
            brightest = std::max({brightest, color.r, color.g, color.b});
        }
    }
    const float white = brightest > 255 ? 65535 : brightest > 1 ? 255 : 1;
    for (glm::vec4& color : mesh.colors)
        color = {glm::vec3(color) / white, 1};
    mesh.colorsAreSrgb = columns.color > 0 && job.assumesSrgbColors();
    if (unreadable > 0)
        job.warn(QString("%1 lines are incomplete; the file may be cut short").arg(unreadable));
    return {};
}

} // namespace lb
