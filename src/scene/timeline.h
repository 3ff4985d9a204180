#pragma once

#include "scene/address.h"

#include <optional>
#include <vector>

namespace lb {

constexpr size_t maxTracks = 1000;
constexpr size_t maxKeysOfATrack = 100'000;
constexpr double longestTimeline = 86'400;

/// How a value goes from one key to the next.
enum class Ease { Linear, Smooth, Hold };

struct TrackKey {
    double time = 0;
    std::vector<double> numbers; ///< As many in each key of a track.
    std::optional<Ease> ease;    ///< Up to the next key. Without one, the track's holds.

    bool operator==(const TrackKey&) const = default;
};

struct Track {
    Address address;
    Ease ease = Ease::Linear;
    std::vector<TrackKey> keys; ///< At least one, in the order of their times.

    bool operator==(const Track&) const = default;
};

struct Timeline {
    double seconds = 0; ///< At 0 it is as long as what it plays: see Stage::timelineSeconds().
    double time = 0;
    bool loops = true;
    std::vector<Track> tracks;

    bool operator==(const Timeline&) const = default;
};

} // namespace lb
