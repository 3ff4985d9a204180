#include "cli/console.h"

#include "system/system.h"

#include <cstdio>

namespace lb {

QString printable(QString text) {
    for (QChar& letter : text)
        if (letter.category() == QChar::Other_Control && letter != '\n')
            letter = QChar::ReplacementCharacter;
    return text;
}

Outcome<> printResult(const QString& text) {
    if (!printText(stdout, text + '\n'))
        return fail("standard output cannot be written");
    return {};
}

void printMessage(const QString& text) {
    printText(stderr, "lightbench: " + printable(text) + '\n');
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
