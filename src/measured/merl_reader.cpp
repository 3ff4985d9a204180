// Matusik et al. (2003): three counts, then all red, all green and all blue values as doubles.

#include "measured/measured_files.h"

#include <QtEndian>
#include <bit>

namespace lb {
namespace {

/// A cell that was not measured takes the value of the nearest one that was, at a smaller θd or else a smaller θh.
void fillUnmeasured(Measurement& table) {
    const Measurement::Cell counts = table.counts;
    for (int turn = 0; turn < counts.turn; ++turn) {
        for (int difference = 0; difference < counts.difference; ++difference) {
            for (int half = 0; half < counts.half; ++half) {
                glm::vec3& value = table.values[table.indexOf({half, difference, turn})];
                if (value.r >= 0)
                    continue;
                value = difference > 0 ? table.values[table.indexOf({half, difference - 1, turn})]
                        : half > 0     ? table.values[table.indexOf({half - 1, 0, turn})]
                                       : glm::vec3(0);
            }
        }
    }
}

} // namespace

Result<Measurement> readMerl(const QByteArray& bytes) {
    constexpr qsizetype headerBytes = 12;
    constexpr int mostCells = 360;
    if (bytes.size() < headerBytes)
        return fail("is cut short: a MERL table starts with 12 bytes of sizes");
    const auto count = [&](qsizetype index) { return qFromLittleEndian<qint32>(bytes.constData() + 4 * index); };
    Measurement table{{count(0), count(1), count(2), 1}, true};
    const auto [halves, differences, turns, grains] = table.counts;
    if (std::min({halves, differences, turns}) < 2 || std::max({halves, differences, turns}) > mostCells)
        return fail(QString("is not a MERL table: it claims %1 × %2 × %3 cells, and each count must be from 2 to %4")
                        .arg(halves)
                        .arg(differences)
                        .arg(turns)
                        .arg(mostCells));
    const qsizetype cells = qsizetype(halves) * differences * turns;
    if (const qsizetype needed = headerBytes + 3 * cells * 8; bytes.size() < needed)
        return fail(QString("is cut short: its table needs %1 bytes, and it has %2").arg(needed).arg(bytes.size()));

    const Color scales = Color(1, 1.15, 1.66) / 1500.0;
    table.values.resize(size_t(cells));
    bool hasAny = false;
    for (qsizetype cell = 0; cell < cells; ++cell) {
        Color value;
        for (int channel = 0; channel < 3; ++channel)
            value[channel] = std::bit_cast<double>(
                qFromLittleEndian<quint64>(bytes.constData() + headerBytes + 8 * (channel * cells + cell)));
        const bool isMeasured = value.r >= 0 && value.g >= 0 && value.b >= 0;
        hasAny = hasAny || isMeasured;
        table.values[table.indexOf({int(cell / turns / differences), int(cell / turns % differences),
                                    int(cell % turns)})] = isMeasured ? glm::min(value * scales, 1e7) : Color(-1);
    }
    if (!hasAny)
        return fail("has no measured cell: all its values are negative");
    fillUnmeasured(table);
    table.findLikeness();
    return table;
}

} // namespace lb
