#pragma once

#include "base/json_text.h"
#include "stage/stage.h"

namespace lb {

/// One value that a page lets its reader change.
struct PageControl {
    /// For a key as `--set` writes it. Nothing if the stage has no such value.
    static std::optional<PageControl> of(const Stage& stage, const QString& key);
    /// The choice among these of the scene's cameras.
    static PageControl ofCameras(const Scene& scene, const QStringList& names);

    /// A value is a number, a list of numbers, true or false, or the key of a choice.
    void setIn(Scene& scene, const Json& value) const;
    Json described() const;

    QString key;
    Parameter parameter; ///< Its slider reaches the start.
    Json start;
    std::vector<Json> stops; ///< The values that it can take, unless it glides.
    double seconds = 0;      ///< How long it takes to play from end to end, if it is a time.
};

} // namespace lb
