#include "base/text.h"
#include "import/readers.h"
#include "import/text_cursor.h"

#include <QFileInfo>
#include <QHash>

#include <charconv>

namespace lb {
namespace {

constexpr uint32_t noIndex = ~0U;

/// One use of a position in a face. Each different one becomes a vertex.
struct ObjCorner {
    uint32_t position = noIndex;
    uint32_t uv = noIndex;
    uint32_t normal = noIndex;
    uint32_t group = noIndex; ///< The smoothing group, where it has no normal. 0 is off.

    bool operator==(const ObjCorner&) const = default;
};

class ObjReader {
public:
    explicit ObjReader(ImportJob& job) : m_job(job) { usePart(); }

    Result<> read(const QByteArray& text) {
        const bool endsInMidLine = !text.isEmpty() && uchar(text.back()) > ' ';
        TextCursor cursor(text);
        for (size_t number = 1; !cursor.atEnd(); ++number) {
            if (number % 65536 == 0)
                m_job.observer.progress(1 - double(cursor.remaining()) / double(text.size()));
            const TextCursor line = cursor.line(true);
            m_mayBeCut = cursor.atEnd() && endsInMidLine;
            if (!readLine(line) && m_unreadable++ == 0)
                m_firstUnreadable = number;
            if (m_triangles > maxTriangles)
                return fail(QString("has more than the limit of %1 million triangles").arg(maxTriangles / 1'000'000));
        }
        if (m_unreadable > 0)
            m_job.warn(QString("%1 lines are incomplete or damaged, the first is line %2; the file may be cut short")
                           .arg(m_unreadable)
                           .arg(m_firstUnreadable));
        if (!m_job.builder.hasFaces())
            makePointCloud();
        else if (endsInMidLine)
            warnOfUnusedVertices();
        makeVertices();
        attachMaterials();
        return {};
    }

private:
    /// False if the line is one that we know, but cannot read.
    bool readLine(TextCursor line) {
        const std::string_view keyword = line.word();
        if (isKeyword(keyword, "v"))
            return readPosition(line);
        if (isKeyword(keyword, "f") || isKeyword(keyword, "fo"))
            return readCorners(line) && addPolygon();
        if (isKeyword(keyword, "vn")) {
            const auto normal = line.vector();
            m_normals.emplace_back(normal.value_or(Vec3(0)));
            return normal.has_value();
        }
        if (isKeyword(keyword, "vt")) {
            const auto u = line.number();
            m_uvs.emplace_back(u.value_or(0), line.number().value_or(0));
            return u.has_value();
        }
        if (isKeyword(keyword, "l") || isKeyword(keyword, "p")) {
            if (!readCorners(line))
                return false;
            if (isKeyword(keyword, "l"))
                m_job.builder.addPolyline(m_face);
            else
                std::ranges::for_each(m_face, [&](uint32_t point) { m_job.builder.addFace({point}); });
        } else if (isKeyword(keyword, "o") || isKeyword(keyword, "g")) {
            m_partName = decodedText(line.rest());
            usePart();
        } else if (isKeyword(keyword, "s")) {
            readSmoothingGroup(line);
        } else if (isKeyword(keyword, "usemtl")) {
            m_materialName = decodedText(line.rest());
            usePart();
        } else if (isKeyword(keyword, "mtllib")) {
            readLibraries(line);
        } else if (keyword == "#MRGB") {
            m_polypaint += QByteArray::fromHex(QByteArray::fromStdString(std::string(line.rest())));
        }
        return true;
    }

    bool readPosition(TextCursor line) {
        const auto position = line.vector();
        const uint32_t index = m_job.builder.addPosition(position.value_or(Vec3(NAN)));
        if (const auto color = line.vector()) {
            m_job.builder.mesh.colors.resize(index, glm::vec4(1));
            m_job.builder.mesh.colors.emplace_back(*color, 1);
        }
        return position.has_value();
    }

    void readSmoothingGroup(TextCursor line) {
        constexpr double largest = 4e9;
        if (const auto number = line.number(); number && *number >= 0)
            m_group = uint32_t(std::min(*number, largest));
        else
            m_group = isKeyword(line.word(), "on") ? 1 : 0;
    }

    /// Reads the index at the start of `text` and moves past its slash. Negative ones count back from `count`.
    static uint32_t takeIndex(std::string_view& text, size_t count) {
        int64_t index = 0;
        const char* start = text.data() + (text.starts_with('+') ? 1 : 0);
        text.remove_prefix(size_t(std::from_chars(start, text.data() + text.size(), index).ptr - text.data()));
        if (text.starts_with('/'))
            text.remove_prefix(1);
        const int64_t fromZero = index < 0 ? int64_t(count) + index : index - 1;
        return fromZero >= 0 && fromZero < noIndex ? uint32_t(fromZero) : noIndex;
    }

