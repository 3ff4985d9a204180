#include "photometry/profile_text.h"

#include "base/text.h"

#include <algorithm>

namespace lb {

ProfileText::ProfileText(const QByteArray& bytes, Comma comma) : m_text(narrowed(bytes)), m_comma(comma) {
    m_text.replace("\r\n", "\n").replace('\r', '\n');
    while (m_text.endsWith('\x1a') || m_text.endsWith('\0')) // How DOS ended a file.
        m_text.chop(1);
}

bool ProfileText::isSeparator(char letter) const {
    return letter == ' ' || letter == '\t' || letter == '\n' || letter == '\x1a' ||
           (letter == ',' && m_comma == Comma::Separates);
}

void ProfileText::advance() {
    if (m_text.at(m_at++) == '\n')
        ++m_line;
}

QByteArray ProfileText::line() {
    m_lineRead = m_line;
    const qsizetype start = m_at;
    while (!atEnd() && m_line == m_lineRead)
        advance();
    return m_text.mid(start, m_at - start).trimmed();
}

void ProfileText::skipLines(int count, const QString& what) {
    for (; count > 0 && !atEnd(); --count)
        line();
    if (count > 0)
        refuse("the file ends before " + what);
}

double ProfileText::number(const QString& what, Range allowed) {
    while (!atEnd() && isSeparator(m_text.at(m_at)))
        advance();
    if (atEnd())
        refuse("the file ends before " + what);
    if (!m_state)
        return allowed.min;
    m_lineRead = m_line;
    const qsizetype start = m_at;
    while (!atEnd() && !isSeparator(m_text.at(m_at)))
        advance();
    const QByteArray word = m_text.mid(start, m_at - start);
    bool isNumber = false;
    const double value = QByteArray(word).replace(',', '.').toDouble(&isNumber);
    if (!isNumber || !std::isfinite(value))
        refuse("expected " + what + ", found " + inQuotes(QString::fromLatin1(word)));
    else if (value < allowed.min || value > allowed.max)
        refuse(what + " must be from " + formatNumber(allowed.min) + " to " + formatNumber(allowed.max) + ", and is " +
               formatNumber(value));
    return m_state ? value : allowed.min;
}

int ProfileText::wholeNumber(const QString& what, int min, int max) {
    const double value = number(what, {double(min), double(max)});
    if (value != std::floor(value))
        refuse(what + " must be a whole number, and is " + formatNumber(value));
    return int(value);
}

std::vector<double> ProfileText::angles(int count, const QString& what, Range allowed) {
    std::vector<double> read;
    while (int(read.size()) < count && m_state) {
        const double angle = number(what, allowed);
        if (!read.empty() && angle < read.back())
            refuse("angles must ascend, but " + formatNumber(angle) + " follows " + formatNumber(read.back()));
        read.push_back(angle);
    }
    return read;
}

std::vector<double> ProfileText::candelas(size_t count, double factor) {
    if (count > mostCandelas)
        refuse(QString("%1 intensities are more than the limit of %2").arg(count).arg(mostCandelas));
    const QString what = QString("one of its %1 intensities").arg(count);
    std::vector<double> read;
    while (read.size() < count && m_state)
        read.push_back(std::max(number(what) * factor, 0.0));
    if (std::ranges::none_of(read, [](double candela) { return candela > 1e-30; }))
        refuse("every intensity is 0, so the lamp gives no light");
    return read;
}

void ProfileText::refuse(const QString& cause) {
    if (m_state)
        m_state = fail(QString("line %1: ").arg(m_lineRead) + cause);
}

} // namespace lb
