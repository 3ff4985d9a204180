#include "base/text.h"
#include "import/ply_header.h"
#include "import/readers.h"
#include "import/text_cursor.h"

#include <QtEndian>

namespace lb {
namespace {

/// The numbers of a PLY body, one after the other.
class PlyValues {
public:
    PlyValues(std::string_view body, PlyFormat format) : m_bytes(body), m_text(body), m_format(format) {}

    bool exhausted = false;

    size_t remaining() const { return m_format == PlyFormat::Text ? m_text.remaining() : m_bytes.size(); }

    /// Some exporters declare a last list that they then leave out of each line.
    bool atLineEnd() const {
        return m_format == PlyFormat::Text && !m_text.atEnd() && TextCursor(m_text).line().rest().empty();
    }

    double next(PlyType type) {
        if (m_format == PlyFormat::Text) {
            const auto number = m_text.number();
            exhausted = exhausted || !number;
            return number.value_or(0);
        }
        switch (type) {
        case PlyType::Int8:
            return take<qint8>();
        case PlyType::Uint8:
            return take<quint8>();
        case PlyType::Int16:
            return take<qint16>();
        case PlyType::Uint16:
            return take<quint16>();
        case PlyType::Int32:
            return take<qint32>();
        case PlyType::Uint32:
            return take<quint32>();
        case PlyType::Int64:
            return take<qint64>();
        case PlyType::Uint64:
            return take<quint64>();
        case PlyType::Float:
            return take<float>();
        case PlyType::Double:
            return take<double>();
        }
        return 0;
    }

private:
    template <class Stored>
    double take() {
        exhausted = exhausted || m_bytes.size() < sizeof(Stored);
        if (exhausted)
            return 0;
        const char* bytes = m_bytes.data();
        m_bytes.remove_prefix(sizeof(Stored));
        return double(m_format == PlyFormat::BigEndian ? qFromBigEndian<Stored>(bytes)
                                                       : qFromLittleEndian<Stored>(bytes));
    }

    std::string_view m_bytes;
    TextCursor m_text;
    PlyFormat m_format;
};

/// One row of an element, with its properties found by any of their usual names.
class PlyRow {
public:
    using Column = std::optional<size_t>;

    explicit PlyRow(const PlyElement& element) : m_properties(element.properties), m_values(m_properties.size()) {}

    Column column(std::initializer_list<std::string_view> names) const {
        for (size_t i = 0; i < m_properties.size(); ++i)
            if (std::ranges::find(names, m_properties[i].name) != names.end())
                return i;
        return std::nullopt;
    }

    bool read(PlyValues& values) {
        for (size_t i = 0; i < m_properties.size(); ++i) {
            const PlyProperty& property = m_properties[i];
            const double count = !property.countType           ? 1
                                 : i > 0 && values.atLineEnd() ? 0
                                                               : values.next(*property.countType);
            m_values[i].clear();
            for (size_t item = 0; double(item) < count && !values.exhausted; ++item)
                m_values[i].push_back(values.next(property.type));
        }
        return !values.exhausted;
    }

    std::span<const double> list(Column at) const { return at ? m_values[*at] : std::span<const double>(); }
    double number(Column at) const { return list(at).empty() ? 0 : list(at)[0]; }
    PlyType type(size_t at) const { return m_properties[at].type; }

private:
    const std::vector<PlyProperty>& m_properties;
    std::vector<std::vector<double>> m_values;
};

/// A column's type does not tell its range: floats come as 0…255, and 16 bits hold 8. The largest value does.
void fitColorRange(std::vector<glm::vec4>& colors, bool storedAsFloats) {
    float largest = 0;
    for (const glm::vec4& color : colors)
        largest = std::max({largest, color.r, color.g, color.b});
    if (largest <= (storedAsFloats ? 2.0F : 1.0F))
        return;
    const float full = !storedAsFloats ? 257 : largest > 256 ? 65535 : 255;
    for (glm::vec4& color : colors)
        color = {glm::vec3(color) / full, 1};
}

struct PlyColorColumns {
    explicit PlyColorColumns(const PlyRow& row)
        : red(row.column({"red", "r", "diffuse_red", "f_dc_0"})),
          green(row.column({"green", "g", "diffuse_green", "f_dc_1"})),
          blue(row.column({"blue", "b", "diffuse_blue", "f_dc_2"})), isSplat(red && red == row.column({"f_dc_0"})),
          full(red && row.type(*red) < PlyType::Float ? 255 : 1) {}