    bool readCorners(TextCursor line) {
        m_face.clear();
        for (std::string_view word = line.word(); !word.empty() && word[0] != '#'; word = line.word()) {
            ObjCorner corner{takeIndex(word, m_job.builder.mesh.positions.size())};
            if (!word.empty()) {
                corner.uv = takeIndex(word, m_uvs.size());
                corner.normal = takeIndex(word, m_normals.size());
            }
            if (corner.position == noIndex)
                return false;
            corner.group = corner.normal == noIndex ? m_group : noIndex;
            m_face.push_back(vertexFor(corner));
        }
        return !m_face.empty();
    }

    bool addPolygon() {
        if (m_face.size() < (m_mayBeCut ? 3U : 2U)) // Blender writes loose edges as faces of two corners.
            return false;
        m_triangles += m_face.size() - 2;
        m_job.builder.addFace(m_face);
        return true;
    }

    uint32_t vertexFor(const ObjCorner& corner) {
        constexpr int longestSearch = 16; // Doubling a vertex is harmless; searching a huge fan is not.
        uint32_t latest = noIndex;
        if (corner.position < m_job.builder.mesh.positions.size()) {
            m_latestVertexAt.resize(m_job.builder.mesh.positions.size(), noIndex);
            latest = m_latestVertexAt[corner.position];
            for (uint32_t vertex = latest, tries = 0; vertex != noIndex && tries < longestSearch; ++tries) {
                if (m_corners[vertex] == corner)
                    return vertex;
                vertex = m_earlierVertex[vertex];
            }
            m_latestVertexAt[corner.position] = uint32_t(m_corners.size());
        }
        m_corners.push_back(corner);
        m_earlierVertex.push_back(latest);
        return uint32_t(m_corners.size() - 1);
    }

    void usePart() {
        const auto [entry, isNew] = m_materialIndex.try_emplace(m_materialName, uint32_t(m_materialIndex.size()));
        if (isNew)
            m_job.model.materials.push_back({m_materialName});
        m_job.builder.usePart(m_partName, entry->second);
    }

    bool readLibrary(std::string_view reference) {
        const auto file = m_job.finder.find(reference, m_job.finder.meshFolder());
        if (!file)
            return false;
        if (std::ranges::find(m_libraryFiles, *file) != m_libraryFiles.end())
            return true;
        m_libraryFiles.push_back(*file);
        const auto bytes = m_job.read(*file);
        if (bytes)
            std::ranges::move(readMtl(m_job, *bytes, file->parent_path()), std::back_inserter(m_library));
        return bytes.has_value();
    }

    /// The rest of the line is one name, which may hold spaces, or several.
    void readLibraries(TextCursor line) {
        const std::string_view whole = line.rest();
        if (whole.empty() || readLibrary(whole))
            return;
        QStringList missing;
        bool foundAny = false;
        for (std::string_view word = line.word(); !word.empty() && word[0] != '#'; word = line.word()) {
            if (readLibrary(word))
                foundAny = true;
            else
                missing << cleanReference(word);
        }
        m_missingLibraries << (foundAny ? missing : QStringList{cleanReference(whole)});
    }

    void attachMaterials() {
        // A mesh and its library are often renamed together, while the line inside still has the old name.
        const bool wantsMaterials = m_job.model.materials.size() > 1;
        if (m_library.empty() && wantsMaterials)
            readLibrary((QFileInfo(m_job.path).completeBaseName() + ".mtl").toStdString());
        const auto loosely = [](const QString& name) { return name.simplified().remove('"').toCaseFolded(); };
        QHash<QString, std::ptrdiff_t> byName;
        QHash<QString, std::ptrdiff_t> byLooseName;
        for (std::ptrdiff_t index = std::ssize(m_library) - 1; index >= 0; --index) // The first of a name wins.
            byName[m_library[size_t(index)].name] = byLooseName[loosely(m_library[size_t(index)].name)] = index;

        QStringList undefined;
        for (MeshMaterial& material : m_job.model.materials) {
            auto defined = m_library.begin() + byName.value(material.name, byLooseName.value(loosely(material.name),
                                                                                             std::ssize(m_library)));
            if (defined == m_library.end() && !wantsMaterials && m_library.size() == 1)
                defined = m_library.begin();
            if (defined != m_library.end())
                material = *defined;
            else if (!material.name.isEmpty() && material.name != "(null)" && material.name != "None")
                undefined << inQuotes(material.name);
        }
        if (undefined.isEmpty() && !m_library.empty())
            return;
        for (const QString& name : m_missingLibraries)
            m_job.warn("the material library " + name + " is missing", name);
        if (m_missingLibraries.isEmpty() && !undefined.isEmpty())
            m_job.warn("no material library defines " + undefined.mid(0, 10).join(", "));
    }

