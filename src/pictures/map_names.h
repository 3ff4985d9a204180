#pragma once

#include <QStringList>

#include <vector>

namespace lb {

/// One slot that a picture fills, and how it is read there.
struct MapUse {
    QString slot;
    QString channel = "r";
    bool invert = false;
};

/// What the name of a picture file says, by the habits of texture libraries and painting programs.
struct MapName {
    QStringList words;        ///< All but the resolution, in lower case.
    QStringList set;          ///< Those that name the material.
    qsizetype start = 0;      ///< Where the word for the map is.
    bool endsTheName = false; ///< Nothing but such as "gl" or "4k" follows that word.
    std::vector<MapUse> uses; ///< None for a picture that fits no slot.
    bool isKnown = false;     ///< Also true of such as a cavity map or a preview, for which there is no slot.
    bool greenIsDown = false;
};

MapName mapNameOf(const QString& path);

/// Split at signs, capitals and digits, and in lower case.
QStringList wordsOfName(const QString& name);

} // namespace lb