    bool present() const { return red && green && blue; }
    // Scanners write alpha as 0 or 255 without meaning either, so it is left out.
    glm::vec4 of(const PlyRow& row) const {
        constexpr double firstHarmonic = 0.28209479;
        const Vec3 stored(row.number(red), row.number(green), row.number(blue));
        return {isSplat ? glm::clamp(0.5 + firstHarmonic * stored, 0.0, 1.0) : stored / full, 1};
    }

    PlyRow::Column red, green, blue;
    bool isSplat;
    double full;
};

uint32_t plyIndex(double number) {
    return number >= 0 && number < 4e9 ? uint32_t(number) : ~0U;
}

class PlyReader {
public:
    PlyReader(ImportJob& job, const PlyHeader& header, std::string_view body)
        : m_job(job), m_mesh(job.builder.mesh), m_header(header), m_values(body, header.format), m_size(body.size()) {}

    Result<> read() {
        m_mesh.colorsAreSrgb = true;
        for (const std::string& texture : m_header.textures)
            m_job.model.materials.push_back(
                {"", {{"diffuseMap", m_job.textureSource(texture, m_job.finder.meshFolder())}}});
        if (m_header.textures.empty())
            m_job.model.materials.emplace_back();

        for (const PlyElement& element : m_header.elements) {
            if (element.name == "face")
                if (auto within = checkTriangleCount(double(element.count)); !within)
                    return within;
        }
        for (const PlyElement& element : m_header.elements) {
            const size_t rows = element.properties.empty() ? element.count : readElement(element);
            if (rows == element.count)
                continue;
            const QString cut =
                QString("is cut short or damaged: it holds %1 of its %2 rows of ").arg(rows).arg(element.count) +
                inQuotes(decodedText(element.name));
            if (!m_job.builder.hasFaces())
                return fail(cut);
            m_job.warn(cut);
            break;
        }
        if (!m_job.builder.hasFaces())
            for (uint32_t point = 0; point < m_mesh.positions.size(); ++point)
                m_job.builder.addFace({point});
        return {};
    }

private:
    template <class Use>
    size_t forEachRow(const PlyElement& element, PlyRow& row, Use use) {
        size_t rows = 0;
        for (; rows < element.count && row.read(m_values); ++rows) {
            if (rows % 65536 == 0)
                m_job.observer.progress(1 - double(m_values.remaining()) / double(m_size));
            use();
        }
        return rows;
    }

    size_t readElement(const PlyElement& element) {
        PlyRow row(element);
        if (element.name == "vertex")
            return readVertices(element, row);
        if (element.name == "face")
            return readFaces(element, row);
        const auto from = row.column({"vertex1"});
        const auto to = row.column({"vertex2"});
        const auto strip = element.name == "tristrips" ? row.column({"vertex_indices", "vertex_index"}) : std::nullopt;
        return forEachRow(element, row, [&] {
            if (from && to)
                m_job.builder.addFace({plyIndex(row.number(from)), plyIndex(row.number(to))});
            addStrips(row.list(strip));
        });
    }

