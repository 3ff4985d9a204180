#pragma once

#include <QString>

#include <functional>
#include <vector>

namespace lb {

class MainWindow;

struct SearchEntry {
    enum class State { Ready, Idle, Unavailable };

    QString name;
    QString place;
    QString help;
    QString otherNames;
    QString key;                ///< Of a parameter, as --set writes it, without the place in a list.
    State state = State::Ready; ///< An idle setting can be set, but has no effect now.
    std::function<void()> run;
};

/// Every command, parameter, preset and section of the manual. They are read from the window and the parameter tables,
/// so there is no list to keep up.
std::vector<SearchEntry> searchEntriesOf(MainWindow& window);

} // namespace lb
