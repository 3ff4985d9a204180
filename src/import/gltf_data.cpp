#include "import/gltf_data.h"

#include <QtEndian>
#include <meshoptimizer.h>

namespace lb {
namespace {

enum GltfComponent { Byte = 5120, UnsignedByte, Short, UnsignedShort, Int, UnsignedInt, Float };

/// Calls `use` with a value of the component type, if there is such a type.
template <class Use>
bool withComponent(int type, Use use) {
    const auto useIf = [&](GltfComponent which, auto value) {
        if (type == which)
            use(value);
        return type == which;
    };
    return useIf(Byte, int8_t()) || useIf(UnsignedByte, uint8_t()) || useIf(Short, int16_t()) ||
           useIf(UnsignedShort, uint16_t()) || useIf(Int, int32_t()) || useIf(UnsignedInt, uint32_t()) ||
           useIf(Float, float());
}

size_t widthOfType(const std::string& type) {
    if (type.size() != 4 || type[3] < '2' || type[3] > '4')
        return 1;
    const auto side = size_t(type[3] - '0');
    return type[0] == 'M' ? side * side : side;
}

} // namespace

void normalizeComponents(std::vector<float>& numbers, int type) {
    withComponent(type, [&]<class Stored>(Stored) {
        if constexpr (std::is_integral_v<Stored>)
            for (float& number : numbers)
                number = std::max(number / float(std::numeric_limits<Stored>::max()), -1.0F);
    });
}

void GltfData::refuse(const QString& cause) {
    if (status)
        status = fail(cause);
}

QByteArray GltfData::loadBuffer(size_t index) {
    const std::string uri = item("buffers", index).value("uri", "");
    if (uri.empty())
        return m_document.binary;
    if (auto data = dataOfUri(uri))
        return std::move(*data);
    const auto file = m_job.finder.find(uri, m_job.finder.meshFolder());
    const auto bytes = file ? m_job.read(*file) : fail("is missing");
    if (!bytes || size_t(bytes->size()) < gltfSize(item("buffers", index), "byteLength"))
        refuse("its buffer " + cleanReference(uri) + ' ' + (bytes ? "is cut short" : bytes.error().message));
    return bytes.value_or(QByteArray());
}

QByteArrayView GltfData::bytesAt(const nlohmann::json& place) {
    const auto [buffer, isNew] = m_buffers.try_emplace(gltfSize(place, "buffer"));
    if (isNew)
        buffer->second = loadBuffer(buffer->first);
    const size_t offset = gltfSize(place, "byteOffset");
    const size_t length = gltfSize(place, "byteLength");
    if (offset + length <= size_t(buffer->second.size()))
        return QByteArrayView(buffer->second).sliced(qsizetype(offset), qsizetype(length));
    refuse("is damaged or cut short: a view reaches past the end of its buffer");
    return {};
}

QByteArray GltfData::decompressed(const nlohmann::json& meshopt) {
    constexpr size_t bestRatio = 1024;
    const QByteArrayView packed = bytesAt(meshopt);
    const size_t count = gltfSize(meshopt, "count");
    const size_t stride = gltfSize(meshopt, "byteStride");
    const std::string mode = meshopt.value("mode", "");
    const std::string filter = meshopt.value("filter", "NONE");
    const bool isVertices = mode == "ATTRIBUTES";
    const bool fitsMode = isVertices ? stride > 0 && stride <= 256 && stride % 4 == 0
                                     : (stride == 2 || stride == 4) && (mode == "INDICES" || count % 3 == 0);
    const bool fitsFilter = filter == "NONE" || (isVertices && filter == "EXPONENTIAL") ||
                            (filter == "OCTAHEDRAL" && (stride == 4 || stride == 8)) ||
                            (filter == "QUATERNION" && stride == 8);
    if (fitsMode && fitsFilter && count * stride <= bestRatio * size_t(packed.size())) {
        m_job.observer.willProcess(qint64(count * stride / 8));
        QByteArray bytes(qsizetype(count * stride), 0);
        using Decode = int (*)(void*, size_t, size_t, const uchar*, size_t);
        const Decode decode = isVertices          ? Decode(meshopt_decodeVertexBuffer)
                              : mode == "INDICES" ? Decode(meshopt_decodeIndexSequence)
                                                  : Decode(meshopt_decodeIndexBuffer);
        if (decode(bytes.data(), count, stride, reinterpret_cast<const uchar*>(packed.data()), size_t(packed.size())) ==
            0) {
            if (filter == "OCTAHEDRAL")
                meshopt_decodeFilterOct(bytes.data(), count, stride);
            if (filter == "QUATERNION")
                meshopt_decodeFilterQuat(bytes.data(), count, stride);
            if (filter == "EXPONENTIAL")
                meshopt_decodeFilterExp(bytes.data(), count, stride);
            return bytes;
        }
    }
    refuse("its meshopt data cannot be read; it may be of a newer kind than this build knows. Export it without "
           "compression");
    return {};
}

QByteArrayView GltfData::view(size_t index) {
    const nlohmann::json& json = item("bufferViews", index);
    const nlohmann::json* meshopt = gltfExtension(json, "EXT_meshopt_compression");
    if (!meshopt)
        meshopt = gltfExtension(json, "KHR_meshopt_compression");
    if (!meshopt)
        return bytesAt(json);
    const auto [known, isNew] = m_decompressed.try_emplace(index);
    if (isNew)
        known->second = decompressed(*meshopt);
    return known->second;
}

template <class Number>
std::vector<Number> GltfData::elements(const nlohmann::json& place, int type, size_t count, size_t width) {
    const QByteArrayView bytes = view(gltfSize(place, "bufferView"));
    const size_t offset = gltfSize(place, "byteOffset");
    const size_t givenStride = gltfSize(item("bufferViews", gltfSize(place, "bufferView")), "byteStride");
    std::vector<Number> numbers;
    const bool isKnown = withComponent(type, [&]<class Stored>(Stored) {
        const size_t size = width * sizeof(Stored);
        const size_t stride = std::max(givenStride, size);
        if (count > 0 && double(offset) + double(count - 1) * double(stride) + double(size) > double(bytes.size()))
            return refuse("is damaged or cut short: an accessor reaches past the end of its view");
        numbers.resize(count * width);
        for (size_t element = 0; element < count; ++element) {
            for (size_t i = 0; i < width; ++i) {
                const auto stored =
                    qFromLittleEndian<Stored>(bytes.data() + offset + element * stride + i * sizeof(Stored));
                if constexpr (std::is_integral_v<Number> && !std::is_integral_v<Stored>)
                    numbers[element * width + i] = stored >= 0 && stored < 1e9F ? Number(stored) : ~0U;
                else
                    numbers[element * width + i] = Number(+stored);
            }
        }
    });
    if (!isKnown)
        refuse(QString("is not valid glTF: there is no component type %1").arg(type));
    return numbers;
}

template <class Number>
GltfValues<Number> GltfData::values(size_t index) {
    const nlohmann::json& accessor = item("accessors", index);
    const size_t count = gltfSize(accessor, "count");
    const auto type = int(gltfSize(accessor, "componentType"));
    GltfValues<Number> read{.width = widthOfType(accessor.value("type", ""))};
    if (accessor.contains("bufferView"))
        read.numbers = elements<Number>(accessor, type, count, read.width);
    else if (count * read.width <= maxTriangles)
        read.numbers.resize(count * read.width);
    else
        refuse("claims far more data than a file of its size can hold; it is damaged or cut short");

    if (const auto sparse = accessor.find("sparse"); sparse != accessor.end()) {
        const nlohmann::json& places = sparse->at("indices");
        const auto changed =
            elements<uint32_t>(places, int(gltfSize(places, "componentType")), gltfSize(*sparse, "count"), 1);
        const auto changes = elements<Number>(sparse->at("values"), type, changed.size(), read.width);
        for (size_t i = 0; i < changes.size() / read.width; ++i)
            if (changed[i] < read.count())
                std::copy_n(&changes[i * read.width], read.width, &read.numbers[changed[i] * read.width]);
    }
    return read;
}

GltfFloats GltfData::floats(size_t accessor) {
    GltfFloats read = values<float>(accessor);
    if (const nlohmann::json& json = item("accessors", accessor); json.value("normalized", false))
        normalizeComponents(read.numbers, int(gltfSize(json, "componentType")));
    return read;
}

std::vector<uint32_t> GltfData::integers(size_t accessor) {
    return values<uint32_t>(accessor).numbers;
}

} // namespace lb
