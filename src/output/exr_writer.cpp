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

/// The device remembers a failed write, and writeFile() asks it.
class ExrStream : public Imf::OStream {
public:
    explicit ExrStream(QIODevice& file) : Imf::OStream("picture"), m_file(file) {}

    void write(const char* bytes, int count) override { m_file.write(bytes, count); }
    uint64_t tellp() override { return uint64_t(m_file.pos()); }
    void seekp(uint64_t position) override { m_file.seek(qint64(position)); }

private:
    QIODevice& m_file;
};

} // namespace

Result<> writeExr(const QImage& picture, QIODevice& file, const Progress& progress) {
    try {
        Imf::Header header(picture.width(), picture.height());
        std::vector<glm::vec4> line(size_t(picture.width()));
        Imf::FrameBuffer slices;
        for (size_t channel = 0; channel < (picture.hasAlphaChannel() ? 4U : 3U); ++channel) {
            const std::string name(1, "RGBA"[channel]);
            header.channels().insert(name, Imf::Channel(Imf::FLOAT));
            slices.insert(
                name, Imf::Slice(Imf::FLOAT, reinterpret_cast<char*>(&line[0][int(channel)]), sizeof(glm::vec4), 0));
        }
        ExrStream stream(file);
        Imf::OutputFile exr(stream, header);
        exr.setFrameBuffer(slices);
        for (int row = 0; row < picture.height() && !progress.cancelled; ++row) {
            const auto* straight = reinterpret_cast<const glm::vec4*>(picture.constScanLine(row));
            for (size_t x = 0; x < line.size(); ++x) // OpenEXR's colours are multiplied by their alpha.
                line[x] = {glm::vec3(straight[x]) * straight[x].a, straight[x].a};
            exr.writePixels(1);
        }
        return {};
    } catch (const std::exception& error) {
        return fail(error.what());
    }
}

} // namespace lb