    void warnOfUnusedVertices() {
        const size_t positions = m_job.builder.mesh.positions.size();
        std::vector<bool> used(positions);
        for (const ObjCorner& corner : m_corners)
            if (corner.position < positions)
                used[corner.position] = true;
        const auto unused = size_t(std::ranges::count(used, false));
        if (m_unreadable == 0 && 4 * unused > positions)
            m_job.warn(
                QString("%1 of its %2 vertices are in no face, and its last line has no end; it may be incomplete")
                    .arg(unused)
                    .arg(positions));
    }

    void makePointCloud() {
        const auto count = uint32_t(m_job.builder.mesh.positions.size());
        m_job.warn("has no faces, so its vertices are shown as points; if it is no point cloud, it may be cut short");
        for (uint32_t point = 0; point < count; ++point)
            m_job.builder.addFace({vertexFor({point, noIndex, m_normals.size() == count ? point : noIndex})});
    }

    template <class Vector>
    std::vector<Vector> gathered(const std::vector<Vector>& values, uint32_t ObjCorner::*index, float fallback) const {
        std::vector<Vector> result(values.empty() ? 0 : m_corners.size());
        for (size_t vertex = 0; vertex < result.size(); ++vertex)
            result[vertex] =
                m_corners[vertex].*index < values.size() ? values[m_corners[vertex].*index] : Vector(fallback);
        return result;
    }

    void makeVertices() {
        Mesh& mesh = m_job.builder.mesh;
        if (std::ranges::any_of(mesh.colors, [](glm::vec4 color) { return color.r > 2 || color.g > 2 || color.b > 2; }))
            for (glm::vec4& color : mesh.colors)
                color = glm::vec4(glm::vec3(color) / 255.0F, 1);
        if (mesh.colors.empty())
            for (qsizetype at = 0; at + 4 <= m_polypaint.size(); at += 4)
                mesh.colors.emplace_back(
                    glm::vec3(uchar(m_polypaint[at + 1]), uchar(m_polypaint[at + 2]), uchar(m_polypaint[at + 3])) /
                        255.0F,
                    1);
        mesh.positions = gathered(mesh.positions, &ObjCorner::position, NAN);
        mesh.colors = gathered(mesh.colors, &ObjCorner::position, 1);
        mesh.normals = gathered(m_normals, &ObjCorner::normal, 0);
        mesh.uvs[0] = gathered(m_uvs, &ObjCorner::uv, 0);
        mesh.colorsAreSrgb = true;
        addSmoothingGroups();
    }

    void addSmoothingGroups() {
        Mesh& mesh = m_job.builder.mesh;
        const auto allAre = [&](uint32_t group) {
            return std::ranges::all_of(m_corners, [&](const ObjCorner& corner) { return corner.group == group; });
        };
        mesh.faceted = m_triangles > 0 && allAre(0);
        if (mesh.faceted || allAre(noIndex))
            return;
        for (const ObjCorner& corner : m_corners)
            mesh.smoothing.push_back(corner.group == noIndex ? SmoothingGroup()
                                     : corner.group == 0     ? SmoothingGroup::flat()
                                                             : SmoothingGroup{corner.group, 1, corner.position});
    }

    ImportJob& m_job;
    std::vector<glm::vec2> m_uvs;
    std::vector<glm::vec3> m_normals;
    std::vector<ObjCorner> m_corners;
    std::vector<uint32_t> m_latestVertexAt; ///< By position; the start of a chain through m_earlierVertex.
    std::vector<uint32_t> m_earlierVertex;
    std::vector<uint32_t> m_face;
    QByteArray m_polypaint; ///< ZBrush's mask, red, green and blue of each position.
    QString m_partName;
    QString m_materialName;
    std::map<QString, uint32_t> m_materialIndex;
    std::vector<MeshMaterial> m_library;
    std::vector<FilePath> m_libraryFiles;
    QStringList m_missingLibraries;
    uint32_t m_group = noIndex;
    bool m_mayBeCut = false; ///< The line that is being read.
    size_t m_triangles = 0;
    size_t m_unreadable = 0;
    size_t m_firstUnreadable = 0;
};

} // namespace

Result<> readObj(ImportJob& job, QByteArray bytes) {
    return ObjReader(job).read(narrowed(std::move(bytes)));
}

} // namespace lb
