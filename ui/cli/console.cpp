#include "cli/console.h"

#include <cstdio>

namespace lb {

QString printable(QString text) {
    for (QChar& letter : text)
        if (letter.category() == QChar::Other_Control && letter != '\n')
            letter = QChar::ReplacementCharacter;
    return text;
}

Outcome<> printResult(const QString& text) {
    if (std::puts(text.toUtf8().constData()) < 0 || std::fflush(stdout) != 0)
        return fail("standard output cannot be written");
    return {};
}

void printMessage(const QString& text) {
    std::fprintf(stderr, "lightbench: %s\n", printable(text).toUtf8().constData());
}

void printWarnings(const QStringList& warnings) {
    for (const QString& warning : warnings)
        printMessage("warning: " + warning);
}

void printWarnings(const std::vector<Problem>& warnings) {
    for (const Problem& warning : warnings)
        printMessage("warning: " + warning.message);
}

} // namespace lb
