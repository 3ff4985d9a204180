#include "base/progress.h"

#include <QStringList>

namespace lb {

QString Progress::summary() const {
    QStringList pieces;
    if (const char* name = partName)
        pieces << QString("%1 %2 of %3").arg(name).arg(partIndex + 1).arg(partCount.load());
    const double spent = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    if (const double done = overall(); spent > 2 && done > 0) {
        const double left = spent * (1 - done) / done;
        if (left < 90)
            pieces << QString("about %1 s left").arg(qRound(left) + 1);
        else if (left < 2 * 3600)
            pieces << QString("about %1 min left").arg(left / 60, 0, 'f', 0);
        else
            pieces << QString("about %1 h left").arg(left / 3600, 0, 'f', 1);
    }
    return pieces.join(", ");
}

} // namespace lb
