#include "output/picture_file.h"

#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfHeader.h>
#include <ImfIO.h>
#include <ImfOutputFile.h>
#include <QIODevice>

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
        Imf::FrameBuffer slices;
        for (size_t channel = 0; channel < (picture.hasAlphaChannel() ? 4U : 3U); ++channel) {
            const std::string name(1, "RGBA"[channel]);
            header.channels().insert(name, Imf::Channel(Imf::FLOAT));
            slices.insert(name,
                          Imf::Slice::Make(Imf::FLOAT, picture.constBits() + channel * sizeof(float),
                                           header.dataWindow(), 4 * sizeof(float), size_t(picture.bytesPerLine())));
        }
        ExrStream stream(file);
        Imf::OutputFile exr(stream, header);
        exr.setFrameBuffer(slices);
        for (int row = 0; row < picture.height() && !progress.cancelled; ++row)
            exr.writePixels(1);
        return {};
    } catch (const std::exception& error) {
        return fail(error.what());
    }
}

} // namespace lb
