#include "measured/tensor_file.h"

#include <QDataStream>
#include <QtEndian>
#include <algorithm>
#include <cmath>

namespace lb {
namespace {

Result<Tensor> tensorAt(const QByteArray& bytes, quint64 offset, const std::vector<quint64>& sizes) {
    constexpr quint64 longestSide = 4096;
    const quint64 room = offset > quint64(bytes.size()) ? 0 : (quint64(bytes.size()) - offset) / sizeof(float);
    quint64 count = 1;
    for (const quint64 size : sizes) {
        if (size == 0 || size > longestSide)
            return fail(QString("has a side of %1, and the limit is 1 to %2").arg(size).arg(longestSide));
        count = std::min(count * size, room + 1);
    }
    if (count > room)
        return fail("runs past the end: the file is cut short");
    Tensor tensor{{sizes.begin(), sizes.end()}, std::vector<float>(count)};
    qFromLittleEndian<float>(bytes.constData() + offset, qsizetype(count), tensor.values.data());
    if (!std::ranges::all_of(tensor.values, [](float value) { return std::isfinite(value); }))
        return fail("holds a value that is not a number");
    return tensor;
}

} // namespace

Result<std::map<QByteArray, Tensor>> readTensors(const QByteArray& bytes, const QByteArrayList& wanted) {
    constexpr quint32 mostFields = 64;
    constexpr quint16 highestRank = 8;
    constexpr quint8 floatType = 10;
    const QByteArray signature("tensor_file", 12);
    if (!bytes.startsWith(signature))
        return fail(signature.startsWith(bytes) ? "is empty or cut short"
                                                : "is not an RGL file: it does not start with \"tensor_file\"");

    QDataStream stream(bytes);
    stream.setByteOrder(QDataStream::LittleEndian);
    stream.skipRawData(int(signature.size()) + 2);
    quint32 fieldCount = 0;
    stream >> fieldCount;
    if (fieldCount > mostFields)
        return fail(QString("claims %1 fields, and the limit is %2").arg(fieldCount).arg(mostFields));

    std::map<QByteArray, Tensor> tensors;
    for (quint32 field = 0; field < fieldCount && stream.status() == QDataStream::Ok; ++field) {
        quint16 nameLength = 0, rank = 0;
        quint8 type = 0;
        quint64 offset = 0;
        stream >> nameLength;
        QByteArray name(nameLength, 0);
        stream.readRawData(name.data(), nameLength);
        stream >> rank >> type >> offset;
        if (rank > highestRank)
            return fail("is damaged: a field claims too many dimensions");
        std::vector<quint64> sizes(rank);
        for (quint64& size : sizes)
            stream >> size;
        if (stream.status() != QDataStream::Ok || !wanted.contains(name) || tensors.contains(name))
            continue;
        auto tensor = type == floatType ? tensorAt(bytes, offset, sizes) : fail("does not hold floats");
        if (!tensor)
            return fail("its table " + QString(name) + ' ' + tensor.error().message);
        tensors[name] = std::move(*tensor);
    }
    if (stream.status() != QDataStream::Ok)
        return fail("is cut short in its list of tables");
    return tensors;
}

} // namespace lb
