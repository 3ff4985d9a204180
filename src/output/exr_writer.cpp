#include "output/picture_file.h"

#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfHeader.h>
#include <ImfIO.h>
#include <ImfOutputFile.h>
#include <QIODevice>
#include <glm/glm.hpp>
#include <vector>

namespace lb {
namespace {

/// The device remembers a failed write: see FileWriter.
class ExrStream : public Imf::OStream {
public:
    explicit ExrStream(QIODevice& file) : Imf::OStream("picture"), m_file(file) {}

    void write(const char* bytes, int count) override { m_file.write(bytes, count); }
    uint64_t tellp() override { return uint64_t(m_file.pos()); }
    void seekp(uint64_t position) override { m_file.seek(qint64(position)); }

private:
    QIODevice& m_file;
};

/// As OpenEXR demands.
void multiplyByAlpha(const QImage& picture, int row, std::vector<glm::vec4>& line) {
    const auto* straight = reinterpret_cast<const glm::vec4*>(picture.constScanLine(row));
    for (size_t x = 0; x < line.size(); ++x)
        line[x] = {glm::vec3(straight[x]) * straight[x].a, straight[x].a};
}

} // namespace

Result<> writeExr(const QImage& picture, QIODevice& file, const Progress& progress) {
    return writeExr(
        {picture.size(), picture.hasAlphaChannel()}, [&] { return std::vector{picture}; }, file, progress);
}

Result<> writeExr(const ExrLayout& layout, const std::function<Result<std::vector<QImage>>()>& nextBand,
                  QIODevice& file, const Progress& progress) {
    try {
        Imf::Header header(layout.size.width(), layout.size.height());
        std::vector lines(size_t(layout.layers.size()) + 1, std::vector<glm::vec4>(size_t(layout.size.width())));
        Imf::FrameBuffer slices;
        for (size_t index = 0; index < lines.size(); ++index) {
            const std::string prefix = index == 0 ? "" : layout.layers[qsizetype(index) - 1].toStdString() + '.';
            for (int channel = 0; channel < (index == 0 && layout.hasAlpha ? 4 : 3); ++channel) {
                const std::string name = prefix + "RGBA"[channel];
                header.channels().insert(name, Imf::Channel(Imf::FLOAT));
                slices.insert(name, Imf::Slice(Imf::FLOAT, reinterpret_cast<char*>(&lines[index][0][channel]),
                                               sizeof(glm::vec4), 0));
            }
        }
        ExrStream stream(file);
        Imf::OutputFile exr(stream, header);
        exr.setFrameBuffer(slices);
        while (exr.currentScanLine() < layout.size.height() && !progress.cancelled) {
            const auto band = nextBand();
            if (!band)
                return fail(band);
            for (int row = 0; row < band->front().height() && !progress.cancelled; ++row) {
                for (size_t index = 0; index < lines.size(); ++index)
                    multiplyByAlpha((*band)[index], row, lines[index]);
                exr.writePixels(1);
            }
        }
        return {};
    } catch (const std::exception& error) {
        return fail(error.what());
    }
}

} // namespace lb
