#include "pictures/decoders.h"
#include "pictures/primaries.h"

#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfHeader.h>
#include <ImfIO.h>
#include <ImfInputPart.h>
#include <ImfMultiPartInputFile.h>
#include <ImfRgbaFile.h>

#include <ImfStandardAttributes.h>
#include <cstring>

namespace lb {
namespace {

class ExrBytes : public Imf::IStream {
public:
    explicit ExrBytes(const QByteArray& bytes) : IStream("picture"), m_bytes(bytes) {}

    bool read(char* out, int count) override {
        const auto size = uint64_t(m_bytes.size());
        if (count < 0 || m_at > size || uint64_t(count) > size - m_at)
            throw std::runtime_error("it ends early"); // As the library expects.
        std::memcpy(out, m_bytes.constData() + m_at, size_t(count));
        m_at += uint64_t(count);
        return m_at < size;
    }
    uint64_t tellg() override { return m_at; }
    void seekg(uint64_t at) override { m_at = at; }

private:
    const QByteArray& m_bytes;
    uint64_t m_at = 0;
};

struct ExrLayer {
    int rank = 0; ///< The highest is read.
    int part = 0;
    std::vector<std::string> channels; ///< One or three.
    std::string alpha;
};

/// The layer whose first channel has this name.
ExrLayer layerFrom(const Imf::ChannelList& all, const std::string& name, int part) {
    const size_t dot = name.rfind('.');
    const std::string prefix = dot == std::string::npos ? "" : name.substr(0, dot + 1);
    const auto sibling = [&](const char* letter, const char* word) {
        for (const std::string& each : {std::string(letter), QByteArray(letter).toLower().toStdString(), {word}})
            if (all.findChannel(prefix + each))
                return prefix + each;
        return std::string();
    };
    ExrLayer layer{1, part, {sibling("R", "red"), sibling("G", "green"), sibling("B", "blue")}, sibling("A", "alpha")};
    const bool isWhole = prefix.empty() || QString::fromStdString(prefix).contains("combined", Qt::CaseInsensitive);
    if (std::ranges::count(layer.channels, "") == 0)
        layer.rank = prefix.empty() ? 6 : isWhole ? 5 : 4;
    else if (name == prefix + "Y" && all.findChannel(prefix + "X") && all.findChannel(prefix + "Z"))
        layer = {3, part, {prefix + "X", name, prefix + "Z"}};
    else if (name == layer.alpha)
        layer = {1, part, {name}};
    else
        layer = {name == prefix + "Y" || name == layer.channels[0] ? 3 : 2, part, {name}, layer.alpha};
    return layer;
}

ExrLayer bestLayer(const Imf::MultiPartInputFile& file) {
    ExrLayer best;
    for (int part = 0; part < file.parts(); ++part) {
        const Imf::ChannelList& all = file.header(part).channels();
        for (auto channel = all.begin(); channel != all.end(); ++channel)
            if (ExrLayer layer = layerFrom(all, channel.name(), part); layer.rank > best.rank)
                best = std::move(layer);
    }
    return best;
}

/// Only OpenEXR's simple interface turns luminance and chroma into colours, and it holds half floats.
FloatPicture readChromaExr(const QByteArray& bytes, QSize size) {
    ExrBytes stream(bytes);
    Imf::RgbaInputFile file(stream);
    const Imath::Box2i window = file.dataWindow();
    FloatPicture picture(size, false);
    std::vector<Imf::Rgba> pixels(picture.colors.size());
    file.setFrameBuffer(Imf::ComputeBasePointer(pixels.data(), window), 1, size_t(size.width()));
    file.readPixels(window.min.y, window.max.y);
    std::ranges::transform(pixels, picture.colors.begin(), [](const Imf::Rgba& pixel) {
        return glm::vec3(float(pixel.r), float(pixel.g), float(pixel.b));
    });
    return picture;
}

std::optional<glm::mat3> rec709FromExr(const Imf::Header& header, const ExrLayer& layer) {
    if (layer.channels[0] == "X" && layer.channels.size() == 3)
        return rec709From(xyzPrimaries);
    if (!Imf::hasChromaticities(header))
        return std::nullopt;
    const auto xy = [](const Imath::V2f& point) { return Vec2(point.x, point.y); };
    const Imf::Chromaticities& stated = Imf::chromaticities(header);
    return rec709From({xy(stated.red), xy(stated.green), xy(stated.blue), xy(stated.white)},
                      Imf::hasAdoptedNeutral(header) ? std::optional(xy(Imf::adoptedNeutral(header))) : std::nullopt);
}

Result<FloatPicture> readExr(const QByteArray& bytes) {
    ExrBytes stream(bytes);
    Imf::MultiPartInputFile file(stream);
    const ExrLayer layer = bestLayer(file);
    if (layer.channels.empty())
        return fail("has no channels");
    const Imf::Header& header = file.header(layer.part);
    const Imath::Box2i window = header.dataWindow();
    const qint64 width = qint64(window.max.x) - window.min.x + 1;
    const qint64 height = qint64(window.max.y) - window.min.y + 1;
    if (auto within = checkPictureSides(width, height); !within)
        return fail(within);
    if (!file.partComplete(layer.part))
        return fail("is cut short");
    const QSize size{int(width), int(height)};
    if (layer.part == 0 && layer.channels[0] == "Y" && header.channels().findChannel("RY")) {
        FloatPicture picture = readChromaExr(bytes, size);
        picture.rec709FromOwn = rec709FromExr(header, layer);
        return picture;
    }

    FloatPicture picture(size, !layer.alpha.empty());
    Imf::FrameBuffer slices;
    int component = 0;
    for (const std::string& name : layer.channels)
        slices.insert(name, Imf::Slice::Make(Imf::FLOAT, &picture.colors[0][component++], window, sizeof(glm::vec3)));
    if (!layer.alpha.empty())
        slices.insert(layer.alpha, Imf::Slice::Make(Imf::FLOAT, picture.alpha.data(), window, sizeof(float)));
    Imf::InputPart part(file, layer.part);
    part.setFrameBuffer(slices);
    part.readPixels(window.min.y, window.max.y);
    if (layer.channels.size() == 1)
        picture.spreadGrey();
    else
        picture.rec709FromOwn = rec709FromExr(header, layer);
    return picture;
}

} // namespace

Result<FloatPicture> decodeExr(const QByteArray& bytes) {
    try {
        return readExr(bytes);
    } catch (const std::exception& error) {
        return fail("is damaged or cut short (" + QString::fromUtf8(error.what()).simplified().right(120) + ')');
    }
}

} // namespace lb
