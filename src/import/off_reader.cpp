// Geomview's Object File Format, in text and binary.

#include "base/text.h"
#include "import/readers.h"
#include "import/text_cursor.h"

#include <QColor>
#include <QRegularExpression>
#include <QtEndian>

namespace lb {
namespace {

/// What the letters before "OFF" say that each vertex has.
struct OffLayout {
    bool hasUvs = false;
    bool hasNormals = false;
    bool hasColors = false;
    bool hasW = false;
    bool statesDimensions = false;
    bool isBinary = false;
};

/// Reads the keyword, which may be missing or run into the first count.
OffLayout takeOffLayout(std::string_view& text) {
    static const QRegularExpression keyword(
        R"(\A(?:\s*#[^\r\n]*)*+\s*((?:ST|C|N|4)*)(n?)(?i:OFF)([ \t]+BINARY[^\n]*\n)?)");
    constexpr size_t longestComments = 1 << 16;
    const std::string_view head = text.substr(0, longestComments);
    const auto match = keyword.match(QString::fromLatin1(head.data(), qsizetype(head.size())));
    text.remove_prefix(size_t(match.capturedLength()));
    const QString letters = match.captured(1);
    return {letters.contains("ST"), letters.contains('N'),       letters.contains('C'),
            letters.contains('4'),  match.capturedLength(2) > 0, match.capturedLength(3) > 0};
}

/// The colour of an index into a colour map. The file has no map, so each index gets a hue of its own.
glm::vec4 indexedColor(double index) {
    const QColor color = QColor::fromHsvF(float(glm::fract(std::isfinite(index) ? index * 0.618034 : 0)), 0.6F, 0.9F);
    return {color.redF(), color.greenF(), color.blueF(), 1};
}

class OffReader {
public:
    OffReader(ImportJob& job, std::string_view bytes)
        : m_job(job), m_mesh(job.builder.mesh), m_bytes(bytes), m_layout(takeOffLayout(m_bytes)), m_text(m_bytes) {}

    Result<> read() {
        if (m_layout.statesDimensions && (!next(1, 0) || m_numbers[0] != 3))
            return fail("has vertices that are not three-dimensional");
        if (m_layout.statesDimensions && m_numbers.size() > 1)
            m_numbers.erase(m_numbers.begin());
        else if (!next(3, 0))
            return fail("is damaged or cut short: it has no counts");
        if (m_numbers.size() < 2 || !(m_numbers[0] >= 0 && m_numbers[0] <= double(m_bytes.size()) && m_numbers[1] >= 0))
            return fail("is damaged or cut short: its counts do not fit its size");
        const auto vertices = size_t(m_numbers[0]);
        const auto faces = size_t(std::min(m_numbers[1], double(m_bytes.size())));

        m_job.model.materials.emplace_back();
        m_job.builder.usePart("<OFFRoot>", 0); // Saved scenes know it by this name.
        for (size_t vertex = 0; vertex < vertices; ++vertex)
            if (!readVertex())
                return fail("is damaged or cut short within its vertices");
        size_t whole = 0;
        while (whole < faces && readFace(vertices))
            ++whole;
        if (whole < faces)
            m_job.warn("is cut short: it ends before its content does");
        for (uint32_t point = 0; faces == 0 && point < vertices; ++point)
            m_job.builder.addFace({point});
        finishColors();
        return {};
    }

private:
    /// Reads the next line with numbers; of a binary file, so many integers and floats.
    bool next(size_t integers, size_t floats) {
        m_numbers.clear();
        if (m_layout.isBinary)
            return append<qint32>(integers) && append<float>(floats);
        while (m_numbers.empty() && !m_text.atEnd()) {
            const std::string_view text = m_text.line().rest();
            TextCursor line(text.substr(0, text.find('#')));
            while (const auto number = line.number())
                m_numbers.push_back(*number);
        }
        return !m_numbers.empty();
    }

    template <class Number>
    bool append(size_t count) {
        if (count > (m_bytes.size() - m_at) / sizeof(Number))
            return false;
        for (; count > 0; --count, m_at += sizeof(Number))
            m_numbers.push_back(qFromBigEndian<Number>(m_bytes.data() + m_at));
        return true;
    }

