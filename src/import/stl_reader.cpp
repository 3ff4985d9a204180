#include "base/text.h"
#include "import/readers.h"
#include "import/text_cursor.h"

#include <QtEndian>

namespace lb {
namespace {

constexpr qsizetype stlHeaderBytes = 84;
constexpr qsizetype stlFacetBytes = 50;

/// STL's normals are those of its faces, when they are there at all; so they are always made from the corners.
void addFacet(MeshBuilder& builder, std::span<const Vec3> corners) {
    Vec3 area(0);
    for (size_t i = 2; i < corners.size(); ++i)
        area += glm::cross(corners[i - 1] - corners[0], corners[i] - corners[0]);
    const glm::vec3 normal = glm::normalize(area);
    QVarLengthArray<uint32_t, 8> face;
    for (const Vec3& corner : corners) {
        face.push_back(builder.addPosition(corner));
        builder.mesh.normals.push_back(normal);
    }
    builder.addFace({face.data(), size_t(face.size())});
}

/// Five bits a channel in the spare word of a facet. Magics marks its files with "COLOR="; others set the top bit.
void addFacetColor(Mesh& mesh, quint16 word, bool isMagics) {
    if (((word & 0x8000) != 0) == isMagics)
        return;
    const glm::vec3 low2high = glm::vec3(word & 31, (word >> 5) & 31, (word >> 10) & 31) / 31.0F;
    mesh.colors.resize(mesh.positions.size() - 3, glm::vec4(0.85F, 0.85F, 0.85F, 1));
    mesh.colors.resize(mesh.positions.size(),
                       glm::vec4(isMagics ? low2high : glm::vec3(low2high.z, low2high.y, low2high.x), 1));
    mesh.colorsAreSrgb = true;
}

/// A large file's facets share their corners, which leaves a sixth of the vertices to send and to draw.
void addSharedFacets(ImportJob& job, const char* records, qsizetype count) {
    PositionTable table{size_t(count)};
    std::vector<glm::vec3> stored;
    stored.reserve(size_t(count) * 2 / 3);
    for (qsizetype facet = 0; facet < count; ++facet) {
        if (facet % 65536 == 0)
            job.observer.progress(double(facet) / double(count));
        std::array<uint32_t, 3> face{};
        for (size_t corner = 0; corner < 3; ++corner) {
            qFromLittleEndian<float>(records + facet * stlFacetBytes + 12 * (corner + 1), 3, &stored.emplace_back().x);
            face[corner] = table.firstEqual(stored, uint32_t(stored.size() - 1));
            if (face[corner] + 1 != stored.size())
                stored.pop_back();
        }
        job.builder.addFace(face);
    }
    for (const glm::vec3& position : stored)
        job.builder.addPosition(position);
    job.builder.mesh.faceted = true;
}

Result<> readBinaryStl(ImportJob& job, const QByteArray& bytes) {
    if (bytes.size() < stlHeaderBytes)
        return fail("is cut short, or not an STL file");
    const qsizetype claimed = qFromLittleEndian<quint32>(bytes.constData() + stlHeaderBytes - 4);
    const qsizetype present = (bytes.size() - stlHeaderBytes) / stlFacetBytes;
    if (auto within = checkTriangleCount(double(claimed)); !within)
        return within;
    if (claimed > present && present == 0)
        return fail(QString("is cut short: it holds none of its %1 triangles").arg(claimed));
    if (claimed > present)
        job.warn(QString("is cut short: it holds %1 of its %2 triangles").arg(present).arg(claimed));
    const qsizetype count = claimed == 0 ? present : std::min(claimed, present); // Streaming writers leave it at 0.

    const bool isMagics = bytes.left(stlHeaderBytes).contains("COLOR=");
    constexpr qsizetype leastShared = 100'000;
    bool shares = count >= leastShared;
    for (qsizetype facet = 0; facet < count && shares; ++facet) // Facets with colours of their own cannot.
        shares = qFromLittleEndian<quint16>(bytes.constData() + stlHeaderBytes + facet * stlFacetBytes + 48) == 0;
    if (shares)
        addSharedFacets(job, bytes.constData() + stlHeaderBytes, count);
    for (qsizetype facet = 0; facet < count && !shares; ++facet) {
        if (facet % 65536 == 0)
            job.observer.progress(double(facet) / double(count));
        const char* record = bytes.constData() + stlHeaderBytes + facet * stlFacetBytes;
        std::array<glm::vec3, 3> stored{};
        qFromLittleEndian<float>(record + 12, 9, stored.data());
        addFacet(job.builder, std::array<Vec3, 3>{stored[0], stored[1], stored[2]});
        if (const auto word = qFromLittleEndian<quint16>(record + 48); word != 0)
            addFacetColor(job.builder.mesh, word, isMagics);
    }
    job.largestFloatCoordinate = glm::length(job.builder.mesh.origin);
    return {};
}

Result<> readTextStl(ImportJob& job, const QByteArray& text) {
    std::vector<Vec3> corners;
    bool isOpen = true;
    for (TextCursor cursor(text); !cursor.atEnd();) {
        const std::string_view word = cursor.word();
        if (isKeyword(word, "vertex")) {
            corners.push_back(cursor.vector().value_or(Vec3(NAN)));
        } else if (isKeyword(word, "endloop") || isKeyword(word, "endfacet")) {
            if (corners.size() >= 3)
                addFacet(job.builder, corners);
            corners.clear();
        } else if (isKeyword(word, "solid") || isKeyword(word, "endsolid")) {
            isOpen = isKeyword(word, "solid");
            TextCursor afterName = cursor;
            const QString name = decodedText(afterName.line().rest());
            if (name.contains("vertex ", Qt::CaseInsensitive)) // The whole solid stands on this one line.
                continue;
            cursor = afterName;
            job.builder.usePart(name, 0);
        }
    }
    if (isOpen && !job.builder.hasFaces())
        return fail("is cut short: it holds no whole triangle");
    if (isOpen)
        job.warn("is cut short: it does not end with \"endsolid\"");
    return {};
}

} // namespace

Result<> readStl(ImportJob& job, QByteArray bytes) {
    job.model.materials.emplace_back();
    // Binary files may start with "solid" too, so the length and the content decide.
    const bool lengthFits =
        bytes.size() >= stlHeaderBytes &&
        bytes.size() ==
            stlHeaderBytes + stlFacetBytes * qFromLittleEndian<quint32>(bytes.constData() + stlHeaderBytes - 4);
    QByteArray head = narrowed(bytes.left(2048)).toLower();
    while (head.endsWith('\0'))
        head.chop(1);
    const bool isText = !head.contains('\0') && (head.contains("facet") || head.trimmed().startsWith("solid"));
    return !lengthFits && isText ? readTextStl(job, narrowed(std::move(bytes))) : readBinaryStl(job, bytes);
}

} // namespace lb
