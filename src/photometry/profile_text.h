#pragma once

#include "base/result.h"
#include "scene/parameter.h"

#include <QByteArray>

namespace lb {

/// Reads the lines and numbers of a photometric file. It keeps the first thing that is wrong, with its line, and from
/// then on gives the least that was allowed, so that a reader need only ask at its end.
class ProfileText {
public:
    /// In IES files commas part numbers. In EULUMDAT they are decimal marks.
    enum class Comma { Separates, IsDecimalMark };

    static constexpr int mostAngles = 3601;
    static constexpr size_t mostCandelas = 2'000'000;

    ProfileText(const QByteArray& bytes, Comma comma);

    bool atEnd() const { return m_at >= m_text.size(); }
    /// Up to the end of the line, trimmed.
    QByteArray line();
    /// Leaves out whole lines, from the start of one.
    void skipLines(int count, const QString& what);

    /// `what` names it in a message: "the count of lamps".
    double number(const QString& what, Range allowed = {});
    int wholeNumber(const QString& what, int min, int max);
    std::vector<double> angles(int count, const QString& what, Range allowed);
    /// Noise below zero becomes zero.
    std::vector<double> candelas(size_t count, double factor);

    /// Blames the line that was read last.
    void refuse(const QString& cause);
    const Result<>& state() const { return m_state; }

private:
    bool isSeparator(char letter) const;
    void advance();

    QByteArray m_text;
    Comma m_comma;
    qsizetype m_at = 0;
    int m_line = 1;
    int m_lineRead = 1;
    Result<> m_state;
};

} // namespace lb