    bool readVertex() {
        const size_t coordinates = m_layout.hasW ? 4 : 3;
        const size_t beforeColor = coordinates + (m_layout.hasNormals ? 3 : 0);
        const size_t uvs = m_layout.hasUvs ? 2 : 0;
        if (!next(0, beforeColor + (m_layout.hasColors ? 4 : 0) + uvs) || m_numbers.size() < beforeColor + uvs)
            return false;
        const auto vectorAt = [&](size_t at) { return Vec3(m_numbers[at], m_numbers[at + 1], m_numbers[at + 2]); };
        const uint32_t vertex = m_job.builder.addPosition(vectorAt(0) / (m_layout.hasW ? m_numbers[3] : 1));
        if (m_layout.hasNormals)
            m_mesh.normals.emplace_back(vectorAt(coordinates));
        if (m_layout.hasUvs)
            m_mesh.uvs[0].emplace_back(m_numbers[m_numbers.size() - 2], m_numbers.back());
        // Some programs write colours without the C.
        const auto color = std::span(m_numbers).subspan(beforeColor, m_numbers.size() - beforeColor - uvs);
        if (m_layout.hasColors || color.size() >= 3)
            setColor(vertex, color);
        return true;
    }

    bool readFace(size_t vertices) {
        const auto countAt = [&](size_t at) {
            return m_numbers[at] >= 0 ? size_t(std::min(m_numbers[at], double(m_bytes.size()))) : 0;
        };
        if (!next(1, 0))
            return false;
        const size_t corners = countAt(0);
        if (m_layout.isBinary) {
            if (!append<qint32>(corners + 1))
                return false;
            const size_t channels = countAt(corners + 1);
            m_numbers.pop_back();
            if (!append<float>(channels))
                return false;
        }
        if (m_numbers.size() <= corners)
            return false;
        const auto color = std::span(m_numbers).subspan(1 + corners);
        m_face.clear();
        for (const double index : std::span(m_numbers).subspan(1, corners)) {
            const bool exists = index >= 0 && index < double(vertices);
            m_face.push_back(!exists ? ~0U : color.empty() ? uint32_t(index) : coloredCopy(uint32_t(index), color));
        }
        m_job.builder.addFace(m_face);
        return true;
    }

    uint32_t coloredCopy(uint32_t vertex, std::span<const double> color) {
        m_mesh.forEachAttribute([&](auto& attribute) {
            if (vertex < attribute.size() && static_cast<const void*>(&attribute) != &m_mesh.colors)
                attribute.push_back(attribute[vertex]);
        });
        const auto copy = uint32_t(m_mesh.positions.size() - 1);
        setColor(copy, color);
        return copy;
    }

    void setColor(uint32_t vertex, std::span<const double> numbers) {
        if (numbers.empty())
            return;
        glm::vec4 color =
            numbers.size() < 3 ? indexedColor(numbers[0]) : glm::vec4(numbers[0], numbers[1], numbers[2], 1);
        const bool hasAlpha = numbers.size() > 3;
        const double largest = numbers.size() < 3 ? 1 : std::ranges::max(numbers);
        const bool isWhole = std::ranges::all_of(numbers, [](double each) { return each == std::round(each); });
        color.a = hasAlpha ? float(numbers[3] > 1 ? numbers[3] / 255 : numbers[3]) : 1;
        if (largest > 1 && (isWhole || largest > 2))
            color = {glm::vec3(color) / 255.0F, color.a};
        else if (isWhole && numbers.size() >= 3)
            m_zerosAndOnes.push_back(vertex);
        m_hasBytes |= largest > 2;
        m_hasFractions |= !isWhole;
        m_mesh.colors.resize(vertex, uncolored);
        m_mesh.colors.push_back(color);
    }

    /// "1 0 0" is red, unless all other colours go up to 255.
    void finishColors() {
        if (m_mesh.colors.empty())
            return;
        m_mesh.colors.resize(m_mesh.positions.size(), uncolored);
        if (m_hasBytes && !m_hasFractions)
            for (const uint32_t vertex : m_zerosAndOnes)
                m_mesh.colors[vertex] = {glm::vec3(m_mesh.colors[vertex]) / 255.0F, m_mesh.colors[vertex].a};
        m_mesh.colorsAreSrgb = m_job.assumesSrgbColors();
    }

    static constexpr glm::vec4 uncolored{0.854F, 0.854F, 0.854F, 1}; ///< The default material's grey, in sRGB.

    ImportJob& m_job;
    Mesh& m_mesh;
    std::string_view m_bytes;
    OffLayout m_layout;
    TextCursor m_text;
    size_t m_at = 0;
    std::vector<double> m_numbers;
    std::vector<uint32_t> m_face;
    std::vector<uint32_t> m_zerosAndOnes;
    bool m_hasBytes = false;
    bool m_hasFractions = false;
};

} // namespace

Result<> readOff(ImportJob& job, QByteArray bytes) {
    if (!bytes.left(64).contains("BINARY"))
        bytes = narrowed(std::move(bytes));
    return OffReader(job, {bytes.constData(), size_t(bytes.size())}).read();
}

} // namespace lb
