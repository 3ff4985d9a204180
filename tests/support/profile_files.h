#pragma once

#include <QByteArray>

namespace lb::test {

/// An IES file of the given photometric type. The lists are parted by single spaces. The angles are on lines 6 and 7.
inline QByteArray iesFile(const QByteArray& vertical, const QByteArray& horizontal, const QByteArray& candelas,
                          int type = 1) {
    return "IESNA:LM-63-2002\n[TEST] none\nTILT=NONE\n1 -1 1 " + QByteArray::number(vertical.count(' ') + 1) + ' ' +
           QByteArray::number(horizontal.count(' ') + 1) + ' ' + QByteArray::number(type) + " 2 0 0 0\n1 1 10\n" +
           vertical + '\n' + horizontal + '\n' + candelas + '\n';
}

/// No two of its sides are alike.
inline QByteArray lopsidedIes() {
    return iesFile("0 20 40 90", "0 90 180 270", "500 800 400 0\n500 400 200 0\n500 200 100 0\n500 600 50 0");
}

} // namespace lb::test
