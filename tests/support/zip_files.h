#pragma once

#include <QByteArray>

#include <vector>

namespace lb::test {

/// A zip of files that are not compressed. With `claimedSize`, its list lies about each.
inline QByteArray zipOf(const std::vector<std::pair<QByteArray, QByteArray>>& files, quint32 claimedSize = 0) {
    const auto words = [](std::initializer_list<quint32> values, int size) {
        QByteArray bytes;
        for (const quint32 value : values)
            for (int byte = 0; byte < size; ++byte)
                bytes += char(value >> (8 * byte));
        return bytes;
    };
    QByteArray body;
    QByteArray list;
    for (const auto& [name, content] : files) {
        quint32 sum = ~0U;
        for (const char byte : content) {
            sum ^= uchar(byte);
            for (int bit = 0; bit < 8; ++bit)
                sum = (sum >> 1) ^ ((sum & 1) ? 0xEDB88320 : 0);
        }
        const auto size = quint32(content.size());
        const QByteArray common = words({20, 0, 0, 0, 33}, 2) +
                                  words({~sum, size, claimedSize > 0 ? claimedSize : size}, 4) +
                                  words({quint32(name.size()), 0}, 2);
        list += "PK\1\2" + words({20}, 2) + common + words({0, 0, 0}, 2) + words({0, quint32(body.size())}, 4) + name;
        body += "PK\3\4" + common + name + content;
    }
    const auto count = quint32(files.size());
    return body + list + "PK\5\6" + words({0, 0, count, count}, 2) +
           words({quint32(list.size()), quint32(body.size())}, 4) + words({0}, 2);
}

} // namespace lb::test