    size_t readVertices(const PlyElement& element, PlyRow& row) {
        const std::array position{row.column({"x"}), row.column({"y"}), row.column({"z"})};
        const std::array normal{row.column({"nx", "normal_x"}), row.column({"ny", "normal_y"}),
                                row.column({"nz", "normal_z"})};
        const std::array uv{row.column({"s", "u", "texture_u", "texture_s"}),
                            row.column({"t", "v", "texture_v", "texture_t"})};
        const PlyColorColumns color(row);
        const size_t used =
            3 + (normal[0] ? 3 : 0) + (uv[0] ? 2 : 0) + (color.present() ? 3 : 0) + (row.column({"alpha"}) ? 1 : 0);
        if (element.properties.size() > used)
            m_job.noteNotImported("further values of the vertices");
        const size_t rows = forEachRow(element, row, [&] {
            m_job.builder.addPosition({row.number(position[0]), row.number(position[1]), row.number(position[2])});
            if (normal[0])
                m_mesh.normals.emplace_back(row.number(normal[0]), row.number(normal[1]), row.number(normal[2]));
            if (uv[0])
                m_mesh.uvs[0].emplace_back(row.number(uv[0]), row.number(uv[1]));
            if (color.present())
                m_mesh.colors.push_back(color.of(row));
        });
        fitColorRange(m_mesh.colors, color.full == 1);
        if (m_header.format != PlyFormat::Text && position[0] && row.type(*position[0]) == PlyType::Float)
            m_job.largestFloatCoordinate = glm::length(m_mesh.origin);
        return rows;
    }

    size_t readFaces(const PlyElement& element, PlyRow& row) {
        const auto corners = row.column({"vertex_indices", "vertex_index", "vertex_ids"});
        const auto uvs = row.column({"texcoord"});
        const auto texture = row.column({"texnumber"});
        const PlyColorColumns color(row);
        const bool faceColors = color.present() && m_mesh.colors.empty();
        const size_t shared = m_mesh.positions.size();
        std::vector<uint32_t> face;
        const size_t rows = forEachRow(element, row, [&] {
            face.clear();
            std::ranges::transform(row.list(corners), std::back_inserter(face), plyIndex);
            const bool faceUvs = row.list(uvs).size() >= 2 * face.size();
            for (size_t i = 0; i < face.size() && (faceUvs || faceColors); ++i) {
                face[i] = face[i] < shared ? copyOfVertex(face[i]) : ~0U;
                if (faceUvs && face[i] != ~0U)
                    setLast(m_mesh.uvs[0], glm::vec2(row.list(uvs)[2 * i], row.list(uvs)[2 * i + 1]));
                if (faceColors && face[i] != ~0U)
                    setLast(m_mesh.colors, color.of(row));
            }
            if (texture)
                m_job.builder.usePart(
                    {}, std::min(plyIndex(row.number(texture)), uint32_t(m_job.model.materials.size() - 1)));
            m_job.builder.addFace(face);
        });
        if (faceColors)
            fitColorRange(m_mesh.colors, color.full == 1);
        return rows;
    }

    uint32_t copyOfVertex(uint32_t vertex) {
        m_mesh.forEachAttribute([&](auto& attribute) {
            if (vertex < attribute.size())
                attribute.push_back(attribute[vertex]);
        });
        return uint32_t(m_mesh.positions.size() - 1);
    }

    template <class Vector>
    void setLast(std::vector<Vector>& attribute, Vector value) {
        attribute.resize(m_mesh.positions.size(), value);
        attribute.back() = value;
    }

    /// A negative index starts a new strip.
    void addStrips(std::span<const double> indices) {
        size_t length = 0;
        for (size_t i = 0; i < indices.size(); ++i) {
            length = indices[i] < 0 ? 0 : length + 1;
            if (length >= 3)
                m_job.builder.addFace({plyIndex(indices[i - 1 - length % 2]), plyIndex(indices[i - 2 + length % 2]),
                                       plyIndex(indices[i])});
        }
    }

    ImportJob& m_job;
    Mesh& m_mesh;
    const PlyHeader& m_header;
    PlyValues m_values;
    size_t m_size;
};

} // namespace

Result<> readPly(ImportJob& job, QByteArray bytes) {
    bytes = narrowed(std::move(bytes));
    return readPlyHeader(bytes).and_then([&](const PlyHeader& header) {
        return PlyReader(job, header,
                         std::string_view(bytes.constData(), size_t(bytes.size())).substr(header.bodyOffset))
            .read();
    });
}

} // namespace lb
