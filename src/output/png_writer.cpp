// Qt's writer tries every filter on every row. One fixed filter at zlib's fastest level is several times quicker.

#include "output/picture_file.h"
#include "storage/scene_file.h"

#include <QIODevice>
#include <QScopeGuard>
#include <QtEndian>
#include <zlib.h>

namespace lb {
namespace {

QByteArray bigEndian(quint32 number) {
    QByteArray bytes(4, 0);
    qToBigEndian(number, bytes.data());
    return bytes;
}

void writeChunk(QIODevice& file, const QByteArray& type, const QByteArray& data) {
    const QByteArray body = type + data;
    const auto sum = quint32(crc32(0, reinterpret_cast<const Bytef*>(body.constData()), uInt(body.size())));
    file.write(bigEndian(quint32(data.size())) + body + bigEndian(sum));
}

/// Drops the fourth channel where there is no alpha, and puts the high byte first.
template <size_t Channels, size_t Bytes>
void packRow(const uchar* from, std::vector<uchar>& to) {
    constexpr size_t swap = Bytes == 2 && QSysInfo::ByteOrder == QSysInfo::LittleEndian ? 1 : 0;
    for (size_t at = 0; at < to.size(); at += Channels * Bytes, from += 4 * Bytes)
        for (size_t byte = 0; byte < Channels * Bytes; ++byte)
            to[at + byte] = from[byte ^ swap];
}

} // namespace

Result<> writePng(const QImage& picture, const PngNotes& notes, QIODevice& file, const Progress& progress) {
    const bool deep = picture.depth() > 32;
    const bool clear = picture.hasAlphaChannel();
    file.write("\x89PNG\r\n\x1a\n");
    writeChunk(file, "IHDR",
               bigEndian(quint32(picture.width())) + bigEndian(quint32(picture.height())) + char(deep ? 16 : 8) +
                   char(clear ? 6 : 2) + QByteArray(3, 0));
    if (notes.isSrgb) {
        constexpr quint32 gammaForOldReaders = 45455;
        writeChunk(file, "sRGB", QByteArray(1, 0));
        writeChunk(file, "gAMA", bigEndian(gammaForOldReaders));
    }
    if (!notes.scene.isEmpty())
        writeChunk(file, "iTXt", pngSceneKey + QByteArray(5, 0) + notes.scene);

    z_stream stream{};
    if (deflateInit(&stream, Z_BEST_SPEED) != Z_OK)
        return fail("there is not enough memory");
    const auto release = qScopeGuard([&] { deflateEnd(&stream); });
    const auto pack = deep ? (clear ? packRow<4, 2> : packRow<3, 2>) : (clear ? packRow<4, 1> : packRow<3, 1>);
    std::vector<uchar> row(size_t(picture.width()) * (clear ? 4 : 3) * (deep ? 2 : 1));
    std::vector<uchar> above(row.size(), 0);
    constexpr uchar upFilter = 2;
    std::vector<uchar> filtered(row.size() + 1, upFilter);
    QByteArray packed(1 << 18, Qt::Uninitialized);
    for (int y = 0; y < picture.height() && !progress.cancelled; ++y) {
        pack(picture.constScanLine(y), row);
        std::ranges::transform(row, above, filtered.begin() + 1,
                               [](uchar now, uchar before) { return uchar(now - before); });
        row.swap(above);
        stream.next_in = filtered.data();
        stream.avail_in = uInt(filtered.size());
        do {
            stream.next_out = reinterpret_cast<Bytef*>(packed.data());
            stream.avail_out = uInt(packed.size());
            deflate(&stream, y + 1 == picture.height() ? Z_FINISH : Z_NO_FLUSH);
            if (const qsizetype made = packed.size() - stream.avail_out; made > 0)
                writeChunk(file, "IDAT", packed.left(made));
        } while (stream.avail_out == 0);
    }
    writeChunk(file, "IEND", {});
    return {};
}

} // namespace lb
